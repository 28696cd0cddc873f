#include "core/model/evaluator.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/explanation.hpp"
#include "core/model/objective.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The last arcs of a chain, a line each.
std::string describeChain(const Problem& problem, std::span<const Arc> chain) {
    constexpr std::size_t mostShown = 12;
    std::string text;
    if (chain.size() > mostShown) {
        text = fmt::format("\n  … {} earlier steps", chain.size() - mostShown);
        chain = chain.last(mostShown);
    }
    for (const Arc& arc : chain)
        text += "\n  " + describe(problem, arc);
    return text;
}

/// A circuit among the arcs by which each task was reached, or nothing.
std::vector<Arc> findCircuit(std::span<const Arc* const> reachedBy) {
    std::vector<int> walk(reachedBy.size(), none);
    for (int origin = 0; origin < std::ssize(reachedBy); ++origin) {
        int task = origin;
        for (; walk[task] == none && reachedBy[task] != nullptr; task = reachedBy[task]->from)
            walk[task] = origin;
        if (walk[task] != origin)
            continue;
        std::vector<Arc> circuit{*reachedBy[task]};
        while (circuit.back().from != task)
            circuit.push_back(*reachedBy[circuit.back().from]);
        std::ranges::reverse(circuit);
        return circuit;
    }
    return {};
}

class Evaluator {
public:
    Evaluator(const Problem& problem, Decisions decisions)
        : problem_(problem), arcs_(problem, decisions), solution_{.decisions = std::move(decisions)},
          performed_(problem.taskCount() - std::ranges::count(solution_.decisions.modes, none)) {
        solution_.starts.reserve(problem.tasks.size());
        for (const Problem::Task& task : problem.tasks)
            solution_.starts.push_back(task.earliest);
    }

    Evaluation run() {
        const bool looksBack = problem_.traits.blocking && problem_.traits.unavailable;
        std::vector<Arc> circuit;
        if (!looksBack && sortTasks(true))
            sweepOnce();
        else
            circuit = sortTasks(false) ? correctLabels() : findDeadlock();
        if (!circuit.empty()) {
            const std::string message =
                "these operations wait for each other:" + describeChain(problem_, circuit);
            return {.conflict = Conflict{Conflict::Kind::Circuit, message, std::move(circuit)}};
        }
        if (std::optional<Conflict> late = findLateTask())
            return {.conflict = std::move(late)};
        finish();
        return {.solution = std::move(solution_)};
    }

private:
    int mode(int task) const { return solution_.decisions.modes[task]; }
    Time end(int task) const { return solution_.starts[task] + problem_.modes[mode(task)].duration; }

    /// Puts the events in a topological order, if there is one. Without links there must be one, even where
    /// all weights are zero: instances cannot swap processors in one instant.
    bool sortTasks(bool withLinks) {
        const auto counts = [&](const Arc& arc) { return withLinks || arc.kind != Arc::Kind::Link; };
        waiting_.assign(problem_.tasks.size(), 0);
        for (const Arc& arc : arcs_.all())
            waiting_[arc.to] += counts(arc) ? 1 : 0;
        std::vector<int>& order = solution_.events;
        order.clear();
        for (int task = 0; task < problem_.taskCount(); ++task)
            if (waiting_[task] == 0 && mode(task) != none)
                order.push_back(task);
        for (std::size_t i = 0; i < order.size(); ++i)
            for (const Arc& arc : arcs_.from(order[i]))
                if (counts(arc) && --waiting_[arc.to] == 0)
                    order.push_back(arc.to);
        return std::ssize(order) == performed_;
    }

    std::vector<Arc> findDeadlock() const {
        std::vector<const Arc*> reachedBy(problem_.tasks.size());
        for (const Arc& arc : arcs_.all())
            if (arc.kind != Arc::Kind::Link && waiting_[arc.from] > 0)
                reachedBy[arc.to] = &arc;
        return findCircuit(reachedBy);
    }

    void sweepOnce() {
        std::vector<Time>& starts = solution_.starts;
        for (const int task : solution_.events) {
            if (problem_.traits.unavailable)
                starts[task] = problem_.startPastWindows(mode(task), starts[task]);
            for (const Arc& arc : arcs_.from(task))
                starts[arc.to] = std::max(starts[arc.to], starts[task] + arc.weight);
        }
    }

    /// Sweeps until nothing moves. Returns the positive circuit that keeps the times rising, if there is one.
    std::vector<Arc> correctLabels() {
        std::vector<Time>& starts = solution_.starts;
        std::vector<const Arc*> reachedBy(starts.size());
        std::vector<bool> moved(starts.size(), true);
        const auto raise = [&](int task, Time start, const Arc* arc) {
            if (start <= starts[task])
                return;
            starts[task] = start;
            reachedBy[task] = arc;
            moved[task] = true;
        };
        const auto isMoved = [&](int task) -> bool { return moved[task]; };
        while (std::ranges::any_of(solution_.events, isMoved)) {
            for (const int task : solution_.events) {
                if (!moved[task])
                    continue;
                raise(task, problem_.startPastWindows(mode(task), starts[task]), nullptr);
                moved[task] = false;
                for (const Arc& arc : arcs_.from(task))
                    raise(arc.to, starts[task] + arc.weight, &arc);
            }
            if (std::vector<Arc> circuit = findCircuit(reachedBy); !circuit.empty())
                return circuit;
            for (const Arc& arc : arcs_.all())
                if (arc.kind == Arc::Kind::Route && problem_.tasks[arc.from].blocking)
                    raise(arc.from,
                          problem_.startPastWindows(mode(arc.from), starts[arc.from], starts[arc.to]),
                          nullptr);
        }
        return {};
    }

    std::optional<Conflict> findLateTask() const {
        const auto text = [&](Time time) { return problem_.toDecimal(time).toString(); };
        for (const int task : solution_.events)
            if (solution_.starts[task] > problem_.tasks[task].latest)
                return tooLate(task, fmt::format("{} must start by {}, but cannot before {}",
                                                 problem_.taskName(task), text(problem_.tasks[task].latest),
                                                 text(solution_.starts[task])));
        for (int instance = 0; instance < problem_.instanceCount(); ++instance) {
            const int last = solution_.decisions.routes[instance].back();
            if (end(last) > problem_.instances[instance].deadline)
                return tooLate(last,
                               fmt::format("{} has its deadline at {}, but cannot be complete before {}",
                                           problem_.instanceName(instance),
                                           text(problem_.instances[instance].deadline), text(end(last))));
        }
        return std::nullopt;
    }

    Conflict tooLate(int task, const std::string& cause) const {
        const Explanation explanation(problem_, solution_.decisions, solution_.starts);
        std::vector<Arc> chain = explanation.chainTo(task);
        const std::string origin = explanation.describeOrigin(chain.empty() ? task : chain.front().from);
        return {Conflict::Kind::TooLate, cause + ":\n  " + origin + describeChain(problem_, chain), chain,
                task};
    }

    void finish() {
        std::ranges::stable_sort(solution_.events, {}, [&](int task) { return solution_.starts[task]; });
        std::vector<Time> completions;
        completions.reserve(problem_.instances.size());
        for (const std::vector<int>& route : solution_.decisions.routes)
            completions.push_back(end(route.back()));
        solution_.cost = termsCost(problem_, completions);
        if (problem_.traits.startCosts)
            for (const int task : solution_.events)
                solution_.cost += startCost(problem_, task, solution_.starts[task]);
    }

    const Problem& problem_;
    ArcTable arcs_;
    Solution solution_;
    std::ptrdiff_t performed_;
    std::vector<int> waiting_;
};

} // namespace

Evaluation evaluate(const Problem& problem, Decisions decisions) {
    if (std::optional<std::string> fault = findDecisionFault(problem, decisions))
        return {.conflict = Conflict{Conflict::Kind::Decisions, std::move(*fault)}};
    return Evaluator(problem, std::move(decisions)).run();
}

} // namespace switchyard
