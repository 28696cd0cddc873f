#include "widgets/gantt/gantt_legend.hpp"

#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QPainter>

namespace switchyard::gantt {
namespace {

constexpr double legendSampleWidth = 16;

struct LegendEntry {
    QString label;
    std::function<void(QPainter&, const QRectF&, const Theme&)> draw;
};

LegendEntry barEntry(const QString& label, BarLook look) {
    return {label, [look](QPainter& painter, const QRectF& box, const Theme& theme) {
                drawBar(painter, box, theme.seriesColor(0), look, theme);
            }};
}

LegendEntry markEntry(const QString& label, GanttMark::Kind kind) {
    return {label, [kind](QPainter& painter, const QRectF& box, const Theme& theme) {
                drawMark(painter, box.translated(8, 3), kind, theme.mutedText, theme);
            }};
}

void drawCycleSample(QPainter& painter, const QRectF& box, const Theme& theme) {
    const double x = std::round(box.right()) - 4.5;
    painter.setPen(QPen(theme.mutedText, 1, Qt::DashLine));
    painter.drawLine(QPointF(x, box.top() - 2), QPointF(x, box.bottom() + 2));
}

/// The symbols that do not depend on the selection.
std::vector<LegendEntry> lastingEntries(const GanttData& data, const GanttDecoration& decoration) {
    using enum BarLook::Fill;
    std::vector<LegendEntry> entries;
    const auto add = [&](bool occurs, LegendEntry entry) {
        if (occurs && !entry.label.isEmpty())
            entries.push_back(std::move(entry));
    };
    const GanttData::Features& has = data.features;
    const Cycles& cycles = data.problem().scenario->cycles;
    const auto drawNothing = [](QPainter&, const QRectF&, const Theme&) {};
    for (int index = 0; decoration.tint && index < decoration.tint->labels.size(); ++index) {
        const QString& label = decoration.tint->labels[index];
        add(true, {index == 0 ? decoration.tint->title + ' ' + label : label,
                   [tint = decoration.tint, index](QPainter& painter, const QRectF& box, const Theme& theme) {
                       painter.fillRect(box, tint->color(index, theme));
                   }});
    }
    add(true, barEntry(decoration.startedLabel, {.fill = Started}));
    add(true, barEntry(decoration.fadedLabel, {.fill = Faded}));
    add(true, barEntry(decoration.solidLabel, {}));
    add(true, barEntry(decoration.hollowLabel, {.fill = Hollow}));
    add(true, barEntry(decoration.markLabel, {.isMarked = true}));
    add(true, barEntry(decoration.newLabel, {.isNew = true}));
    add(!decoration.breakingLimits.empty(),
        {QObject::tr("Breaks a limit"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
             drawBrokenLimit(painter, box.adjusted(0, 2, -13, 0), theme);
         }});
    add(has.closedTime, {QObject::tr("Closed"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                             drawClosedTime(painter, box, theme);
                         }});
    add(has.pauses, {QObject::tr("Paused"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                         drawBar(painter, box, theme.seriesColor(0), {}, theme);
                         drawPause(painter, box.adjusted(4, 0, -4, 0), theme.seriesColor(0), theme);
                     }});
    add(has.setups, {QObject::tr("Setup"), drawSetup});
    add(has.blocking, {QObject::tr("Blocking"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                           drawBlocking(painter, box, theme.seriesColor(0), theme);
                       }});
    add(has.clearTimes, {QObject::tr("Clearing"), drawClearTime});
    add(has.downtime, {QObject::tr("Downtime"), drawDowntime});
    add(has.releases, markEntry(QObject::tr("Release"), GanttMark::Kind::Release));
    add(has.dueTimes, markEntry(QObject::tr("Due"), GanttMark::Kind::Due));
    add(has.deadlines, markEntry(QObject::tr("Deadline"), GanttMark::Kind::Deadline));
    add(has.lateness, {QObject::tr("Late"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                           drawLateness(painter, box.translated(0, -6), theme);
                       }});
    add(cycles.count > 1 && cycles.period > 0, {QObject::tr("Cycle begins"), drawCycleSample});
    add(data.fold.has_value(), {QObject::tr("k−1: of the cycle before"), drawNothing});
    add(!data.fold, {QObject::tr("Makespan"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                         drawMakespanMark(painter, box.right() - 5, box, theme);
                     }});
    return entries;
}

std::vector<LegendEntry> symbolEntries(const GanttData& data, const GanttDecoration& decoration) {
    std::vector<LegendEntry> entries = lastingEntries(data, decoration);
    const auto outline = [isFault = decoration.chainIsFault](QPainter& painter, const QRectF& box,
                                                             const Theme& theme) {
        drawOutline(painter, box, isFault ? theme.danger : theme.text, 2);
    };
    if (!decoration.chain.empty() && !decoration.chainLabel.isEmpty())
        entries.insert(entries.begin(), {decoration.chainLabel, outline});
    if (!decoration.pinned.empty())
        entries.push_back(
            {QObject::tr("Pinned"), [](QPainter& painter, const QRectF& box, const Theme& theme) {
                 drawPin(painter, box.translated(4, 3), theme);
             }});
    if (decoration.formerPlace && std::ranges::any_of(decoration.selected, [&](int task) {
            return decoration.formerPlace(task).has_value();
        }))
        entries.push_back({QObject::tr("Was here"), drawFormerPlace});
    return entries;
}

} // namespace

double legendEntryWidth(const QString& label, const QFontMetricsF& metrics) {
    return legendSampleWidth + 17 + metrics.horizontalAdvance(label);
}

double legendSymbolsWidth(const GanttData& data, const GanttDecoration& decoration,
                          const QFontMetricsF& metrics) {
    double width = legendEntryWidth(QObject::tr("Binds its start"), metrics) +
                   legendEntryWidth(QObject::tr("Pinned"), metrics);
    for (const LegendEntry& entry : lastingEntries(data, decoration))
        width += legendEntryWidth(entry.label, metrics);
    return width;
}

void drawLegend(QPainter& painter, const QRectF& area, const GanttData& data,
                const GanttDecoration& decoration, std::span<const QColor> jobColors, const Theme& theme) {
    std::vector<LegendEntry> entries = symbolEntries(data, decoration);
    const std::size_t symbols = entries.size();
    for (std::size_t job = 0;
         !decoration.tint && jobColors.size() <= mostJobsInLegend && job < jobColors.size(); ++job)
        entries.push_back({qt(data.problem().scenario->jobs[job].id),
                           [color = jobColors[job]](QPainter& on, const QRectF& box, const Theme&) {
                               on.fillRect(box, color);
                           }});

    const QFontMetricsF metrics(painter.font(), painter.device());
    const double lineHeight = std::ceil(metrics.height()) + 2;
    std::vector<QPointF> places;
    QPointF place = area.topLeft() + QPointF(0, 4);
    for (const LegendEntry& entry : entries) {
        const double width = legendEntryWidth(entry.label, metrics);
        if (place.x() + width - 12 > area.right())
            place = {area.left(), place.y() + lineHeight};
        if (place.y() + lineHeight > area.bottom() || width - 12 > area.width())
            break;
        places.push_back(place);
        place.rx() += width;
    }
    if (places.size() < entries.size())
        places.resize(std::min(places.size(), symbols));
    for (std::size_t i = 0; i < places.size(); ++i) {
        const QRectF line(places[i], QSizeF(area.width(), lineHeight));
        entries[i].draw(painter,
                        QRectF(line.left(), std::round(line.center().y()) - 5, legendSampleWidth, 11), theme);
        painter.setPen(theme.mutedText);
        painter.drawText(line.translated(legendSampleWidth + 5, 0), Qt::AlignVCenter | Qt::TextSingleLine,
                         entries[i].label);
    }
}

} // namespace switchyard::gantt
