#include "widgets/gantt/time_distance_painter.hpp"

#include "core/edit/rearrange.hpp"
#include "core/model/objective.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/label_cache.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_axis.hpp"
#include "widgets/gantt/gantt_painter.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QPainter>

namespace switchyard {
namespace {

/// With more segments than this in view, lines are thin.
constexpr std::ptrdiff_t mostDetailedSegments = 1500;

QRectF stationPlot(const TimeDistance& diagram, const QRectF& area, const QFontMetricsF& metrics,
                   bool hasLegend) {
    const auto longest = std::ranges::max_element(
        diagram.stations, {}, [](const TimeDistance::Station& it) { return it.name.size(); });
    const double labels =
        longest == diagram.stations.end() ? 0 : 1.15 * metrics.horizontalAdvance(qt(longest->name));
    const double line = std::ceil(metrics.height());
    return area.adjusted(std::round(std::min(labels, area.width() / 4) + 14), line + 12, -10,
                         hasLegend ? -line - 8 : -4);
}

// Qt draws single lines with round ends many times more slowly.
QPen penOfLook(const QColor& color, BarLook::Fill fill, const Theme& theme) {
    if (fill == BarLook::Fill::Faded)
        return {blend(blend(color, theme.mutedText, 0.35), theme.background, 0.42), 1.2};
    if (fill == BarLook::Fill::Hollow)
        return {color, 1.4, Qt::DashLine, Qt::FlatCap};
    // A colour that suits a bar may be too close to the background for a line.
    constexpr int leastContrast = 70;
    const bool isFaint = std::abs(qGray(color.rgb()) - qGray(theme.background.rgb())) < leastContrast;
    return {gantt::fillColor(blend(color, theme.text, isFaint ? 0.25 : 0), fill, theme), 2};
}

QColor selectionHalo(const Theme& theme) {
    return blend(theme.accent, theme.background, 0.35);
}

QColor chainHalo(const GanttDecoration& decoration, const Theme& theme) {
    return blend(decoration.chainIsFault ? theme.danger : theme.text, theme.background, 0.62);
}

void drawLateDot(QPainter& painter, QPointF at, const Theme& theme) {
    painter.fillRect(QRectF(at - QPointF(2.5, 2.5), QSizeF(5, 5)), theme.danger);
}

void drawDelayMark(QPainter& painter, QPointF at, const Theme& theme) {
    painter.setPen(QPen(theme.background, 1));
    painter.setBrush(theme.danger);
    painter.drawPolygon(
        QPolygonF({at + QPointF(0, -6), at + QPointF(6, 0), at + QPointF(0, 6), at + QPointF(-6, 0)}));
}

double distanceToLine(QPointF point, const QLineF& line) {
    const QPointF along = line.p2() - line.p1();
    const double squared = QPointF::dotProduct(along, along);
    const double share = squared == 0 ? 0 : QPointF::dotProduct(point - line.p1(), along) / squared;
    return QLineF(point, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

/// Whether one stroke can stand for both lines, since the eye cannot tell the corner between them.
bool continues(const QLineF& first, const QLineF& second) {
    constexpr double leastSeen = 0.3;
    return (first.p2() - second.p1()).manhattanLength() < leastSeen &&
           distanceToLine(first.p2(), {first.p1(), second.p2()}) < leastSeen;
}

} // namespace

TimeDistancePainter::TimeDistancePainter(const TimeDistance& diagram, const GanttDecoration& decoration,
                                         const QRectF& area, const QFontMetricsF& metrics, TimeRange range)
    : diagram_(diagram), decoration_(decoration),
      scenario_(decoration.scenario ? *decoration.scenario : *diagram.timetable->problem->scenario),
      layout_(area, stationPlot(diagram, area, metrics, decoration.showsLegend), range),
      lineHeight_(std::ceil(metrics.height())) {}

double TimeDistancePainter::y(double position) const {
    // The names of the jobs that set out at the first station go above it.
    const double top = layout_.plot.top() + lineHeight_;
    return top + position * (layout_.plot.bottom() - lineHeight_ / 2 - top);
}

QLineF TimeDistancePainter::lineOf(const TimeDistance::Segment& segment) const {
    return {layout_.x(segment.from), y(segment.fromPosition), layout_.x(segment.to), y(segment.toPosition)};
}

bool TimeDistancePainter::shows(const TimeDistance::Segment& segment) const {
    return segment.to >= layout_.range.from && segment.from <= layout_.range.to;
}

const TimeDistance::Segment* TimeDistancePainter::segmentAt(QPointF point) const {
    const TimeDistance::Segment* nearest = nullptr;
    double least = 6;
    for (const TimeDistance::Segment& segment : diagram_.segments)
        if (const double distance = distanceToLine(point, lineOf(segment));
            shows(segment) && distance < least) {
            least = distance;
            nearest = &segment;
        }
    return layout_.plot.contains(point) ? nearest : nullptr;
}

const TimeDistance::Segment* TimeDistancePainter::segmentOf(int task) const {
    const auto found = std::ranges::find(diagram_.segments, task, &TimeDistance::Segment::task);
    return found == diagram_.segments.end() ? nullptr : &*found;
}

QString TimeDistancePainter::toolTip(const TimeDistance::Segment& segment) const {
    const Timetable& timetable = *diagram_.timetable;
    const Problem& problem = *timetable.problem;
    const TimeDisplay display(scenario_);
    const Time start = timetable.start(segment.task);
    QString text = QObject::tr("%1\n%2 to %3")
                       .arg(qt(problem.taskName(segment.task)), qt(display.moment(segment.from)),
                            qt(display.moment(segment.to)));
    for (const Problem::Use& use : problem.usesOf(timetable.solution.decisions.modes[segment.task]))
        text += QObject::tr("\non %1").arg(qt(problem.processorName(use.processor)));
    if (const Time late = start - problem.tasks[segment.task].earliest; late > 0)
        text += QObject::tr("\n%1 after its earliest start").arg(qt(display.length(problem.toUnits(late))));
    if (const Cost cost = startCost(problem, segment.task, start); cost > 0)
        text += QObject::tr("\nIts delay costs %1").arg(qt(formatNumber(cost)));
    return plainToolTip(text);
}

void TimeDistancePainter::paint(QPainter& painter, const Theme& theme) const {
    painter.save();
    const QString nowTag = nowTagText(scenario_, decoration_);
    const QFontMetricsF metrics(painter.font(), painter.device());
    gantt::drawTimeAxis(painter, layout_, scenario_, theme,
                        decoration_.now && !nowTag.isEmpty()
                            ? gantt::nowTagRect(layout_, *decoration_.now, nowTag, metrics)
                            : QRectF());
    paintStations(painter, theme);
    painter.setRenderHint(QPainter::Antialiasing);
    std::set<int> chain;
    for (const Arc& arc : decoration_.chain)
        chain.insert({arc.from, arc.to});
    paintHalos(painter, chain, chainHalo(decoration_, theme));
    paintHalos(painter, {decoration_.selected.begin(), decoration_.selected.end()}, selectionHalo(theme));
    paintLines(painter, theme);
    paintNames(painter, theme);
    if (decoration_.marksDelayCosts)
        paintDelayCosts(painter, theme);
    paintMarks(painter, theme);
    if (decoration_.now)
        gantt::drawNowLine(painter, layout_, *decoration_.now, theme, nowTag);
    if (decoration_.showsLegend)
        paintLegend(painter, theme);
    painter.restore();
}

void TimeDistancePainter::paintStations(QPainter& painter, const Theme& theme) const {
    const QRectF& plot = layout_.plot;
    const double width = plot.left() - layout_.area.left() - 12;
    const double spacing = 0.8 * lineHeight_;
    double free = -std::numeric_limits<double>::infinity();
    painter.setPen(theme.text);
    for (const TimeDistance::Station& station : diagram_.stations) {
        const double at = std::round(y(station.position));
        // The end of the line is always named.
        const bool isNamed = at >= free && (station.position == 1 || at + spacing <= y(1));
        if (isNamed || std::ssize(diagram_.stations) * 6 < plot.height())
            painter.fillRect(QRectF(plot.left(), at, plot.width(), 1), theme.grid);
        if (!isNamed)
            continue;
        painter.drawText(QRectF(layout_.area.left() + 6, at - lineHeight_ / 2, width, lineHeight_),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine,
                         painter.fontMetrics().elidedText(qt(station.name), Qt::ElideRight, qCeil(width)));
        free = at + spacing;
    }
}

QLineF TimeDistancePainter::visibleLineOf(const TimeDistance::Segment& segment) const {
    const QLineF line = lineOf(segment);
    const double length = segment.to - segment.from;
    return length <= 0 ? line
                       : QLineF(line.pointAt(std::max(0.0, (layout_.range.from - segment.from) / length)),
                                line.pointAt(std::min(1.0, (layout_.range.to - segment.from) / length)));
}

void TimeDistancePainter::paintHalos(QPainter& painter, const std::set<int>& tasks,
                                     const QColor& color) const {
    if (tasks.empty())
        return;
    painter.setPen(QPen(color, 7));
    for (const TimeDistance::Segment& segment : diagram_.segments)
        if (shows(segment) && tasks.contains(segment.task))
            painter.drawLine(visibleLineOf(segment));
}

void TimeDistancePainter::paintLines(QPainter& painter, const Theme& theme) const {
    const auto isShown = [this](const TimeDistance::Segment& segment) { return shows(segment); };
    const bool isDense = std::ranges::count_if(diagram_.segments, isShown) > mostDetailedSegments;
    // By look and job, so that the faded ones lie below.
    std::map<std::tuple<bool, BarLook::Fill, int>, QList<QLineF>> groups;
    std::tuple<bool, BarLook::Fill, int> last;
    QList<QLineF>* group = nullptr;
    for (const TimeDistance::Segment& segment : diagram_.segments) {
        if (!shows(segment))
            continue;
        const BarLook::Fill fill =
            decoration_.look ? decoration_.look(segment.task).fill : BarLook::Fill::Solid;
        const std::tuple key(fill != BarLook::Fill::Faded, fill,
                             diagram_.timetable->problem->instanceOf(segment.task).job);
        if (std::exchange(last, key) != key || !group)
            group = &groups[key];
        const QLineF line = visibleLineOf(segment);
        if (!group->isEmpty() && !segment.beginsLine && continues(group->back(), line))
            group->back().setP2(line.p2());
        else if (!line.isNull())
            *group << line;
    }
    for (const auto& [look, lines] : groups) {
        const auto [isInFront, fill, job] = look;
        QPen pen = penOfLook(theme.jobColor(scenario_.jobs[job], job), fill, theme);
        if (isDense)
            pen.setWidth(1);
        painter.setPen(pen);
        painter.drawLines(lines);
    }
}

void TimeDistancePainter::paintDelayCosts(QPainter& painter, const Theme& theme) const {
    const Timetable& timetable = *diagram_.timetable;
    const Problem& problem = *timetable.problem;
    const auto mark = [&](int task, QPointF at) {
        if (startCost(problem, task, timetable.start(task)) > 0 && layout_.plot.contains(at) &&
            !(decoration_.look && decoration_.look(task).fill == BarLook::Fill::Faded))
            drawLateDot(painter, at, theme);
    };
    const std::vector<TimeDistance::Segment>& segments = diagram_.segments;
    for (std::size_t index = 0; index < segments.size(); ++index) {
        if (!shows(segments[index]))
            continue;
        const int task = segments[index].task;
        if (index == 0 || segments[index - 1].task != task)
            mark(task, lineOf(segments[index]).p1());
        // A train's last step may hold no track, and then has no line of its own.
        if (index + 1 == segments.size() || segments[index + 1].beginsLine)
            if (const int last = timetable.solution.decisions.routes[problem.tasks[task].instance].back();
                last != task && holderNear(timetable, last) == task)
                mark(last, lineOf(segments[index]).p2());
    }
}

void TimeDistancePainter::paintMarks(QPainter& painter, const Theme& theme) const {
    if (!decoration_.look && decoration_.pinned.empty() && decoration_.breakingLimits.empty())
        return;
    const std::set<int> pinned(decoration_.pinned.begin(), decoration_.pinned.end());
    const std::set<int> atFault(decoration_.breakingLimits.begin(), decoration_.breakingLimits.end());
    for (int previous = none; const TimeDistance::Segment& segment : diagram_.segments) {
        const int task = segment.task;
        if (std::exchange(previous, task) == task || !shows(segment))
            continue;
        const QPointF start = lineOf(segment).p1();
        if (!layout_.plot.contains(start))
            continue;
        if (decoration_.look && decoration_.look(task).isMarked)
            drawDelayMark(painter, start, theme);
        if (pinned.contains(task))
            gantt::drawPin(painter, QRectF(start - QPointF(0, 9), QSizeF(0, 9)), theme);
        if (atFault.contains(task))
            gantt::drawBrokenLimit(painter, QRectF(start - QPointF(1, 3), QSizeF(2, 6)), theme);
    }
}

void TimeDistancePainter::paintShifted(QPainter& painter, int task, double shift, const Theme& theme) const {
    const Problem& problem = *diagram_.timetable->problem;
    const double from = problem.toUnits(diagram_.timetable->start(task));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.accent, 2, Qt::DashLine));
    QPolygonF line;
    for (const TimeDistance::Segment& segment : diagram_.segments)
        if (problem.tasks[segment.task].instance == problem.tasks[task].instance && segment.from >= from) {
            const QLineF shifted = lineOf(segment).translated(shift * layout_.scale, 0);
            line << shifted.p1() << shifted.p2();
        }
    painter.save();
    painter.setClipRect(layout_.plot);
    painter.drawPolyline(line);
    painter.restore();
}

/// Each line has its job's name where it begins, if there is room; first those that go furthest.
void TimeDistancePainter::paintNames(QPainter& painter, const Theme& theme) const {
    std::vector<std::pair<int, const TimeDistance::Segment*>> lines;
    for (const TimeDistance::Segment& segment : diagram_.segments) {
        if (segment.beginsLine)
            lines.emplace_back(0, nullptr);
        auto& [length, firstShown] = lines.back();
        ++length;
        if (firstShown == nullptr && segment.from >= layout_.range.from && shows(segment))
            firstShown = &segment;
    }
    std::erase_if(lines, [](const auto& line) { return line.second == nullptr; });
    std::ranges::stable_sort(lines, std::greater(), [](const auto& line) { return line.first; });

    QFont font = painter.font();
    const QFont usual = font;
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * 0.85);
    painter.setFont(font);
    constexpr double widestName = 90;
    const double height = painter.fontMetrics().height();
    LabelCache labels;
    labels.begin(painter);
    std::vector<QRectF> taken;
    for (const auto& [length, segment] : lines) {
        const int job = diagram_.timetable->problem->instanceOf(segment->task).job;
        LabelCache::Label& name = labels.labelOf(scenario_.jobs[job].id);
        QRectF box(0, 0, std::min(name.width(), widestName) + 4, height);
        box.moveCenter(lineOf(*segment).p1() - QPointF(0, box.height() / 2 + 1));
        box.moveLeft(std::max(layout_.plot.left(), std::min(box.left(), layout_.plot.right() - box.width())));
        // The last is the likeliest to be in the way.
        if (std::any_of(taken.rbegin(), taken.rend(),
                        [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        painter.setPen(blend(theme.jobColor(scenario_.jobs[job], job), theme.text, 0.45));
        labels.draw(painter, box, name, Qt::AlignHCenter);
        taken.push_back(box);
    }
    painter.setFont(usual);
}

void TimeDistancePainter::paintLegend(QPainter& painter, const Theme& theme) const {
    constexpr double sample = 18;
    QPointF at(layout_.area.left() + 8, (layout_.plot.bottom() + layout_.area.bottom()) / 2);
    const auto add = [&](const QString& label, const std::function<void()>& draw) {
        const double width = painter.fontMetrics().horizontalAdvance(label);
        if (label.isEmpty() || at.x() + sample + 5 + width > layout_.area.right())
            return;
        draw();
        painter.setPen(theme.mutedText);
        painter.drawText(QRectF(at.x() + sample + 5, at.y() - lineHeight_ / 2, width + 2, lineHeight_),
                         Qt::AlignVCenter | Qt::TextSingleLine, label);
        at.rx() += sample + width + 17;
    };
    const auto addLine = [&](const QString& label, const QPen& pen) {
        add(label, [&] {
            painter.setPen(pen);
            painter.drawLine(at, at + QPointF(sample, 0));
        });
    };
    using enum BarLook::Fill;
    for (const auto& [label, fill] : {std::pair(decoration_.startedLabel, Started),
                                      {decoration_.fadedLabel, Faded},
                                      {decoration_.solidLabel, Solid},
                                      {decoration_.hollowLabel, Hollow}})
        addLine(label, penOfLook(theme.mutedText, fill, theme));
    add(decoration_.markLabel, [&] { drawDelayMark(painter, at + QPointF(sample - 6, 0), theme); });
    if (decoration_.marksDelayCosts)
        add(QObject::tr("Late here, at a cost"),
            [&] { drawLateDot(painter, at + QPointF(sample - 4, 0), theme); });
    if (!decoration_.breakingLimits.empty())
        add(QObject::tr("Breaks a limit"),
            [&] { gantt::drawBrokenLimit(painter, QRectF(at + QPointF(2, -2), QSizeF(2, 6)), theme); });
    if (!decoration_.chain.empty())
        addLine(decoration_.chainLabel, QPen(chainHalo(decoration_, theme), 7, Qt::SolidLine, Qt::FlatCap));
}

Figure timeDistanceFigure(std::shared_ptr<const TimeDistance> diagram, GanttDecoration decoration,
                          std::optional<TimeRange> range) {
    if (!decoration.scenario)
        decoration.scenario = diagram->timetable->problem->scenario;
    const FigureParts optional{.title = !decoration.scenario->notes.name.empty(), .busy = false};
    const auto paint = [diagram, decoration, range](QPainter& painter, const QRectF& area, const Theme& theme,
                                                    FigureParts parts) {
        GanttDecoration shown = decoration;
        shown.showsLegend = parts.legend;
        const QRectF rest = gantt::drawFigureHead(painter, area, *shown.scenario, parts.title, {}, theme);
        TimeDistancePainter(*diagram, shown, rest, QFontMetricsF(painter.font(), painter.device()),
                            range.value_or(diagram->extent))
            .paint(painter, theme);
    };
    return Figure::withOptionalParts(QObject::tr("Time-distance diagram"), {1100, 600}, optional, paint);
}

} // namespace switchyard
