#include "core/study/stability_report.hpp"

#include "core/model/time_format.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace switchyard {
namespace {

TableCell readableCell(double time) {
    return numberCell(roundedForReading(time));
}

std::string headingWithUnit(const DelayNetwork& network, const std::string& heading) {
    const std::string unit = durationUnit(network.timetable().problem->scenario->timeUnit);
    return unit.empty() ? heading : heading + " (" + unit + ")";
}

} // namespace

NodeTable slackTable(const DelayNetwork& network, std::span<const OperationSlack> slacks) {
    NodeTable listed{{"Slack", {"Operation", headingWithUnit(network, "Slack"), "Limited by"}}};
    for (int node = 0; node < network.nodeCount(); ++node)
        if (network.nodes[node].isPerformed)
            listed.nodes.push_back(node);
    std::ranges::stable_sort(listed.nodes, {}, [&](int node) {
        return std::pair(roundedForReading(slacks[node].time), network.nodes[node].start);
    });
    for (const int node : listed.nodes)
        listed.table.rows.push_back(
            {network.nameOf(node), readableCell(slacks[node].time), describeLimit(network, slacks[node])});
    return listed;
}

NodeTable spreadTable(const DelayNetwork& network, const DelaySpread& spread) {
    const bool hasCycles = network.nodeCount() > network.cycle().stateCount() || network.period;
    NodeTable listed{{"Reach of a delay", {"Operation", headingWithUnit(network, "Late by")}}};
    if (hasCycles)
        listed.table.headings.emplace_back("In cycles");
    for (const DelaySpread::Reach& reach : spread.reached()) {
        listed.nodes.push_back(nodeOfHit(network, spread, reach.firstCycle, reach.state));
        listed.table.rows.push_back({network.cycle().stateName(reach.state), readableCell(reach.delay)});
        // A delay that goes on to the last cycle followed goes on after it.
        const bool goesOn = network.period && spread.outcome != DelaySpread::Outcome::DiesOut &&
                            reach.lastCycle == spread.hits.back().cycle;
        const std::string last = goesOn                               ? " and later"
                                 : reach.lastCycle > reach.firstCycle ? " to " + cycleLabel(-reach.lastCycle)
                                                                      : "";
        if (hasCycles)
            listed.table.rows.back().emplace_back(cycleLabel(-reach.firstCycle) + last);
    }
    return listed;
}

NodeTable bottleneckTable(const DelayNetwork& network, const Bottleneck& bottleneck) {
    NodeTable listed{{network.period ? "Critical circuit" : "Critical path",
                      {"Operation", "Shorten by", headingWithUnit(network, "Gain"), "Waits for"}}};
    for (const Bottleneck::Step& step : bottleneck.steps) {
        listed.nodes.push_back(step.node);
        listed.table.rows.push_back({network.nameOf(step.node),
                                     step.shortening ? readableCell(*step.shortening) : TableCell(),
                                     step.shortening ? readableCell(bottleneck.gainOf(step)) : TableCell(),
                                     describeStep(network, step)});
    }
    return listed;
}

Plot decayPlot(const DelayNetwork& network, const DelaySpread& spread) {
    Plot plot{.key = "decay",
              .title = "Largest delay in each cycle",
              .x = {.label = "Cycles after the delay", .isWhole = true},
              .y = {.label = headingWithUnit(network, "Delay"), .least = 0}};
    std::map<int, double> largest = spread.largestByCycle();
    largest[0] = std::max(largest[0], spread.delay);
    const bool hasEnded = spread.outcome == DelaySpread::Outcome::DiesOut;
    const int last = largest.rbegin()->first + (hasEnded ? 1 : 0);
    Plot::Series& series = plot.series.emplace_back(std::string(), 0);
    for (int cycle = largest.begin()->first; cycle <= last; ++cycle)
        series.points.push_back({static_cast<double>(cycle), largest[cycle]});
    return plot;
}

TimeClasses::TimeClasses(std::span<const double> times) {
    constexpr std::size_t mostSamples = 20'000;
    constexpr std::size_t mostLimits = 4;
    std::vector<double> steps;
    // An odd stride does not keep to a few columns of a matrix.
    for (std::size_t i = 0; i < times.size(); i += 2 * (times.size() / mostSamples) + 1)
        if (std::isfinite(times[i]) && roundedForReading(times[i]) > 0)
            steps.push_back(roundStep(roundedForReading(times[i])));
    std::ranges::sort(steps);
    std::set<double> limits(steps.begin(), steps.end());
    if (limits.size() > mostLimits) {
        limits.clear();
        for (std::size_t share = 1; share <= mostLimits; ++share)
            limits.insert(steps[share * steps.size() / (mostLimits + 1)]);
    }
    limits_.insert(limits_.end(), limits.begin(), limits.end());
}

int TimeClasses::classOf(double time) const {
    return static_cast<int>(std::ranges::lower_bound(limits_, roundedForReading(time)) - limits_.begin());
}

std::string TimeClasses::label(int index) const {
    if (index == 0)
        return "0";
    return index < std::ssize(limits_) ? "≤ " + formatNumber(limits_[index])
                                       : "> " + formatNumber(limits_.back());
}

} // namespace switchyard
