#include "widgets/gantt/gantt_axis.hpp"

#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard::gantt {

void drawTimeAxis(QPainter& painter, const GanttLayout& layout, const Scenario& scenario,
                  const Theme& theme) {
    const std::string& unit = scenario.timeUnit;
    const QFontMetricsF metrics(painter.font(), painter.device());
    const QRectF body = layout.body();
    const double baseline = body.top() - 6 - metrics.descent();
    const auto widthAt = [&](double step) {
        return metrics.horizontalAdvance(qt(formatTime(std::ceil(layout.range.to / step) * step, unit)));
    };
    const double step = roundStep((widthAt(roundStep(48 / layout.scale, unit)) + 32) / layout.scale, unit);

    painter.setPen(theme.mutedText);
    const QString caption = durationUnit(unit) == unit ? qt(unit) : QString();
    painter.drawText(QPointF(layout.area.left() + 8, baseline),
                     metrics.elidedText(caption, Qt::ElideRight, body.left() - layout.area.left() - 16));
    const auto last = static_cast<std::int64_t>(std::floor(layout.range.to / step));
    for (auto tick = static_cast<std::int64_t>(std::ceil(layout.range.from / step)); tick <= last; ++tick) {
        const double time = static_cast<double>(tick) * step;
        const double x = std::round(layout.x(time));
        const QString label = qt(formatTime(time, unit));
        const double width = metrics.horizontalAdvance(label);
        painter.fillRect(QRectF(x, body.top(), 1, body.height()), theme.grid);
        painter.fillRect(QRectF(x, body.top() - 4, 1, 4), theme.border);
        if (x + width / 2 < layout.area.right())
            painter.drawText(QPointF(x - width / 2, baseline), label);
    }
    painter.fillRect(QRectF(layout.area.left(), body.top() - 1, layout.area.width(), 1), theme.border);
}

void drawCycleBoundaries(QPainter& painter, const GanttLayout& layout, const Cycles& cycles,
                         const Theme& theme) {
    const double period = cycles.period.toDouble();
    const double spacing = period * layout.scale;
    if (cycles.count < 2 || spacing < 12)
        return;
    const QRectF body = layout.body();
    const int first =
        static_cast<int>(std::clamp<double>(std::ceil(layout.range.from / period), 0, cycles.count));
    for (int cycle = first; cycle < cycles.count && cycle * period <= layout.range.to; ++cycle) {
        const double x = std::round(layout.x(cycle * period)) + 0.5;
        painter.setPen(QPen(theme.mutedText, 1, Qt::DashLine));
        painter.drawLine(QPointF(x, body.top()), QPointF(x, body.bottom()));
    }
}

void drawNowLine(QPainter& painter, const GanttLayout& layout, double now, const Theme& theme) {
    if (now < layout.range.from || now > layout.range.to)
        return;
    const QRectF body = layout.body();
    const QPointF top(std::round(layout.x(now)), body.top());
    painter.fillRect(QRectF(top.x() - 1, top.y(), 2, body.height()), theme.accent);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.accent);
    painter.drawPolygon(QPolygonF({top + QPointF(-6, -6), top + QPointF(6, -6), top + QPointF(0, 2)}));
}

} // namespace switchyard::gantt
