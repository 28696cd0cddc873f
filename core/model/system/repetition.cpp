#include "core/model/system/repetition.hpp"

#include "core/maxplus/longest_paths.hpp"
#include "core/model/compile.hpp"
#include "core/model/event_graph.hpp"
#include "core/model/system/repeated_cycle.hpp"
#include "core/model/time_display.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace switchyard {
namespace {

/// In its round r, a processor serves this operation of cycle r − lag.
struct Turn {
    int state;
    int lag;
};
using Round = std::vector<Turn>;

std::vector<int> statesOn(const SystemMatrices& cycle, std::span<const int> order) {
    std::vector<int> states;
    for (const int task : order)
        if (const int state = task - cycle.taskOf(0); state >= 0 && state < cycle.stateCount())
            states.push_back(state);
    return states;
}

Round roundInTurn(const std::vector<int>& states) {
    Round round;
    for (const int state : states)
        round.push_back({state, 0});
    return round;
}

/// The processor's order from the cycle's first operation on, until it has served each of the cycle's
/// operations for this or an earlier cycle. Empty unless repeating that keeps the cycle's own order.
Round interleavedRound(const SystemMatrices& cycle, std::span<const int> order,
                       const std::vector<int>& states) {
    if (states.empty())
        return {};
    const Problem& problem = *cycle.timetable().problem;
    std::vector<int> unserved = states;
    std::ranges::sort(unserved);
    Round round;
    for (auto task = std::ranges::find(order, cycle.taskOf(states.front())); !unserved.empty(); ++task) {
        const Turn turn{*task % cycle.stateCount(), cycle.cycle() - problem.instanceOf(*task).cycle};
        const auto found = std::ranges::lower_bound(unserved, turn.state);
        if (turn.lag >= 0 && found != unserved.end() && *found == turn.state) {
            unserved.erase(found);
            round.push_back(turn);
        }
    }
    Round withinCycle = round;
    std::ranges::stable_sort(withinCycle, {}, &Turn::lag);
    return std::ranges::equal(withinCycle, states, {}, &Turn::state) ? round : Round{};
}

int longestLag(const std::vector<Round>& rounds) {
    int lag = 0;
    for (const Round& round : rounds)
        for (const Turn& turn : round)
            lag = std::max(lag, turn.lag);
    return lag;
}

/// The same turns, in the order in which they give back the processor's units in the schedule.
Round returnsOf(const SystemMatrices& cycle, int processor, Round round) {
    const Decisions& decisions = cycle.timetable().solution.decisions;
    if (decisions.returns.empty())
        return round;
    std::unordered_map<int, int> ranks;
    for (int rank = 0; const int task : decisions.returns[processor])
        ranks[task] = rank++;
    std::ranges::stable_sort(round, {}, [&](const Turn& turn) {
        return ranks[cycle.taskOf(turn.state) - turn.lag * cycle.stateCount()];
    });
    return round;
}

/// How many rounds a unit may rest before it is taken again: several, if a round takes fewer than there are.
int longestRest(const SystemMatrices& cycle) {
    const Problem& problem = *cycle.timetable().problem;
    const Decisions& decisions = cycle.timetable().solution.decisions;
    std::int64_t longest = 1;
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        std::int64_t taken = 0;
        for (const int state : statesOn(cycle, decisions.orders[processor]))
            taken += problem.findUse(decisions.modes[cycle.taskOf(state)], processor)->units;
        if (taken > 0)
            longest = std::max(longest, (problem.processors[processor].capacity + taken - 1) / taken);
    }
    return static_cast<int>(longest);
}

Decisions repeatedDecisions(const SystemMatrices& cycle, const Problem& repeated,
                            const std::vector<Round>& rounds) {
    const Problem& problem = *cycle.timetable().problem;
    const Decisions& once = cycle.timetable().solution.decisions;
    const int size = cycle.stateCount();
    const int count = repeated.scenario->cycles.count;
    Decisions decisions{{}, std::vector<int>(repeated.tasks.size(), none), {}};
    for (const Problem::Instance& instance : repeated.instances) {
        std::vector<int>& route = decisions.routes.emplace_back();
        for (const int original : once.routes[problem.findInstance(instance.job, cycle.cycle())]) {
            const int task = instance.cycle * size + original % size;
            route.push_back(task);
            decisions.modes[task] =
                repeated.tasks[task].modes.first + problem.modes[once.modes[original]].number;
        }
    }
    const int roundCount = count + longestLag(rounds);
    const auto unrolled = [&](const Round& round) {
        std::vector<int> order;
        for (int number = 0; number < roundCount; ++number)
            for (const Turn& turn : round)
                if (const int k = number - turn.lag; k >= 0 && k < count)
                    order.push_back(k * size + turn.state);
        return order;
    };
    for (int processor = 0; processor < repeated.processorCount(); ++processor) {
        decisions.orders.push_back(unrolled(rounds[processor]));
        if (repeated.traits.capacities)
            decisions.returns.push_back(repeated.processors[processor].capacity > 1
                                            ? unrolled(returnsOf(cycle, processor, rounds[processor]))
                                            : std::vector<int>());
    }
    return decisions;
}

/// Takes the system of the middle one of enough cycles for it to meet all its neighbours. `unroll` makes the
/// timetable of that many. `lag` is the most cycles by which one overlaps another.
template <class Unroll>
Repetition repeatMiddle(const SystemMatrices& cycle, int lag, int rest, Unroll unroll) {
    const int mostRest =
        static_cast<int>(std::max<std::int64_t>(1, mostUnrolledTasks / 2 / cycle.stateCount() - lag));
    const int reach = lag + std::min(rest, mostRest);
    SystemMatrices system(std::make_shared<const Timetable>(unroll(2 * reach + 1)), reach);
    for (const RepeatedLink& link : repeatedLinks(*cycle.timetable().problem->scenario, system.timetable()))
        system.addEdge({link.from, link.to, link.weight.toDouble(), link.cycles}, Influence::Synchronization);
    maxplus::Spectrum spectrum = maxplus::spectrum(system.graph());
    Repetition repetition{std::move(system), std::move(spectrum), lag > 0};
    if (rest > mostRest)
        repetition.notes.push_back(
            fmt::format("Units that rest for more than {} cycles are left out.", mostRest));
    return repetition;
}

Repetition repeatRounds(const SystemMatrices& cycle, const std::vector<Round>& rounds) {
    return repeatMiddle(cycle, longestLag(rounds), longestRest(cycle), [&](int count) {
        Timetable unrolled{std::make_shared<Problem>(compile(frozenScenario(cycle, count)))};
        unrolled.solution.decisions = repeatedDecisions(cycle, *unrolled.problem, rounds);
        unrolled.solution.starts.resize(unrolled.problem->tasks.size());
        return unrolled;
    });
}

/// A pattern's times tell how its cycles overlap, however few of them the schedule has.
Repetition repeatPattern(const SystemMatrices& cycle) {
    const CycleTimes times = cycleTimesOf(cycle);
    const int lag = periodsHeld(cycle, times).size() - 1;
    Repetition repetition = repeatMiddle(cycle, lag + 1, longestRest(cycle),
                                         [&](int count) { return repeatTimes(cycle, times, count); });
    repetition.interleaved = lag > 0;
    return repetition;
}

bool isSound(const Repetition& repetition) {
    const Timetable& timetable = repetition.system.timetable();
    return !repetition.spectrum.deadlock &&
           !findDecisionFault(*timetable.problem, timetable.solution.decisions);
}

Repetition repeatOrders(const SystemMatrices& cycle) {
    std::vector<Round> inTurn;
    std::vector<Round> interleaved;
    for (const std::vector<int>& order : cycle.timetable().solution.decisions.orders) {
        const std::vector<int> states = statesOn(cycle, order);
        inTurn.push_back(roundInTurn(states));
        Round round = interleavedRound(cycle, order, states);
        interleaved.push_back(round.empty() ? inTurn.back() : std::move(round));
    }
    const std::int64_t lag = longestLag(interleaved);
    if (lag == 0)
        return repeatRounds(cycle, inTurn);
    if ((2 * lag + 3) * cycle.stateCount() <= mostUnrolledTasks)
        if (Repetition repetition = repeatRounds(cycle, interleaved); isSound(repetition))
            return repetition;
    Repetition repetition = repeatRounds(cycle, inTurn);
    repetition.notes.emplace_back("The way in which this cycle overlaps earlier ones cannot be repeated, so "
                                  "each processor finishes one cycle before it begins the next.");
    return repetition;
}

void judgePeriod(Repetition& repetition, double period) {
    if (period <= 0)
        return;
    // Links to later cycles may also bound the period from above, so the cycle time alone does not tell.
    const maxplus::Graph& graph = repetition.system.graph();
    repetition.sustainable =
        maxplus::LongestPaths(graph).from(maxplus::Vector(graph.nodeCount, 0), {period, 1}).circuits.empty();
    if (repetition.spectrum.criticalCircuit)
        repetition.slack = period - repetition.spectrum.eigenvalue;
    if (repetition.leavesOutShifts && repetition.sustainable == true)
        repetition.sustainable.reset();
}

bool durationsVary(const Scenario& scenario) {
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                if (std::ranges::min(mode.duration.values) != std::ranges::max(mode.duration.values))
                    return true;
    return false;
}

bool hasShifts(const Scenario& scenario) {
    return std::ranges::any_of(scenario.processors, [&](const Processor& processor) {
        const int calendar = indexOf(scenario.calendars, processor.calendar.value_or(""));
        return calendar >= 0 && scenario.calendars[calendar].period;
    });
}

void noteClosedTime(const Problem& problem, std::vector<std::string>& notes) {
    notes.emplace_back(
        "Calendars are not max-plus linear. The cycle time leaves closed time out; as scheduled, a "
        "start that waits for a shift has that time in B.");
    if (problem.traits.pauses)
        notes.emplace_back("Pauses count only as scheduled, where they lengthen the entries of A and C.");
    if (std::ranges::any_of(problem.processors,
                            [](const auto& it) { return it.calendar != none && it.longestSetup > 0; }))
        notes.emplace_back(
            "Setups take open time, so as scheduled their entries include the closed time that they span.");
}

void noteTreatments(const SystemMatrices& cycle, Repetition& repetition) {
    const Problem& problem = *cycle.timetable().problem;
    std::vector<std::string>& notes = repetition.notes;
    if (repetition.interleaved && !cycle.timetable().isPattern)
        notes.emplace_back("Processors go on overlapping the cycles as they do here.");
    if (durationsVary(*problem.scenario))
        notes.push_back(fmt::format(
            "Durations differ by cycle; {} are repeated.",
            cycle.timetable().isPattern ? "the longest" : fmt::format("those of cycle {}", cycle.cycle())));
    if (problem.traits.unavailable)
        notes.emplace_back(
            "Unavailable windows are not max-plus linear. A start that waits for the end of one "
            "has that time in B; the cycle time leaves them out.");
    if (problem.traits.capacities)
        notes.emplace_back(
            "Units of capacity pass from one operation to the next in the same pattern in every cycle.");
    if (problem.traits.calendars)
        noteClosedTime(problem, notes);
    if (problem.traits.initialFamilies)
        notes.emplace_back("The setup from an initial family happens once, and is in B.");
    if (problem.traits.deadlines)
        notes.emplace_back(
            "Deadlines and latest starts bound x(k) from above, and are not part of the system.");
}

} // namespace

Repetition repeatCycle(const SystemMatrices& cycle) {
    const bool hasPeriod = cycle.timetable().problem->scenario->cycles.period > 0;
    Repetition repetition =
        cycle.timetable().isPattern && hasPeriod ? repeatPattern(cycle) : repeatOrders(cycle);
    repetition.leavesOutShifts = hasShifts(*cycle.timetable().problem->scenario);
    judgePeriod(repetition, cycle.timetable().problem->scenario->cycles.period.toDouble());
    noteTreatments(cycle, repetition);
    return repetition;
}

std::string describePeriod(const Repetition& repetition) {
    if (repetition.spectrum.deadlock)
        return "These decisions cannot be repeated: operations would wait for each other.";
    const Scenario& scenario = *repetition.system.timetable().problem->scenario;
    const TimeDisplay times(scenario);
    const std::string period = times.exactLength(scenario.cycles.period);
    const double spare = std::abs(repetition.slack.value_or(0));
    const std::string slack = times.hasDates() ? times.length(spare) : formatNumber(spare);
    if (!repetition.sustainable.value_or(true))
        return repetition.slack.value_or(0) < 0
                   ? fmt::format("The period of {} is not sustainable: the delay grows by {} a cycle.",
                                 period, slack)
                   : fmt::format("The period of {} is longer than the links to later cycles allow.", period);
    if (!repetition.spectrum.criticalCircuit)
        return "No circuit limits how quickly cycles can follow each other.";
    if (!repetition.sustainable && scenario.cycles.period > 0)
        return fmt::format("Without closed time, the period of {} would have a slack of {} a cycle; the "
                           "shifts may take more than that.",
                           period, slack);
    if (!repetition.sustainable)
        return "The scenario sets no period; none shorter than the cycle time is sustainable.";
    return fmt::format("The period of {} is sustainable, with a slack of {} a cycle.", period, slack);
}

std::string describeCircuit(const maxplus::Circuit& circuit, const std::function<std::string(int)>& nameOf) {
    constexpr std::size_t mostNamed = 8;
    std::string text;
    for (std::size_t i = 0; i < std::min(circuit.nodes.size(), mostNamed); ++i)
        text += nameOf(circuit.nodes[i]) + " → ";
    if (circuit.nodes.size() > mostNamed)
        text += fmt::format("({} more) → ", circuit.nodes.size() - mostNamed);
    return text + nameOf(circuit.nodes.front());
}

} // namespace switchyard
