#pragma once

#include "core/model/gantt_data.hpp"
#include "core/model/system/bottleneck.hpp"
#include "core/model/system/delay_spread.hpp"

namespace switchyard {

/// The Gantt chart of a network. One that repeats is folded onto one period.
std::shared_ptr<const GanttData> foldedChartOf(const DelayNetwork& network);

/// The chart in which to follow a delay. If the network repeats, it has the first few periods that the delay
/// bears on, and the delayed cycle begins at time 0.
std::shared_ptr<const GanttData> spreadChartOf(const DelayNetwork& network, const DelaySpread& spread);

/// The node that a task of either chart stands for.
inline int nodeInChart(const DelayNetwork& network, int task) {
    return network.period ? network.stateOf(task) : task;
}

/// The bottleneck's steps between the tasks of a chart, in each of its cycles.
std::vector<Arc> chainInChart(const DelayNetwork& network, const Bottleneck& bottleneck,
                              const GanttData& chart);

} // namespace switchyard
