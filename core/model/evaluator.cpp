#include "core/model/evaluator.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/broken_limits.hpp"
#include "core/model/explanation.hpp"
#include "core/model/objective.hpp"
#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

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

/// A circuit among the arcs by which each task was reached that `counts`, or nothing.
template <class Counts>
std::vector<Arc> findCircuit(std::span<const Arc* const> reachedBy, Counts counts) {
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
        if (counts(circuit))
            return circuit;
    }
    return {};
}

std::vector<Arc> findCircuit(std::span<const Arc* const> reachedBy) {
    return findCircuit(reachedBy, [](std::span<const Arc>) { return true; });
}

/// Whether the arc may lead back in time, and so does not order events.
bool isLag(const Arc& arc) {
    return arc.kind == Arc::Kind::Link || arc.kind == Arc::Kind::Wait;
}

class Evaluator {
public:
    Evaluator(const Problem& problem, Decisions decisions)
        : problem_(problem), arcs_(problem, decisions), solution_{.decisions = std::move(decisions)},
          performed_(problem.taskCount() - std::ranges::count(solution_.decisions.modes, none)) {
        solution_.starts = startFloors(problem, solution_.decisions);
    }

    Evaluation run() {
        const bool looksBack =
            problem_.traits.maxWaits || (problem_.traits.blocking && problem_.traits.unavailable);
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
        for (const int task : solution_.events)
            if (solution_.starts[task] > std::max(problem_.horizon, problem_.tasks[task].latest))
                return {.conflict = tooLate(task, problem_.taskName(task) + " finds no open time left")};
        const std::vector<BrokenLimit> broken = findBrokenLimits(problem_, solution_);
        finish();
        return broken.empty() ? Evaluation{.solution = std::move(solution_)} : missing(broken);
    }

private:
    int mode(int task) const { return solution_.decisions.modes[task]; }
    Time end(int task) const { return endOf(problem_, mode(task), solution_.starts[task]); }
    Time arrival(const Arc& arc) const {
        return arrivalBy(problem_, solution_.decisions.modes, arc, solution_.starts[arc.from]);
    }

    /// Puts the events in a topological order, if there is one. Without lags there must be one, even where
    /// all weights are zero: instances cannot swap processors in one instant.
    bool sortTasks(bool withLags) {
        const auto counts = [&](const Arc& arc) { return withLags || !isLag(arc); };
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
            if (!isLag(arc) && waiting_[arc.from] > 0)
                reachedBy[arc.to] = &arc;
        return findCircuit(reachedBy);
    }

    void sweepOnce() {
        std::vector<Time>& starts = solution_.starts;
        for (const int task : solution_.events) {
            starts[task] = startFrom(problem_, mode(task), starts[task]);
            for (const Arc& arc : arcs_.from(task))
                starts[arc.to] = std::max(starts[arc.to], arrival(arc));
        }
    }

    /// Whether the circuit gains time wherever it lies. Closed time only lengthens its arcs, except where a
    /// longest wait leads to the start of a task that can use up time in a pause.
    bool alwaysGains(std::span<const Arc> circuit) const {
        Time gain = 0;
        for (const Arc* before = &circuit.back(); const Arc& arc : circuit) {
            if (std::exchange(before, &arc)->kind == Arc::Kind::Wait &&
                problem_.modes[mode(arc.from)].pauses && !countsFromEnd(problem_, arc))
                return false;
            gain += arc.weight;
        }
        return gain > 0;
    }

    /// Sweeps until nothing moves. Returns the circuit that keeps the times rising, if there is one.
    /// With calendars a circuit may rise for a while and then fit, so it is followed up to the horizon.
    std::vector<Arc> correctLabels() {
        // A circuit through a pause can creep by single ticks, so the sweeps have a limit too.
        constexpr std::int64_t creepingSteps = 20'000'000;
        // Beyond the horizon times come to rest too, if it is only that a calendar has run out.
        constexpr std::int64_t sweepsBeyondHorizon = 32;
        std::int64_t mostSweeps = 4 * performed_ + creepingSteps / performed_;
        std::vector<Time>& starts = solution_.starts;
        std::vector<const Arc*> reachedBy(starts.size());
        std::vector<bool> moved(starts.size(), true);
        bool isPastHorizon = false;
        const auto raise = [&](int task, Time start, const Arc* arc) {
            if (start <= starts[task])
                return;
            starts[task] = start;
            reachedBy[task] = arc;
            moved[task] = true;
            isPastHorizon |= start > problem_.horizon;
        };
        const auto isMoved = [&](int task) -> bool { return moved[task]; };
        for (std::int64_t sweeps = 0; std::ranges::any_of(solution_.events, isMoved); ++sweeps) {
            for (const int task : solution_.events) {
                if (!moved[task])
                    continue;
                raise(task, startFrom(problem_, mode(task), starts[task]), reachedBy[task]);
                moved[task] = false;
                for (const Arc& arc : arcs_.from(task))
                    raise(arc.to, arrival(arc), &arc);
            }
            if (isPastHorizon)
                mostSweeps = std::min(mostSweeps, sweeps + sweepsBeyondHorizon);
            const auto isEndless = [&](std::span<const Arc> circuit) {
                return sweeps > mostSweeps || alwaysGains(circuit);
            };
            if (std::vector<Arc> circuit = findCircuit(reachedBy, isEndless); !circuit.empty())
                return circuit;
            for (const Arc& arc : arcs_.all())
                if (problem_.traits.unavailable && arc.kind == Arc::Kind::Route &&
                    problem_.tasks[arc.from].blocking)
                    raise(arc.from, startFrom(problem_, mode(arc.from), starts[arc.from], starts[arc.to]),
                          nullptr);
        }
        return {};
    }

    Evaluation missing(std::span<const BrokenLimit> broken) {
        const auto text = [&](Time time) {
            return TimeDisplay(*problem_.scenario).exactMoment(problem_.toDecimal(time));
        };
        const auto [task, isDeadline, limit, reached] = broken.front();
        const std::string cause =
            isDeadline ? fmt::format("{} has its deadline at {}, but cannot be complete before {}",
                                     problem_.instanceName(problem_.tasks[task].instance), text(limit),
                                     text(reached))
                       : fmt::format("{} must start by {}, but cannot before {}", problem_.taskName(task),
                                     text(limit), text(reached));
        Evaluation evaluation{.conflict = tooLate(task, cause)};
        Time excess = 0;
        for (const BrokenLimit& it : broken)
            excess = std::min(never, excess + it.excess());
        if (solution_.starts[solution_.events.back()] <= problem_.horizon)
            evaluation.conflict->miss = std::make_shared<const Miss>(Miss{std::move(solution_), excess});
        return evaluation;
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
        solution_.cost = termsCost(problem_, completions) + setupsCost(problem_, solution_.decisions.orders);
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
