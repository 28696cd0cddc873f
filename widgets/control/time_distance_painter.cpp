#include "widgets/control/time_distance_painter.hpp"

#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_axis.hpp"

#include <QPainter>

namespace switchyard {
namespace {

QRectF stationPlot(const TimeDistance& diagram, const QRectF& area, const QFontMetricsF& metrics) {
    double labels = 0;
    for (const TimeDistance::Station& station : diagram.stations)
        labels = std::max(labels, metrics.horizontalAdvance(qt(station.name)));
    const double line = std::ceil(metrics.height());
    return area.adjusted(std::round(std::min(labels, area.width() / 4) + 14), line + 12, -10, -line - 8);
}

QPen penOfLook(const QColor& color, BarLook::Fill fill, const Theme& theme) {
    if (fill == BarLook::Fill::Faded)
        return {blend(blend(color, theme.mutedText, 0.35), theme.background, 0.3), 1.3, Qt::SolidLine,
                Qt::RoundCap};
    if (fill == BarLook::Fill::Hollow)
        return {color, 1.4, Qt::DashLine, Qt::FlatCap};
    return {color, 2.2, Qt::SolidLine, Qt::RoundCap};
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

} // namespace

TimeDistancePainter::TimeDistancePainter(const TimeDistance& diagram, const GanttDecoration& decoration,
                                         const QRectF& area, const QFontMetricsF& metrics, TimeRange range)
    : diagram_(diagram), decoration_(decoration),
      scenario_(decoration.scenario ? *decoration.scenario : *diagram.timetable->problem->scenario),
      layout_(area, stationPlot(diagram, area, metrics), range), lineHeight_(std::ceil(metrics.height())) {}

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

void TimeDistancePainter::paint(QPainter& painter, const Theme& theme) const {
    painter.save();
    gantt::drawTimeAxis(painter, layout_, scenario_, theme);
    paintStations(painter, theme);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const TimeDistance::Segment& segment : diagram_.segments)
        if (shows(segment))
            paintSegment(painter, segment, theme);
    paintNames(painter, theme);
    for (const TimeDistance::Segment& segment : diagram_.segments)
        if (const QPointF start = lineOf(segment).p1();
            decoration_.look && layout_.plot.contains(start) && decoration_.look(segment.task).isMarked)
            drawDelayMark(painter, start, theme);
    if (decoration_.now)
        gantt::drawNowLine(painter, layout_, *decoration_.now, theme);
    paintLegend(painter, theme);
    painter.restore();
}

void TimeDistancePainter::paintStations(QPainter& painter, const Theme& theme) const {
    const QRectF& plot = layout_.plot;
    const double width = plot.left() - layout_.area.left() - 12;
    const double spacing = 0.75 * lineHeight_;
    double free = -std::numeric_limits<double>::infinity();
    painter.setPen(theme.text);
    for (const TimeDistance::Station& station : diagram_.stations) {
        const double at = std::round(y(station.position));
        painter.fillRect(QRectF(plot.left(), at, plot.width(), 1), theme.grid);
        // The end of the line is always named.
        if (at < free || (station.position < 1 && at + spacing > y(1)))
            continue;
        painter.drawText(QRectF(layout_.area.left() + 6, at - lineHeight_ / 2, width, lineHeight_),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine,
                         painter.fontMetrics().elidedText(qt(station.name), Qt::ElideRight, qCeil(width)));
        free = at + spacing;
    }
}

void TimeDistancePainter::paintSegment(QPainter& painter, const TimeDistance::Segment& segment,
                                       const Theme& theme) const {
    const int job = diagram_.timetable->problem->instanceOf(segment.task).job;
    const BarLook look = decoration_.look ? decoration_.look(segment.task) : BarLook();
    QLineF line = lineOf(segment);
    // Cut here, since an SVG file has no clipping.
    if (const double length = segment.to - segment.from; length > 0)
        line = {line.pointAt(std::max(0.0, (layout_.range.from - segment.from) / length)),
                line.pointAt(std::min(1.0, (layout_.range.to - segment.from) / length))};
    if (std::ranges::count(decoration_.selected, segment.task) > 0) {
        painter.setPen(QPen(blend(theme.accent, theme.background, 0.6), 7, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(line);
    }
    painter.setPen(penOfLook(theme.jobColor(scenario_.jobs[job], job), look.fill, theme));
    painter.drawLine(line);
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
    std::vector<QRectF> taken;
    for (const auto& [length, segment] : lines) {
        const int job = diagram_.timetable->problem->instanceOf(segment->task).job;
        const QString name = painter.fontMetrics().elidedText(qt(scenario_.jobs[job].id), Qt::ElideRight, 90);
        QRectF box(0, 0, painter.fontMetrics().horizontalAdvance(name) + 4, painter.fontMetrics().height());
        box.moveCenter(lineOf(*segment).p1() - QPointF(0, box.height() / 2 + 1));
        box.moveLeft(std::max(layout_.plot.left(), std::min(box.left(), layout_.plot.right() - box.width())));
        if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        painter.setPen(blend(theme.jobColor(scenario_.jobs[job], job), theme.text, 0.45));
        painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, name);
        taken.push_back(box);
    }
    painter.setFont(usual);
}

void TimeDistancePainter::paintLegend(QPainter& painter, const Theme& theme) const {
    constexpr double sample = 18;
    using Fill = BarLook::Fill;
    QPointF at(layout_.area.left() + 8, (layout_.plot.bottom() + layout_.area.bottom()) / 2);
    for (const auto& [label, look] : {std::pair(decoration_.fadedLabel, BarLook{Fill::Faded}),
                                      std::pair(decoration_.solidLabel, BarLook{Fill::Solid}),
                                      std::pair(decoration_.hollowLabel, BarLook{Fill::Hollow}),
                                      std::pair(decoration_.markLabel, BarLook{.isMarked = true})}) {
        const double width = painter.fontMetrics().horizontalAdvance(label);
        if (label.isEmpty() || at.x() + sample + 5 + width > layout_.area.right())
            continue;
        painter.setPen(penOfLook(theme.mutedText, look.fill, theme));
        if (look.isMarked)
            drawDelayMark(painter, at + QPointF(sample - 6, 0), theme);
        else
            painter.drawLine(at, at + QPointF(sample, 0));
        painter.setPen(theme.mutedText);
        painter.drawText(QRectF(at.x() + sample + 5, at.y() - lineHeight_ / 2, width + 2, lineHeight_),
                         Qt::AlignVCenter | Qt::TextSingleLine, label);
        at.rx() += sample + width + 17;
    }
}

Figure timeDistanceFigure(std::shared_ptr<const TimeDistance> diagram, GanttDecoration decoration,
                          std::optional<TimeRange> range) {
    return {QObject::tr("Time-distance diagram"),
            {1100, 560},
            [diagram = std::move(diagram), decoration = std::move(decoration),
             range](QPainter& painter, const QRectF& area, const Theme& theme) {
                const QFontMetricsF metrics(painter.font(), painter.device());
                TimeDistancePainter(*diagram, decoration, area, metrics, range.value_or(diagram->extent))
                    .paint(painter, theme);
            }};
}

} // namespace switchyard
