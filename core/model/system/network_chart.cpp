#include "core/model/system/network_chart.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

/// The network's cycle, repeated around one that begins at time 0.
std::shared_ptr<GanttData> chartAroundZero(const DelayNetwork& network, int before, int after) {
    Timetable repeated = repeatTimes(network.cycle(), network.cycleTimes(), before + 1 + after);
    Problem problem = *repeated.problem;
    const Time zero = problem.instances[problem.findInstance(0, before)].begin;
    const auto shift = [&](auto&... times) { ((times -= times == never ? 0 : zero), ...); };
    for (Problem::Instance& instance : problem.instances)
        shift(instance.begin, instance.release, instance.due, instance.deadline);
    for (Problem::Task& task : problem.tasks)
        shift(task.earliest, task.latest);
    for (Time& start : repeated.solution.starts)
        shift(start);
    repeated.problem = std::make_shared<const Problem>(std::move(problem));
    auto chart = std::make_shared<GanttData>(std::make_shared<const Timetable>(std::move(repeated)),
                                             GanttRows::ByProcessor);
    chart->fold = {network.period.value_or(0).toDouble(), before};
    for (std::size_t row = 0; row < chart->rows.size(); ++row) {
        double work = 0;
        for (const GanttBar& bar : chart->rows[row].bars)
            if (chart->offsetOf(bar.task) == 0)
                work +=
                    (bar.end - bar.start) *
                    chart->problem()
                        .findUse(chart->timetable->solution.decisions.modes[bar.task], static_cast<int>(row))
                        ->units;
        chart->figures.utilization[row] = work / chart->rows[row].capacity / chart->fold->period;
    }
    return chart;
}

void cropChart(GanttData& chart, TimeRange range) {
    // Sums of doubles may miss the period's ends by a rounding error.
    const double hair = 1e-9 * range.length();
    chart.extent = range;
    std::ranges::fill(chart.places, GanttData::Place());
    for (int index = 0; index < std::ssize(chart.rows); ++index) {
        GanttRow& row = chart.rows[index];
        std::erase_if(row.bars, [&](const GanttBar& bar) {
            return bar.setupFrom > range.to - hair ||
                   (bar.clearUntil < range.from + hair && bar.start < range.from - hair);
        });
        for (int position = 0; position < std::ssize(row.bars); ++position)
            if (GanttData::Place& place = chart.places[row.bars[position].task];
                place.row == none || chart.rows[place.row].capacity > row.capacity)
                place = {index, position};
    }
}

} // namespace

std::shared_ptr<const GanttData> foldedChartOf(const DelayNetwork& network) {
    if (!network.period)
        return std::make_shared<GanttData>(network.cycle().sharedTimetable(), GanttRows::ByProcessor);
    // One more cycle on each side gives the setups at the period's ends.
    const IndexRange held = periodsHeld(network.cycle(), network.cycleTimes());
    const std::shared_ptr<GanttData> chart = chartAroundZero(network, held.last, 1 - held.first);
    cropChart(*chart, {0, network.period->toDouble()});
    return chart;
}

std::shared_ptr<const GanttData> spreadChartOf(const DelayNetwork& network, const DelaySpread& spread) {
    constexpr double mostPeriods = 4;
    if (!network.period)
        return foldedChartOf(network);
    const double period = network.period->toDouble();
    const auto periodOf = [&](int cycle, int node) {
        return cycle + std::floor(network.units(network.nodes[node].start) / period);
    };
    const double own = periodOf(0, spread.node);
    double first = own;
    double last = own + 1;
    for (const DelaySpread::Hit& hit : spread.hits) {
        first = std::clamp(periodOf(hit.cycle, hit.state), own - 1, first);
        last = std::max(last, periodOf(hit.cycle, hit.state));
    }
    const double end = std::min(last + 1, first + mostPeriods);
    const IndexRange held = periodsHeld(network.cycle(), network.cycleTimes());
    const std::shared_ptr<GanttData> chart =
        chartAroundZero(network, std::max(0, held.last - static_cast<int>(first)),
                        std::max(0, static_cast<int>(end) - held.first));
    cropChart(*chart, {first * period, end * period});
    return chart;
}

std::vector<Arc> chainInChart(const DelayNetwork& network, const Bottleneck& bottleneck,
                              const GanttData& chart) {
    const int size = network.period ? network.nodeCount() : chart.problem().taskCount();
    std::vector<Arc> chain;
    for (int first = 0; first < chart.problem().taskCount(); first += size)
        for (const Bottleneck::Step& step : bottleneck.steps) {
            const int to = first + step.node;
            const std::int64_t from = first + step.before - std::int64_t{step.cycles} * size;
            const bool hasFrom = step.before != none && from >= 0 && from < chart.problem().taskCount();
            chain.push_back({hasFrom ? static_cast<int>(from) : to, to, 0, step.kind, step.processor});
        }
    return chain;
}

} // namespace switchyard
