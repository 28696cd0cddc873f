#include "widgets/figure/progress_chart.hpp"

#include "core/model/schedule.hpp"
#include "core/model/time_format.hpp"
#include "widgets/figure/chart_style.hpp"

#include <QLegendMarker>
#include <QLineSeries>
#include <QScatterSeries>
#include <QValueAxis>

namespace switchyard {
namespace {

/// The trace as steps up to `end`, with no more of them than can be seen.
QList<QPointF> traceSteps(const std::vector<TracePoint>& trace, double end) {
    QList<QPointF> points;
    for (const TracePoint& point : trace) {
        if (points.empty())
            points << QPointF(point.seconds, point.value);
        if (points.size() == 1 || point.seconds - points.back().x() > end / 400)
            points << QPointF(point.seconds, points.back().y()) << QPointF(point.seconds, point.value);
        points.back().setY(point.value);
    }
    if (!points.empty())
        points << QPointF(std::max(end, points.back().x()), points.back().y());
    return points;
}

void setRoundRange(QValueAxis& axis, double low, double high, double ticks, const QString& unit = {}) {
    const double step = roundStep(std::max((high - low) / ticks, 1e-6));
    // The range goes first and without fixed steps, or the old step might give millions of ticks.
    axis.setTickType(QValueAxis::TicksFixed);
    axis.setRange(low, high);
    axis.setTickInterval(step);
    axis.setTickType(QValueAxis::TicksDynamic);
    axis.setLabelFormat(QString("%.%1f").arg(std::max(0, -static_cast<int>(std::floor(std::log10(step))))) +
                        unit);
}

QLineSeries& progressSeries(const QChart& chart, int index) {
    return *static_cast<QLineSeries*>(chart.series()[index]);
}

QScatterSeries& startSeries(const QChart& chart) {
    return *static_cast<QScatterSeries*>(chart.series().back());
}

/// The start's best, where it was found and, if nothing better came, also at the end.
QList<QPointF> startPoints(const Schedule& schedule, double end) {
    QList<QPointF> points;
    for (const TracePoint& point : schedule.trace)
        if (point.isFromStart)
            points = {QPointF(point.seconds, point.value)};
    if (endsAtItsStart(schedule))
        points << QPointF(end, schedule.trace.back().value);
    return points;
}

QChart* makeProgressChart() {
    auto* chart = new QChart;
    chart->addAxis(new QValueAxis, Qt::AlignBottom);
    chart->addAxis(new QValueAxis, Qt::AlignLeft);
    for (QXYSeries* series :
         std::array<QXYSeries*, 3>{new QLineSeries, new QLineSeries, new QScatterSeries}) {
        series->setName(chart->series().isEmpty() ? QObject::tr("Objective") : QObject::tr("Bound"));
        chart->addSeries(series);
        for (QAbstractAxis* axis : chart->axes()) {
            series->attachAxis(axis);
            axis->setTruncateLabels(false);
        }
    }
    chart->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    return chart;
}

void colorProgressChart(const QChart& chart, const Theme& theme) {
    progressSeries(chart, 0).setPen(QPen(theme.accent, 2));
    progressSeries(chart, 1).setPen(QPen(theme.warning, 2, Qt::DotLine));
    styleAsStarts(startSeries(chart), theme.accent, theme);
}

/// The bound's trace up to the bound that the run ends with, which may have come from elsewhere.
std::vector<TracePoint> wholeBoundTrace(const Schedule& schedule) {
    std::vector<TracePoint> trace = schedule.boundTrace;
    if (schedule.bound && (trace.empty() || trace.back().value < *schedule.bound))
        trace.push_back({schedule.seconds, *schedule.bound});
    return trace;
}

/// `steps` is the most that each axis may be divided into.
void plotProgress(const QChart& chart, const Schedule& schedule, double seconds, QSizeF steps = {5, 4}) {
    const double end = std::max(schedule.seconds, 0.05);
    const QList<QPointF> objective = traceSteps(schedule.trace, end);
    const QList<QPointF> bound = traceSteps(wholeBoundTrace(schedule), end);
    progressSeries(chart, 0).replace(objective);
    progressSeries(chart, 1).replace(bound);
    const QList<QPointF> starts = startPoints(schedule, end);
    startSeries(chart).replace(starts);
    double low = bound.empty() ? schedule.objective.value_or(0) : bound.back().y();
    double high = objective.empty() ? low : objective.back().y();
    // The first few values are often so poor that they would flatten the rest.
    for (const QList<QPointF>* points : {&objective, &bound})
        for (const QPointF& point : *points)
            if (point.x() >= end / 100) {
                low = std::min(low, point.y());
                high = std::max(high, point.y());
            }
    if (!starts.empty())
        high = std::max(high, starts.front().y());
    // Two sums of the same objective can differ by rounding, which is too little for an axis.
    const bool isFlat = high - low < 1e-9 * std::max(1.0, std::abs(high));
    const double margin = isFlat ? std::max(1.0, 0.01 * std::abs(high)) : 0.3 * (high - low);
    // A proof ends a run, so its step would lie on the frame.
    const bool isProved = schedule.status == Status::Optimal;
    setRoundRange(*static_cast<QValueAxis*>(chart.axes(Qt::Horizontal).front()), 0,
                  std::max(end, seconds) * (isProved ? 1.06 : 1), steps.width(), " s");
    setRoundRange(*static_cast<QValueAxis*>(chart.axes(Qt::Vertical).front()), low - margin, high + margin,
                  steps.height());
}

} // namespace

ProgressChart::ProgressChart(QWidget* parent) : QChartView(makeProgressChart(), parent) {
    setRenderHint(QPainter::Antialiasing);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setAccessibleName(tr("Objective and bound over time"));
    setToolTip(tr("The objective (solid) and its lower bound (dotted) against seconds. A ring marks what the "
                  "start found."));
    setMinimumSize(160, 80);
    // The curves' names are no items of the scene, so it would repaint only pieces of them.
    setViewportUpdateMode(FullViewportUpdate);
    chart()->legend()->hide();
    restyle();
}

void ProgressChart::display(std::shared_ptr<const Schedule> schedule, double seconds) {
    schedule_ = std::move(schedule);
    seconds_ = seconds;
    plot();
}

void ProgressChart::plot() {
    if (!schedule_)
        return;
    // With fewer steps than this, an axis might have a single label.
    constexpr double fewest = 2.5;
    const double label = fontMetrics().horizontalAdvance("0.00 s") + 12;
    const double line = fontMetrics().height();
    plotProgress(*chart(), *schedule_, seconds_,
                 {std::clamp((width() - 5 * line) / label, fewest, 5.0),
                  std::clamp((height() - 2 * line) / (1.3 * line), fewest, 4.0)});
    viewport()->update();
}

void ProgressChart::resizeEvent(QResizeEvent* event) {
    QChartView::resizeEvent(event);
    plot();
}

Figure ProgressChart::figure() const {
    return chartFigure(tr("Progress"), [schedule = schedule_](const Theme& theme) {
        QChart* chart = makeProgressChart();
        colorProgressChart(*chart, theme);
        plotProgress(*chart, *schedule, 0);
        return chart;
    });
}

void ProgressChart::drawForeground(QPainter* painter, const QRectF&) {
    // Height is scarce, so each curve is named at its end and there is no legend.
    painter->setFont(font());
    for (const int index : {0, 1}) {
        QLineSeries& series = progressSeries(*chart(), index);
        if (series.count() == 0)
            continue;
        const QPointF end = chart()->mapToPosition(series.at(series.count() - 1), &series);
        const QRectF area = chart()->plotArea();
        const QString name = index == 0 && endsAtItsStart(*schedule_) ? tr("Still the start") : series.name();
        QRectF box({}, QSizeF(fontMetrics().horizontalAdvance(name) + 4, fontMetrics().ascent() + 2));
        box.moveLeft(std::max(area.left() + 2, end.x() - box.width()));
        // Both curves are furthest out at the name's left end, so there it clears them.
        double level = chart()->mapToPosition(series.at(0), &series).y();
        for (const QPointF& point : series.points())
            if (const QPointF at = chart()->mapToPosition(point, &series); at.x() <= box.left())
                level = at.y();
        box.moveTop(index == 0 ? std::max(0.0, level - box.height() - 5)
                               : std::min(level + 2, area.bottom() - box.height()));
        painter->fillRect(box, Theme::current().background);
        painter->setPen(series.color());
        painter->drawText(box, Qt::AlignCenter | Qt::TextDontClip, name);
    }
}

void ProgressChart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        restyle();
    QChartView::changeEvent(event);
}

void ProgressChart::restyle() {
    styleChart(*chart(), Theme::current(), font());
    colorProgressChart(*chart(), Theme::current());
    chart()->setMargins({2, 2, 8, 0});
    setBackgroundBrush(Theme::current().background);
}

} // namespace switchyard
