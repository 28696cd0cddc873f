#include "core/model/system/delay_network.hpp"

#include "core/maxplus/longest_paths.hpp"
#include "core/model/error.hpp"
#include "core/model/objective.hpp"
#include "core/model/time_arithmetic.hpp"
#include "core/model/time_display.hpp"
#include "core/model/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

using DelayNode = DelayNetwork::Node;
using DelayEdge = DelayNetwork::Edge;

Time periodInTicks(const DelayNetwork& network) {
    return network.period.value_or(0).millionths() / network.tick.millionths();
}

/// Returns whether none is negative.
bool findBuffers(DelayNetwork& network) {
    bool fits = true;
    for (DelayEdge& edge : network.edges) {
        edge.buffer = network.nodes[edge.to].start + timesPeriod(edge.cycles, periodInTicks(network)) -
                      network.nodes[edge.from].start - edge.weight;
        fits &= edge.buffer >= 0;
        edge.buffer = std::max<Time>(edge.buffer, 0);
    }
    return fits;
}

/// Narrows the node's limits to those of a task, whose times count from `zero`.
void takeLimits(DelayNode& node, const Problem& problem, int task, Time zero) {
    const auto narrow = [&](Time& limit, Time time) {
        limit = time == never ? limit : std::min(limit, time - zero);
    };
    narrow(node.latest, problem.tasks[task].latest);
    narrow(node.costless, costlessStart(problem, task, zero + node.start));
    if (node.isLast) {
        narrow(node.due, problem.instanceOf(task).due);
        narrow(node.deadline, problem.instanceOf(task).deadline);
    }
}

void takeSchedule(DelayNetwork& network) {
    const Timetable& timetable = network.timetable();
    const Problem& problem = *timetable.problem;
    const std::vector<Time> floors = startFloors(problem, timetable.solution.decisions);
    network.nodes.resize(problem.tasks.size());
    network.finish = -never;
    for (const std::vector<int>& route : timetable.solution.decisions.routes)
        for (const int task : route) {
            DelayNode& node = network.nodes[task] = {true, task == route.back(), timetable.start(task),
                                                     timetable.end(task), floors[task]};
            takeLimits(node, problem, task, 0);
            network.finish = std::max(network.finish, node.end);
        }
    findBuffers(network);
}

void takeEarliestTimes(DelayNetwork& network) {
    maxplus::Graph graph{network.nodeCount(), {}};
    for (const DelayEdge& edge : network.edges)
        graph.edges.push_back({edge.from, edge.to, static_cast<double>(edge.weight), edge.cycles});
    maxplus::Vector floors;
    for (const DelayNode& node : network.nodes)
        floors.push_back(node.isPerformed ? static_cast<double>(node.earliest) : 0);
    const maxplus::Paths paths =
        maxplus::LongestPaths(graph).from(floors, {static_cast<double>(periodInTicks(network)), 1});
    if (!paths.circuits.empty()) {
        const TimeDisplay display(*network.timetable().problem->scenario);
        const std::string period = display.exactLength(network.period.value_or(0));
        throw InputError(
            paths.circuits.front().delay < 0
                ? fmt::format("the period of {} is longer than the links to later cycles allow", period)
                : fmt::format("the period of {} is not sustainable: these orders need at least {}", period,
                              display.exactLength(leastPeriod(*network.analysis))));
    }
    for (int node = 0; node < network.nodeCount(); ++node)
        network.nodes[node].start = std::llround(paths.lengths[node]);
    findBuffers(network);
}

void noteMissedLimit(DelayNetwork& network) {
    const auto missed = std::ranges::find_if(network.nodes, [&](const DelayNode& node) {
        return node.isPerformed &&
               (node.start > node.latest || node.end > std::min(node.deadline, network.finish));
    });
    if (missed != network.nodes.end())
        network.notes.push_back(fmt::format("At this period {} misses {}.",
                                            network.nameOf(static_cast<int>(missed - network.nodes.begin())),
                                            missed->start > missed->latest   ? "its latest start"
                                            : missed->end > missed->deadline ? "its job's deadline"
                                                                             : "the end of the span"));
}

void takeRepetition(DelayNetwork& network) {
    const Timetable& timetable = network.timetable();
    const Timetable& frozen = network.analysis->repetition.system.timetable();
    const Time parts = timetable.problem->tick.millionths() / network.tick.millionths();
    const Problem problem = withFinerTick(*timetable.problem, parts);
    // A pattern must suit the limits of all its cycles.
    std::vector<int> tasks = timetable.solution.events;
    if (!timetable.isPattern)
        std::erase_if(tasks,
                      [&](int task) { return problem.instanceOf(task).cycle != network.cycle().cycle(); });

    const std::vector<Time> floors = startFloors(problem, timetable.solution.decisions);
    network.nodes.resize(network.cycle().stateCount());
    for (const int task : tasks) {
        const Time begin = problem.instanceOf(task).begin;
        DelayNode& node = network.nodes[network.stateOf(task)];
        node.isPerformed = true;
        node.isLast = task == timetable.solution.decisions.routes[problem.tasks[task].instance].back();
        node.start = timetable.start(task) * parts - begin;
        node.earliest = std::max(node.earliest, floors[task] - begin);
    }
    const bool hasOwnBeginning = problem.scenario->cycles.period > 0 || network.cycle().cycle() == 0;
    if (!hasOwnBeginning || !findBuffers(network)) {
        takeEarliestTimes(network);
        network.notes.emplace_back("The schedule's own times cannot repeat at this period, so its orders are "
                                   "timed as early as can be.");
    }
    for (const int task : tasks) {
        const int state = network.stateOf(task);
        DelayNode& node = network.nodes[state];
        node.end =
            node.start + frozen.problem->toDecimal(frozen.end(state) - frozen.start(state)).millionths() /
                             network.tick.millionths();
        takeLimits(node, problem, task, problem.instanceOf(task).begin);
    }
    if (timetable.span)
        network.finish = timesPeriod(*timetable.span, periodInTicks(network));
    noteMissedLimit(network);
    if (problem.traits.calendars || problem.traits.unavailable)
        network.notes.emplace_back("Closed time is left out of a cycle that repeats.");
    if (problem.traits.maxWaits)
        network.notes.emplace_back(
            "A longest wait passes a delay back to the operation before, as if it were known ahead.");
}

} // namespace

DelayNetwork::DelayNetwork(std::shared_ptr<const CycleAnalysis> analysed, std::optional<Decimal> repeatedAt)
    : analysis(std::move(analysed)), period(repeatedAt), tick(timetable().problem->tick) {
    if (period) {
        if (*period <= 0)
            throw InputError("a period must be more than 0");
        if (analysis->repetition.spectrum.deadlock)
            throw InputError("these decisions cannot be repeated: operations would wait for each other");
        const Decimal frozenTick = analysis->repetition.system.timetable().problem->tick;
        tick = Decimal::fromMillionths(
            std::gcd(std::gcd(tick.millionths(), frozenTick.millionths()), period->millionths()));
    }
    edges = edgesIfShortened({});
    std::ranges::stable_sort(edges, {}, [](const Edge& edge) { return edge.from; });
    (period ? takeRepetition : takeSchedule)(*this);
    firstEdge.resize(nodes.size() + 1);
    for (const Edge& edge : edges)
        ++firstEdge[edge.from + 1];
    std::partial_sum(firstEdge.begin(), firstEdge.end(), firstEdge.begin());
}

std::vector<DelayEdge> DelayNetwork::edgesIfShortened(std::span<const int> shortened) const {
    const SystemMatrices& system = period ? analysis->repetition.system : cycle();
    const Problem& problem = *system.timetable().problem;
    const Decisions& decisions = system.timetable().solution.decisions;
    const auto nodeOfTask = [&](int task) { return period ? stateOf(task) : task; };
    std::optional<Problem> quicker;
    if (!shortened.empty() && problem.traits.setups) {
        quicker = problem;
        for (const int node : shortened)
            for (int task = node; task < problem.taskCount();
                 task += period ? system.stateCount() : problem.taskCount())
                quicker->modes[decisions.modes[task]].duration = 0;
    }
    const auto takenOff = [&](int task) {
        const int mode = decisions.modes[task];
        return quicker ? problem.modes[mode].duration - quicker->modes[mode].duration : 0;
    };
    std::vector<Arc> arcs;
    collectArcs(quicker ? *quicker : problem, decisions, arcs);

    const Time parts = problem.tick.millionths() / tick.millionths();
    std::vector<Edge> found;
    for (const Arc& arc : arcs) {
        if (period && problem.instanceOf(arc.to).cycle != system.cycle())
            continue;
        const bool fromEnd = countsFromEnd(problem, arc);
        const Time weight = arc.weight + (fromEnd ? takenOff(arc.from) : 0) -
                            (arc.kind == Arc::Kind::Wait ? takenOff(arc.to) : 0);
        found.push_back({{nodeOfTask(arc.from), nodeOfTask(arc.to), weight * parts, arc.kind, arc.subject,
                          arc.setup * parts},
                         period ? system.cycle() - problem.instanceOf(arc.from).cycle : 0,
                         fromEnd});
    }
    if (period)
        for (const RepeatedLink& link : repeatedLinks(*timetable().problem->scenario, system.timetable()))
            found.push_back(
                {{link.from, link.to, link.weight.millionths() / tick.millionths(), Arc::Kind::Link, none},
                 link.cycles,
                 link.fromEnd});
    return found;
}

std::string DelayNetwork::nameOf(int node) const {
    return period ? cycle().stateName(node) : timetable().problem->taskName(node);
}

double DelayNetwork::units(Time time) const {
    return time >= never / 2
               ? std::numeric_limits<double>::infinity()
               : static_cast<double>(time) * static_cast<double>(tick.millionths()) / Decimal::scale;
}

bool DelayNetwork::meetsClosedTime() const {
    const Problem::Traits& traits = timetable().problem->traits;
    return !period && (traits.calendars || traits.unavailable);
}

CycleTimes DelayNetwork::cycleTimes() const {
    CycleTimes times{{}, period.value_or(0)};
    for (const Node& node : nodes)
        times.starts.push_back(tick * node.start);
    return times;
}

std::optional<Decimal> usualPeriod(const CycleAnalysis& analysis) {
    if (analysis.repetition.sustainable != true || analysis.repetition.spectrum.deadlock)
        return std::nullopt;
    return analysis.scheduled.timetable().problem->scenario->cycles.period;
}

Decimal leastPeriod(const CycleAnalysis& analysis) {
    const std::optional<maxplus::Circuit>& circuit = analysis.repetition.spectrum.criticalCircuit;
    if (analysis.repetition.spectrum.deadlock)
        throw InputError("these decisions cannot be repeated: operations would wait for each other");
    if (!circuit || circuit->weight <= 0)
        throw InputError(
            "there is no least period: no circuit limits how quickly cycles can follow each other");
    return Decimal::fromMillionths((Decimal::nearest(circuit->weight).millionths() + circuit->delay - 1) /
                                   circuit->delay);
}

} // namespace switchyard
