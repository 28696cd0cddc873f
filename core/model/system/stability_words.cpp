#include "core/model/system/stability_words.hpp"

#include "core/model/time_display.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

std::string countOf(std::size_t count, std::string_view thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string describeEnd(const DelayNetwork& network, const DelaySpread& spread) {
    const int last = spread.hits.empty() ? 0 : spread.hits.back().cycle;
    if (spread.outcome == DelaySpread::Outcome::ReachesEnd)
        return fmt::format("The makespan grows by {}.", describeLength(network, spread.makespanGrowth));
    if (spread.outcome == DelaySpread::Outcome::Stays)
        return "It never dies out, since it reaches a circuit without slack. A longer period would absorb "
               "it.";
    if (spread.outcome == DelaySpread::Outcome::Outlasts)
        return fmt::format("It has not died out after {}.", countOf(std::max(last, 0), "cycle"));
    if (last > 0)
        return fmt::format("It has died out after {}.", countOf(last, "cycle"));
    return network.period ? "It dies out within its own cycle." : "It dies out, and the makespan stays.";
}

/// Whether it moves work that has begun before the delayed operation does.
bool reachesBack(const DelayNetwork& network, const DelaySpread& spread) {
    const double own = network.units(network.nodes[spread.node].start);
    return std::ranges::any_of(spread.hits, [&](const DelaySpread::Hit& hit) {
        const double begin = hit.cycle * network.period.value_or(0).toDouble();
        return begin + network.units(network.nodes[nodeOfHit(network, spread, hit.cycle, hit.state)].start) <
               own;
    });
}

} // namespace

double roundedForReading(double time) {
    return std::round(time * 1e4) / 1e4;
}

std::string describeLength(const DelayNetwork& network, double time) {
    return TimeDisplay(*network.timetable().problem->scenario).length(roundedForReading(time));
}

std::string describeBasis(const DelayNetwork& network) {
    if (!network.period)
        return "The schedule as it is, without repeating.";
    const bool isOneOfSeveral =
        !network.timetable().isPattern && network.timetable().problem->scenario->cycles.count > 1;
    return fmt::format("{} for ever at a period of {}.",
                       isOneOfSeveral ? fmt::format("Cycle {}, repeated", network.cycle().cycle())
                                      : "Repeated",
                       describeLength(network, network.period->toDouble()));
}

std::string describeLimit(const DelayNetwork& network, const OperationSlack& slack) {
    const Problem& problem = *network.timetable().problem;
    const auto job = [&] {
        const int instance = problem.tasks[network.taskOf(slack.node)].instance;
        return network.period ? problem.scenario->jobs[problem.instances[instance].job].id
                              : problem.instanceName(instance);
    };
    switch (slack.limit) {
    case OperationSlack::Limit::Makespan:
        return "the makespan";
    case OperationSlack::Limit::Period:
        return "the period";
    case OperationSlack::Limit::Span:
        return "the span of " + job();
    case OperationSlack::Limit::Due:
        return "the due time of " + job();
    case OperationSlack::Limit::Deadline:
        return "the deadline of " + job();
    case OperationSlack::Limit::LatestStart:
        return "the latest start of " + network.nameOf(slack.node);
    case OperationSlack::Limit::StartCost:
        return "the delay cost of " + network.nameOf(slack.node);
    case OperationSlack::Limit::Wait:
        return "a longest wait";
    case OperationSlack::Limit::ClosedTime:
        return "closed time";
    case OperationSlack::Limit::None:
        break;
    }
    return "nothing";
}

std::string describeSlacks(const DelayNetwork& network, std::span<const OperationSlack> slacks) {
    const auto all = std::ranges::count(network.nodes, true, &DelayNetwork::Node::isPerformed);
    const auto tight = std::ranges::count_if(
        slacks, [](const OperationSlack& it) { return roundedForReading(it.time) == 0; });
    if (tight > 0)
        return fmt::format("{} of {} {} no slack.", tight, countOf(all, "operation"),
                           tight == 1 ? "has" : "have");
    const auto least = std::ranges::min_element(slacks, {}, &OperationSlack::time);
    if (least == slacks.end() || least->limit == OperationSlack::Limit::None)
        return "Nothing limits how long an operation may take.";
    return fmt::format("Every operation has slack. The least is {}, at {}.",
                       describeLength(network, least->time),
                       network.nameOf(static_cast<int>(least - slacks.begin())));
}

std::string describeSpread(const DelayNetwork& network, const DelaySpread& spread) {
    const std::string subject = fmt::format("A delay of {} at {}", describeLength(network, spread.delay),
                                            network.nameOf(spread.node));
    if (spread.outcome == DelaySpread::Outcome::BreaksWait)
        return subject + " cannot be absorbed in these orders: it breaks a longest wait.";
    if (spread.outcome == DelaySpread::Outcome::FindsNoTime)
        return subject + " cannot be absorbed in these orders: work then fits in no open time.";
    if (spread.hits.empty() && spread.outcome == DelaySpread::Outcome::DiesOut)
        return subject + " moves no start.";
    return fmt::format("{} reaches {}. {}{}", subject, countOf(spread.reached().size(), "operation"),
                       describeEnd(network, spread),
                       reachesBack(network, spread)
                           ? " Some start before it, so it must be known ahead or a longest wait is broken."
                           : "");
}

std::string describeStep(const DelayNetwork& network, const Bottleneck::Step& step) {
    if (step.before == none)
        return "its release or earliest start";
    std::string before = network.nameOf(step.before);
    if (step.cycles != 0)
        before += fmt::format(" ({})", cycleLabel(step.cycles));
    const std::string processor =
        step.processor == none ? "" : network.timetable().problem->processorName(step.processor);
    switch (step.kind) {
    case Arc::Kind::Route:
        return "its route";
    case Arc::Kind::Blocking:
        return fmt::format("{}, freed by {}", processor, before);
    case Arc::Kind::Link:
        return "a link from " + before;
    case Arc::Kind::Wait:
        return "its longest wait for " + before;
    case Arc::Kind::Order:
    case Arc::Kind::Turn:
        break;
    }
    return fmt::format("{}, after {}", processor, before);
}

std::string describeBottleneck(const DelayNetwork& network, const Bottleneck& bottleneck) {
    if (bottleneck.steps.empty())
        return network.meetsClosedTime()
                   ? "With closed time, gains do not follow from one path. Repeating the cycle leaves it out."
                   : "No circuit limits how quickly cycles can follow each other.";
    const std::string time = describeLength(network, bottleneck.time);
    std::string text = network.period ? fmt::format("The critical circuit takes {} over {}", time,
                                                    countOf(std::llround(bottleneck.cycles), "period"))
                                      : "The critical path takes " + time;
    if (network.period && bottleneck.end != Bottleneck::End::FirstStep)
        text += bottleneck.end == Bottleneck::End::Finish
                    ? ", and ends with the span, so a longer span may help"
                    : ", and ends at a deadline or latest start";
    const Bottleneck::Step& best = *std::ranges::max_element(
        bottleneck.steps, {}, [&](const Bottleneck::Step& step) { return bottleneck.gainOf(step); });
    if (roundedForReading(bottleneck.gainOf(best)) == 0)
        return text + ". Shortening one operation alone gains nothing.";
    return fmt::format("{}. Shortening {} by {} gains most: {}.", text, network.nameOf(best.node),
                       describeLength(network, best.shortening.value_or(0)),
                       describeLength(network, bottleneck.gainOf(best)));
}

} // namespace switchyard
