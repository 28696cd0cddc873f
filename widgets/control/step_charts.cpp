#include "widgets/control/step_charts.hpp"

#include "core/model/date_axis.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/chart_style.hpp"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

namespace switchyard {
namespace {

/// A chart of figures against the plant's time.
struct StepChart {
    struct Curve {
        QString name; ///< For the legend; none without it.
        QList<QPointF> points;
        int series = 0;
        bool isDashed = false;
    };
    QString title;
    TimeRange times;
    TimeDisplay display;
    std::vector<Curve> curves;
    double leastTop = 0; ///< Of the values' axis.
};

QCategoryAxis* plantTimeAxis(const StepChart& source) {
    auto* axis = new QCategoryAxis;
    const double step = roundStep(source.times.length() / 4, source.display.timeUnit());
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis->setTruncateLabels(false);
    axis->setStartValue(source.times.from - step);
    axis->setRange(source.times.from, source.times.to);
    if (const auto dates = dateAxis(source.display, source.times, source.times.length() / 4)) {
        // An axis takes each label only once, so hours come with their weekday.
        for (const DateAxis::Mark& mark : dates->fine)
            if (const std::string day = source.display.day(mark.span.from);
                mark.span.from >= source.times.from)
                axis->append(qt(mark.label.find(':') != std::string::npos
                                    ? day.substr(0, day.find(' ') + 1) + mark.label
                                    : mark.label),
                             mark.span.from);
        return axis;
    }
    for (auto tick = std::llround(std::ceil(source.times.from / step));
         static_cast<double>(tick) * step <= source.times.to; ++tick)
        axis->append(qt(formatTime(static_cast<double>(tick) * step, source.display.timeUnit())),
                     static_cast<double>(tick) * step);
    return axis;
}

QValueAxis* stepValueAxis(const StepChart& source) {
    double low = 0;
    double high = source.leastTop;
    for (const StepChart::Curve& curve : source.curves)
        for (const QPointF& point : curve.points) {
            low = std::min(low, point.y());
            high = std::max(high, point.y());
        }
    const double step = roundStep((high - low) / 2.5);
    auto* axis = new QValueAxis;
    axis->setRange(std::floor(low / step) * step, std::ceil(high * 1.02 / step) * step);
    axis->setTickCount(static_cast<int>(std::lround((axis->max() - axis->min()) / step)) + 1);
    axis->setLabelFormat("%g");
    axis->setTruncateLabels(false);
    return axis;
}

Figure stepFigure(const StepChart& source) {
    return chartFigure(source.title, [source](const Theme& theme) {
        auto* chart = new QChart;
        chart->addAxis(plantTimeAxis(source), Qt::AlignBottom);
        chart->addAxis(stepValueAxis(source), Qt::AlignLeft);
        for (const StepChart::Curve& curve : source.curves) {
            auto* line = new QLineSeries;
            line->setName(curve.name);
            line->replace(curve.points);
            line->setPen(
                QPen(theme.seriesColor(curve.series), 2, curve.isDashed ? Qt::DashLine : Qt::SolidLine));
            chart->addSeries(line);
            for (QAbstractAxis* axis : chart->axes())
                line->attachAxis(axis);
        }
        chart->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
        chart->legend()->setContentsMargins(0, 0, 0, 0);
        chart->legend()->layout()->setContentsMargins(0, 0, 0, 0);
        return chart;
    });
}

StepChart emptyStepChart(const ControlSession& session, QString title, double leastTop) {
    return {.title = std::move(title),
            .times = session.span(),
            .display = TimeDisplay(*session.scenario()),
            .leastTop = leastTop};
}

/// Stairs: each step's figure holds until the next.
QList<QPointF> delayStairs(const ControlSession& session, bool isControlled, double time) {
    QList<QPointF> points;
    for (const auto& state : (isControlled ? session.controlled() : session.uncontrolled()).states())
        if (const std::optional<Cost> cost = session.costOfDelays(*state, isControlled);
            cost && state->now.toDouble() <= time) {
            if (!points.isEmpty())
                points << QPointF(state->now.toDouble(), points.back().y());
            points << QPointF(state->now.toDouble(), *cost);
        }
    if (!points.isEmpty())
        points << QPointF(std::min(time, session.span().to), points.back().y());
    return points;
}

} // namespace

Figure delayChartFigure(const ControlSession& session, double time) {
    StepChart chart = emptyStepChart(session, QObject::tr("Cost of the delays"), 1);
    chart.curves = {{QObject::tr("Delay with control"), delayStairs(session, true, time), 0},
                    {QObject::tr("without"), delayStairs(session, false, time), 1, true}};
    return stepFigure(chart);
}

Figure solveTimeFigure(const ControlSession& session, double time) {
    StepChart chart = emptyStepChart(session, QObject::tr("Solve time"), 0.01);
    QList<QPointF> spikes;
    for (const auto& state : session.controlled().states())
        if (const double now = state->now.toDouble(); now <= time)
            spikes << QPointF(now, 0) << QPointF(now, state->optimized ? state->seconds : 0)
                   << QPointF(now, 0);
    chart.curves = {{QObject::tr("Solve time of each step (s)"), spikes, 0}};
    return stepFigure(chart);
}

} // namespace switchyard
