#include "core/model/system/delay_spread.hpp"

#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/problem_horizon.hpp"
#include "core/model/system/delay_paths.hpp"
#include "core/model/time_format.hpp"
#include "core/model/units.hpp"

#include <queue>

#include <numeric>

namespace switchyard {
namespace {

/// The evaluator's times, if nothing starts before its time in the schedule and no limit holds.
void spreadInSchedule(const DelayNetwork& network, Decimal delay, DelaySpread& spread) {
    const Timetable& timetable = network.timetable();
    const Time parts = network.tick.millionths() / std::gcd(network.tick.millionths(), delay.millionths());
    Problem problem = withFinerTick(*timetable.problem, parts);
    problem.modes[timetable.solution.decisions.modes[spread.node]].duration +=
        delay.millionths() / problem.tick.millionths();
    for (const int task : timetable.solution.events)
        problem.tasks[task].earliest = timetable.start(task) * parts;
    for (Problem::Instance& instance : problem.instances)
        instance.deadline = never;
    problem.horizon = horizonOf(problem);
    for (Problem::Task& task : problem.tasks)
        task.latest = problem.horizon;
    const Evaluation evaluation = evaluate(problem, timetable.solution.decisions);
    if (!evaluation.solution) {
        const bool isCircuit = evaluation.conflict && evaluation.conflict->kind == Conflict::Kind::Circuit;
        spread.outcome = isCircuit ? DelaySpread::Outcome::BreaksWait : DelaySpread::Outcome::FindsNoTime;
        return;
    }
    const int ownCycle = problem.instanceOf(spread.node).cycle;
    for (int task = 0; task < problem.taskCount(); ++task) {
        if (!timetable.isPerformed(task))
            continue;
        const Time start = evaluation.solution->starts[task];
        if (const Time late = start - timetable.start(task) * parts; late > 0)
            spread.hits.push_back({problem.instanceOf(task).cycle - ownCycle, network.stateOf(task),
                                   problem.toDecimal(late).toDouble()});
        const Time end = endOf(problem, timetable.solution.decisions.modes[task], start);
        spread.makespanGrowth =
            std::max(spread.makespanGrowth, problem.toDecimal(end - network.finish * parts).toDouble());
    }
    if (spread.makespanGrowth > 0)
        spread.outcome = DelaySpread::Outcome::ReachesEnd;
}

/// Whether it reaches a critical circuit, at a period that only rounding sets apart from the cycle time.
bool reachesCircuitWithoutSlack(const DelayNetwork& network, int source, Decimal delay) {
    const Repetition& repetition = network.analysis->repetition;
    if (network.period.value_or(0).toDouble() - repetition.spectrum.eigenvalue > 0.9999 / Decimal::scale)
        return false;
    std::vector<bool> isCritical(network.nodes.size());
    for (const int edge : repetition.spectrum.criticalEdges)
        isCritical[repetition.system.graph().edges[edge].from] = true;
    bool reaches = false;
    DelayPaths(network).search(source, DelayPaths::Occurs::Once, [&](int node, Time buffer, int) {
        const bool isReached = network.units(buffer) < delay.toDouble();
        reaches = isReached && isCritical[node];
        return isReached && !reaches;
    });
    return reaches;
}

/// Settles the starts of the cycles around the delayed one, the latest first.
void spreadInRepetition(const DelayNetwork& network, Decimal delay, DelaySpread& spread) {
    constexpr int fewestCycles = 12;
    constexpr int mostCycles = 1000;
    const int size = network.nodeCount();
    const bool stays = reachesCircuitWithoutSlack(network, spread.node, delay);
    const int fewest = fewestCycles + periodsHeld(network.cycle(), network.cycleTimes()).size();
    const int reach = stays ? fewest : std::max(fewest, std::min<int>(mostCycles, mostUnrolledTasks / size));
    std::vector<Decimal> delays(static_cast<std::size_t>(2 * reach + 1) * size);
    const auto delayOf = [&](int cycle, int node) -> Decimal& {
        return delays[static_cast<std::size_t>(cycle + reach) * size + node];
    };
    std::priority_queue<std::tuple<Decimal, int, int>> open;
    const auto pass = [&](const DelayNetwork::Edge& edge, int cycle, Decimal late) {
        if (edge.buffer > late.millionths() / network.tick.millionths())
            return;
        late = late - network.tick * edge.buffer;
        const std::int64_t next = std::int64_t{cycle} + edge.cycles;
        if (late == 0 || (edge.kind == Arc::Kind::Wait && edge.to == spread.node && next == 0))
            return;
        if (std::abs(next) > reach)
            spread.outcome = DelaySpread::Outcome::Outlasts;
        else if (Decimal& known = delayOf(static_cast<int>(next), edge.to); late > known)
            open.emplace(known = late, static_cast<int>(next), edge.to);
    };
    for (const DelayNetwork::Edge& edge : network.edgesFrom(spread.node))
        if (edge.fromEnd)
            pass(edge, 0, delay);
    while (!open.empty()) {
        const auto [late, cycle, node] = open.top();
        open.pop();
        if (late == delayOf(cycle, node))
            for (const DelayNetwork::Edge& edge : network.edgesFrom(node))
                pass(edge, cycle, late);
    }
    if (delayOf(0, spread.node) > 0) {
        spread.outcome = DelaySpread::Outcome::BreaksWait;
        return;
    }
    if (stays)
        spread.outcome = DelaySpread::Outcome::Stays;
    for (int cycle = -reach; cycle <= reach; ++cycle)
        for (int node = 0; node < size; ++node)
            if (delayOf(cycle, node) > 0)
                spread.hits.push_back({cycle, node, delayOf(cycle, node).toDouble()});
}

} // namespace

std::vector<DelaySpread::Reach> DelaySpread::reached() const {
    std::map<int, Reach> byState;
    for (const Hit& hit : hits) {
        Reach& reach =
            byState.try_emplace(hit.state, Reach{hit.state, 0, hit.cycle, hit.cycle}).first->second;
        reach.delay = std::max(reach.delay, hit.delay);
        reach.lastCycle = hit.cycle;
    }
    std::vector<Reach> all;
    all.reserve(byState.size());
    for (const auto& [state, reach] : byState)
        all.push_back(reach);
    std::ranges::stable_sort(all, {},
                             [](const Reach& reach) { return std::pair(-reach.delay, reach.firstCycle); });
    return all;
}

std::map<int, double> DelaySpread::largestByCycle() const {
    std::map<int, double> largest;
    for (const Hit& hit : hits)
        largest[hit.cycle] = std::max(largest[hit.cycle], hit.delay);
    return largest;
}

double DelaySpread::delayAt(int cycle, int state) const {
    const auto found = std::ranges::lower_bound(
        hits, std::pair(cycle, state), {}, [](const Hit& hit) { return std::pair(hit.cycle, hit.state); });
    return found != hits.end() && found->cycle == cycle && found->state == state ? found->delay : 0;
}

NodeDelay usualDelay(const DelayNetwork& network) {
    const auto rankOf = [&](int node) {
        const Timetable& timetable = network.timetable();
        const DelayNetwork::Node& it = network.nodes[node];
        const bool hasBar =
            it.isPerformed &&
            !timetable.problem->usesOf(timetable.solution.decisions.modes[network.taskOf(node)]).empty();
        return std::tuple(it.isPerformed, hasBar, it.end - it.start);
    };
    int longest = network.nodeOf(0);
    for (int state = 1; state < network.cycle().stateCount(); ++state)
        if (rankOf(network.nodeOf(state)) > rankOf(longest))
            longest = network.nodeOf(state);
    const double whole = network.period ? network.period->toDouble() : network.units(network.finish);
    return {longest, Decimal::nearest(roundStep(std::max(whole / 20, 1e-6)))};
}

DelaySpread spreadOf(const DelayNetwork& network, int node, Decimal delay) {
    if (!network.nodes[node].isPerformed)
        throw InputError(network.nameOf(node) + " is not on the route that its job takes");
    if (delay < 0)
        throw InputError("a delay cannot be negative");
    DelaySpread spread{node, delay.toDouble()};
    (network.period ? spreadInRepetition : spreadInSchedule)(network, delay, spread);
    return spread;
}

} // namespace switchyard
