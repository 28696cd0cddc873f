#include "core/milp/formulation/draft.hpp"
#include "core/milp/formulation/shift_size.hpp"
#include "core/milp/formulation/solver_units.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace switchyard::milp {
namespace {

/// The tasks in an order that follows the arcs; fewer of them if the arcs hold a circuit.
std::vector<int> sortAlongArcs(std::span<const int> modes, const std::vector<std::vector<int>>& followers) {
    std::vector<int> waitsFor(modes.size());
    for (const std::vector<int>& list : followers)
        for (const int task : list)
            ++waitsFor[task];
    std::vector<int> order;
    for (int task = 0; task < std::ssize(modes); ++task)
        if (modes[task] != none && waitsFor[task] == 0)
            order.push_back(task);
    for (std::size_t next = 0; next < order.size(); ++next)
        for (const int task : followers[order[next]])
            if (--waitsFor[task] == 0)
                order.push_back(task);
    return order;
}

/// Tasks give back their units in the order in which the values have others wait for that. A task that needs
/// no time to clear is also gone when its own instance comes again.
void orderReturns(const Problem& problem, std::span<const Formulation::Handover> handovers,
                  std::span<const double> values, Decisions& decisions) {
    std::map<std::pair<int, int>, int> turns; // Both by processor and task.
    std::map<std::pair<int, int>, int> goneBy;
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        const std::vector<int>& order = decisions.orders[processor];
        std::map<int, int> lastOfInstance;
        for (int turn = 0; turn < std::ssize(order) && problem.processors[processor].capacity > 1; ++turn) {
            turns[{processor, order[turn]}] = turn;
            goneBy[{processor, order[turn]}] = static_cast<int>(order.size());
            const auto [last, isFirst] = lastOfInstance.try_emplace(problem.tasks[order[turn]].instance);
            if (!isFirst && problem.findUse(decisions.modes[last->second], processor)->clear == 0)
                goneBy[{processor, last->second}] = turn;
            last->second = order[turn];
        }
    }
    for (const auto& [processor, arc] : handovers) {
        const auto giver = goneBy.find({processor, arc.from});
        const auto taker = turns.find({processor, arc.to});
        if (giver != goneBy.end() && taker != turns.end() && arc.when.holds(values))
            giver->second = std::min(giver->second, taker->second);
    }
    for (int processor = 0; processor < std::ssize(decisions.returns); ++processor)
        std::ranges::stable_sort(decisions.returns[processor], {}, [&](int task) {
            return goneBy[{processor, task}];
        });
}

} // namespace

ModelSize Formulation::size() const {
    return {static_cast<double>(program.integerCount()), static_cast<double>(program.rowCount()),
            static_cast<double>(program.entries.size())};
}

std::optional<Decisions> Formulation::decode(const Problem& problem, std::span<const double> values) const {
    std::vector<int> modes(problem.tasks.size(), none);
    for (int task = 0; task < problem.taskCount(); ++task)
        for (const int mode : problem.tasks[task].modes)
            if (modeConditions[mode].holds(values))
                modes[task] = mode;
    std::vector<std::vector<int>> followers(problem.tasks.size());
    for (const Precedence& arc : precedences)
        if (modes[arc.from] != none && modes[arc.to] != none && arc.when.holds(values))
            followers[arc.from].push_back(arc.to);
    const std::vector<int> events = sortAlongArcs(modes, followers);
    if (std::ssize(events) + std::ranges::count(modes, none) < problem.taskCount())
        return std::nullopt;
    Decisions decisions = decisionsFromEvents(problem, events, modes);
    orderReturns(problem, handovers, values, decisions);
    return decisions;
}

std::vector<double> Formulation::encode(const Problem& problem, const Solution& solution) const {
    Replay replay(problem, solution);
    std::vector<double> values;
    for (const Meaning& meaning : meanings) {
        const LinearProgram::Column& column = program.columns[values.size()];
        const double scale = meaning.isTime ? unit : 1;
        // Tasks off the route, and parts that may not be negative, are brought within their bounds.
        replay.values.push_back(std::clamp(meaning.valueIn(replay) - meaning.origin,
                                           std::round(column.lower / scale),
                                           std::round(column.upper / scale)));
        values.push_back(replay.values.back() * scale);
    }
    return values;
}

Formulation formulate(const Problem& problem, const FormulationOptions& options) {
    requireBuildable(problem, options);
    const TimeWindows windows = computeWindows(problem, options.cutoff, options.shouldStop);
    if (problem.traits.calendars)
        requireBuildable(problem, options, windows);
    Formulation formulation;
    Builder builder(formulation, options, options.userUnits ? 0 : windows.begin());
    Draft draft{problem, options, windows, formulation, builder, visitsOf(problem)};
    draft.holds.resize(problem.processors.size());
    draft.chosen.resize(problem.modes.size());
    formulation.modeConditions.resize(problem.modes.size());
    for (int task = 0; task < problem.taskCount(); ++task)
        draft.tasks.push_back(
            {builder.time({"start", "the start of %t", {task}}, windows.earliest[task], windows.latest[task],
                          [=](const Replay& replay) { return replay.starts[task]; })});
    if (!windows.feasible)
        builder.forbid({"no_schedule", "the time windows leave no schedule"}, Condition::always());
    addRouting(draft);
    addTiming(draft);
    addOrdering(draft);
    addRanks(draft);
    addObjective(draft);
    if (options.keepsTicks)
        return formulation;
    if (options.userUnits)
        builder.finish(static_cast<double>(problem.tick.millionths()), Decimal::scale);
    else
        builder.finish(1, ticksPerSolverUnit(windows.span()));
    return formulation;
}

} // namespace switchyard::milp
