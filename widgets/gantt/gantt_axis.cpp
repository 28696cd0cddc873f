#include "widgets/gantt/gantt_axis.hpp"

#include "core/model/date_axis.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure.hpp"

#include <QPainter>

namespace switchyard::gantt {
namespace {

/// Writes one line of labels from left to right, and leaves out those that have no room.
class AxisLine {
public:
    AxisLine(QPainter& painter, const GanttLayout& layout, int linesAboveFirst, const QRectF& taken = {})
        : painter_(painter), layout_(layout), taken_(taken), metrics_(painter.font(), painter.device()),
          baseline_(layout.body().top() - 6 - metrics_.descent() -
                    linesAboveFirst * std::ceil(metrics_.height())),
          free_(layout.area.left()) {}

    bool hasRoom() const { return top() >= layout_.area.top(); }
    double top() const { return baseline_ - metrics_.ascent(); }

    void caption(const QString& text) {
        const double left = layout_.area.left() + 8;
        const QString fitted = metrics_.elidedText(text, Qt::ElideRight, layout_.plot.left() - left - 8);
        if (!fitted.isEmpty())
            write(left, fitted);
    }
    void centred(double x, const QString& label) { write(x - metrics_.horizontalAdvance(label) / 2, label); }
    /// Within the part of the span that is on show: in its middle, or else at its left. A label that is too
    /// long keeps its first word: the weekday or the month.
    void within(TimeRange span, const QString& label, bool isCentred) {
        const double left = std::max(layout_.x(span.from), layout_.plot.left());
        const double right = std::min(layout_.x(span.to), layout_.plot.right());
        const double spare = right - left - metrics_.horizontalAdvance(label);
        if (spare >= (isCentred ? 2 : 6))
            write(left + (isCentred ? spare / 2 : 5), label);
        else if (!isCentred && label.contains(' '))
            within(span, label.section(' ', 0, 0), false);
    }

private:
    void write(double left, const QString& label) {
        const double right = left + metrics_.horizontalAdvance(label);
        if (left < free_ || right >= std::min(layout_.area.right(), layout_.plot.right() + 14) ||
            (!taken_.isNull() && left < taken_.right() && right > taken_.left()))
            return;
        painter_.drawText(QPointF(left, baseline_), label);
        free_ = right + 4;
    }

    QPainter& painter_;
    const GanttLayout& layout_;
    QRectF taken_;
    QFontMetricsF metrics_;
    double baseline_;
    double free_;
};

void drawGridLine(QPainter& painter, const GanttLayout& layout, double time, double tickTop,
                  const Theme& theme) {
    if (time < layout.range.from)
        return;
    const QRectF body = layout.body();
    const double x = std::round(layout.x(time));
    painter.fillRect(QRectF(x, body.top(), 1, body.height()), theme.grid);
    painter.fillRect(QRectF(x, tickTop, 1, body.top() - tickTop), theme.border);
}

/// The time that a label of this width needs, were closed time spread evenly.
double meanTimeFor(const GanttLayout& layout, double width) {
    return width * layout.range.length() / layout.plot.width();
}

void drawNumberAxis(QPainter& painter, const GanttLayout& layout, const std::string& unit, const Theme& theme,
                    const QRectF& taken) {
    const QFontMetricsF metrics(painter.font(), painter.device());
    const auto widthAt = [&](double step) {
        return metrics.horizontalAdvance(qt(formatTime(std::ceil(layout.range.to / step) * step, unit)));
    };
    const double firstGuess = roundStep(meanTimeFor(layout, 48), unit);
    const double step = roundStep(meanTimeFor(layout, widthAt(firstGuess) + 32), unit);
    AxisLine line(painter, layout, 0, taken);
    line.caption(durationUnit(unit) == unit ? qt(unit) : QString());
    const auto last = static_cast<std::int64_t>(std::floor(layout.range.to / step));
    for (auto tick = static_cast<std::int64_t>(std::ceil(layout.range.from / step)); tick <= last; ++tick) {
        const double time = static_cast<double>(tick) * step;
        drawGridLine(painter, layout, time, layout.body().top() - 4, theme);
        line.centred(std::round(layout.x(time)), qt(formatTime(time, unit)));
    }
}

std::optional<DateAxis> dateAxisFor(const GanttLayout& layout, const TimeDisplay& display,
                                    double labelWidth) {
    // Hours have the room that folding wins, but days keep their share of the whole.
    constexpr double longestStepInShift = 6 * 3600;
    constexpr double mostHiddenPerMark = 24;
    const double mean = meanTimeFor(layout, labelWidth);
    const double open = std::max(labelWidth / layout.scale, mean / mostHiddenPerMark);
    return dateAxis(display, layout.range,
                    open * static_cast<double>(display.unitSeconds()) <= longestStepInShift ? open : mean);
}

void drawDateAxis(QPainter& painter, const GanttLayout& layout, const DateAxis& axis, const Theme& theme,
                  const QRectF& taken) {
    AxisLine lower(painter, layout, 0, taken);
    AxisLine upper(painter, layout, 1);
    for (const DateAxis::Mark& mark : axis.fine) {
        // A week begins in a seam, and is still named there.
        if ((!axis.namesSpans && mark.span.from < layout.range.from) ||
            (axis.marksTimesOfDay && layout.folds->hides(mark.span.from)))
            continue;
        drawGridLine(painter, layout, mark.span.from, layout.body().top() - 4, theme);
        // On a single line, a coarse label stands in for the fine one where its span begins.
        const auto coarse = std::ranges::find(axis.coarse, mark.span.from,
                                              [](const DateAxis::Mark& it) { return it.span.from; });
        const bool standsIn = !upper.hasRoom() && coarse != axis.coarse.end();
        if (axis.namesSpans && !standsIn)
            lower.within(mark.span, qt(mark.label), true);
        else
            lower.centred(std::round(layout.x(mark.span.from)), qt(standsIn ? coarse->label : mark.label));
    }
    if (!upper.hasRoom())
        return;
    painter.setPen(theme.text);
    for (const DateAxis::Mark& mark : axis.coarse) {
        if (mark.span.from >= layout.range.from)
            painter.fillRect(
                QRectF(std::round(layout.x(mark.span.from)), upper.top(), 1, lower.top() - upper.top()),
                theme.border);
        upper.within(mark.span, qt(mark.label), false);
    }
}

} // namespace

void drawTimeAxis(QPainter& painter, const GanttLayout& layout, const Scenario& scenario, const Theme& theme,
                  const QRectF& taken) {
    const double labelWidth = QFontMetricsF(painter.font(), painter.device()).horizontalAdvance("Mon 22") + 6;
    painter.setPen(theme.mutedText);
    if (const std::optional<DateAxis> axis = dateAxisFor(layout, TimeDisplay(scenario), labelWidth))
        drawDateAxis(painter, layout, *axis, theme, taken);
    else
        drawNumberAxis(painter, layout, scenario.timeUnit, theme, taken);
    painter.fillRect(QRectF(layout.area.left(), layout.body().top() - 1, layout.area.width(), 1),
                     theme.border);
}

QRectF drawFigureHead(QPainter& painter, QRectF area, const Scenario& scenario, bool withTitle,
                      const QString& remark, const Theme& theme) {
    if (withTitle && !scenario.notes.name.empty())
        area = paintFigureTitle(painter, area, qt(scenario.notes.name), theme);
    const QFontMetricsF metrics(painter.font(), painter.device());
    const QString title = TimeDisplay(scenario).hasDates() ? QObject::tr("Date and time")
                          : scenario.timeUnit.empty()      ? QObject::tr("Time")
                                                      : QObject::tr("Time (%1)").arg(qt(scenario.timeUnit));
    const QRectF line(area.left() + 6, area.top() + 3, area.width() - 12, std::ceil(metrics.height()));
    const double spare =
        line.width() - metrics.horizontalAdvance(title) - 2 * metrics.horizontalAdvance(remark);
    painter.setPen(theme.text);
    painter.drawText(line, Qt::TextSingleLine | (spare > 16 ? Qt::AlignHCenter : Qt::AlignLeft), title);
    painter.drawText(line, Qt::TextSingleLine | Qt::AlignRight, remark);
    return area.adjusted(0, line.height(), 0, 0);
}

void drawCycleBoundaries(QPainter& painter, const GanttLayout& layout, const Cycles& cycles,
                         const Theme& theme) {
    const double period = cycles.period.toDouble();
    if (cycles.count < 2 || period < meanTimeFor(layout, 12))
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

QRectF nowTagRect(const GanttLayout& layout, double now, const QString& label, const QFontMetricsF& metrics) {
    QRectF tag(0, 0, std::ceil(metrics.horizontalAdvance(label)) + 12, std::ceil(metrics.height()));
    tag.moveLeft(std::round(layout.x(now) - tag.width() / 2));
    tag.moveBottom(layout.plot.top() - 5);
    return tag;
}

void drawNowLine(QPainter& painter, const GanttLayout& layout, double now, const Theme& theme,
                 const QString& label) {
    if (now < layout.range.from || now > layout.range.to)
        return;
    const QRectF body = layout.body();
    const QPointF top(std::round(layout.x(now)), body.top());
    painter.fillRect(QRectF(top.x() - 1, top.y(), 2, body.height()), theme.accent);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.accent);
    painter.drawPolygon(QPolygonF({top + QPointF(-6, -6), top + QPointF(6, -6), top + QPointF(0, 2)}));
    if (label.isEmpty())
        return;
    const QRectF tag = nowTagRect(layout, now, label, QFontMetricsF(painter.font(), painter.device()));
    painter.drawRoundedRect(tag, 3, 3);
    painter.setPen(textColorOn(theme.accent));
    painter.drawText(tag, Qt::AlignCenter, label);
}

} // namespace switchyard::gantt
