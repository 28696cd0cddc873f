#include "widgets/stability/stability_picture.hpp"

#include "core/model/system/network_chart.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_painter.hpp"

#include <QObject>

namespace switchyard {
namespace {

/// Tints each task of a chart by a time. The most striking colour goes to 0, or with `warnsOfMuch` to the
/// largest.
std::shared_ptr<BarTint> tintByTime(const DelayNetwork& network, const QString& title,
                                    std::vector<double> times, bool warnsOfMuch) {
    const TimeClasses classes(times);
    const QString unit = qt(durationUnit(network.timetable().problem->scenario->timeUnit));
    auto tint = std::make_shared<BarTint>(BarTint{title});
    const double most = times.empty() ? 0 : std::ranges::max(times);
    const int count = classes.classOf(most) + 1;
    for (int index = 0; index < count; ++index)
        tint->labels << (qt(classes.label(index)) + ' ' + (index == 0 ? QString() : unit)).trimmed();
    tint->color = [count, warnsOfMuch](int index, const Theme& theme) {
        // Where all are 0, that still takes its own end of the scale.
        const int steps = std::max(count, 2);
        return heatColor(warnsOfMuch ? steps - 1 - index : index, steps, theme);
    };
    tint->classOf = [classes, times = std::move(times)](int task) { return classes.classOf(times[task]); };
    return tint;
}

/// The colour of a lone job would tell nothing, so its cycles each get one.
std::shared_ptr<BarTint> tintByCycle(const std::shared_ptr<const GanttData>& chart) {
    constexpr std::size_t mostCycles = 10;
    std::set<int> offsets;
    for (const GanttRow& row : chart->rows)
        for (const GanttBar& bar : row.bars)
            if (bar.start < chart->extent.to)
                offsets.insert(chart->offsetOf(bar.task));
    if (chart->problem().scenario->jobs.size() > 1 || offsets.size() < 2 || offsets.size() > mostCycles)
        return nullptr;
    auto tint = std::make_shared<BarTint>(BarTint{QObject::tr("Cycle")});
    for (const int offset : offsets)
        tint->labels << qt(cycleLabel(offset));
    tint->color = [](int index, const Theme& theme) { return theme.seriesColor(index); };
    tint->classOf = [chart, offsets](int task) {
        const auto found = offsets.find(chart->offsetOf(task));
        return found == offsets.end() ? 0 : static_cast<int>(std::distance(offsets.begin(), found));
    };
    return tint;
}

} // namespace

Figure StabilityPicture::figure() const {
    return chart ? ganttFigure(chart, decoration) : heatMapFigure(grid);
}

StabilityPicture slackPicture(const std::shared_ptr<const DelayNetwork>& network,
                              const std::stop_token& stop) {
    std::vector<OperationSlack> slacks = slacksOf(*network, stop);
    StabilityPicture picture{network,
                             qt(describeSlacks(*network, slacks)),
                             foldedChartOf(*network),
                             {},
                             slackTable(*network, slacks)};
    std::vector<double> times(picture.chart->problem().tasks.size());
    for (const int task : picture.chart->timetable->solution.events)
        times[task] = slacks[nodeInChart(*network, task)].time;
    const std::shared_ptr<BarTint> tint = tintByTime(*network, QObject::tr("Slack"), std::move(times), false);
    tint->describe = [network, slacks = std::move(slacks)](int task) {
        const OperationSlack& slack = slacks[nodeInChart(*network, task)];
        return slack.limit == OperationSlack::Limit::None
                   ? QObject::tr("unlimited")
                   : QObject::tr("%1, limited by %2")
                         .arg(qt(describeLength(*network, slack.time)), qt(describeLimit(*network, slack)));
    };
    picture.decoration.tint = tint;
    return picture;
}

StabilityPicture delayPicture(const std::shared_ptr<const DelayNetwork>& network, NodeDelay delay) {
    const DelaySpread spread = spreadOf(*network, delay.node, delay.delay);
    StabilityPicture picture{network,
                             qt(describeSpread(*network, spread)),
                             spreadChartOf(*network, spread),
                             {},
                             spreadTable(*network, spread)};
    const GanttData& chart = *picture.chart;
    const int delayed = chart.fold ? chart.fold->cycle * network->nodeCount() + delay.node : delay.node;
    std::vector<double> times(chart.problem().tasks.size());
    for (const int task : chart.timetable->solution.events)
        times[task] =
            spread.delayAt(chart.problem().instanceOf(task).cycle - chart.problem().instanceOf(delayed).cycle,
                           network->stateOf(task));
    const std::shared_ptr<BarTint> tint = tintByTime(*network, QObject::tr("Late by"), times, true);
    tint->describe = [network, times](int task) { return qt(describeLength(*network, times[task])); };
    picture.decoration = {.chain = {{delayed, delayed, 0, Arc::Kind::Route, none}},
                          .chainLabel = QObject::tr("Takes longer"),
                          .tint = tint};
    if (!spread.hits.empty() && (network->period || network->nodeCount() > network->cycle().stateCount()))
        picture.decay = decayPlot(*network, spread);
    return picture;
}

StabilityPicture recoveryPicture(const std::shared_ptr<const DelayNetwork>& network,
                                 const std::stop_token& stop) {
    return {.network = network,
            .summary = QObject::tr(
                "Each cell holds the largest delay of its column's operation that never reaches its row's."),
            .grid = std::make_shared<const HeatGrid>(network, recoveryOf(*network, stop))};
}

StabilityPicture bottleneckPicture(const std::shared_ptr<const DelayNetwork>& network,
                                   const std::stop_token& stop) {
    const Bottleneck bottleneck = bottleneckOf(*network, stop);
    StabilityPicture picture{network,
                             qt(describeBottleneck(*network, bottleneck)),
                             foldedChartOf(*network),
                             {},
                             bottleneckTable(*network, bottleneck)};
    picture.decoration = {.chain = chainInChart(*network, bottleneck, *picture.chart),
                          .chainLabel = network->period ? QObject::tr("Critical circuit")
                                                        : QObject::tr("Critical path"),
                          .tint = tintByCycle(picture.chart)};
    return picture;
}

} // namespace switchyard
