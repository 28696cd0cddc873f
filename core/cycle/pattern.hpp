#pragma once

#include "core/cycle/cycle_problem.hpp"
#include "core/model/decisions.hpp"

namespace switchyard::cycle {

/// start(to) + cycles × period ≥ start(from) + weight: `to`, that many cycles later, waits for `from`.
struct CycleArc {
    enum class Kind : std::uint8_t {
        // These also say which of two events in one instant is the first.
        Route,
        Order, ///< `to` takes processor `subject`, or units of it, after task `leader`.
        Turn,  ///< `to` starts no earlier than `leader` on processor `subject`, which has several units.
        // These do not.
        Link, ///< Number `subject`.
        Wait,
        Earliest,
        FirstSetup, ///< From the initial family of processor `subject`.
        Latest,
        Deadline,
        Span,
    };
    int from;
    int to;
    Time weight;
    int cycles;
    Kind kind;
    int subject = none;
    int leader = none;

    bool isInstant() const { return weight == 0 && kind <= Kind::Turn; }
};

/// What every cycle does. Its starts, taken modulo the period, also give each processor's order with the
/// cycle offsets. So a search states new orders by moving starts, which need not fit until they are settled.
struct Pattern {
    std::vector<std::vector<int>> routes; ///< By job, its tasks in order.
    std::vector<int> modes;               ///< By task; `none` off the route.
    std::vector<Time> starts;
    std::vector<int> ranks; ///< Of starts in one instant, the lower comes first. Settled ones are even.
    Time period = never;
    std::vector<CycleArc> circuit; ///< One that allows no shorter period.

    int offsetOf(int task) const { return static_cast<int>(floorOf(starts[task], period)); }
    /// The fewest cycles by which b must be later than a to start after it.
    int firstAfter(int a, int b) const {
        return static_cast<int>(
                   floorOf(starts[a] - starts[b] - (std::pair(ranks[a], a) < std::pair(ranks[b], b) ? 1 : 0),
                           period)) +
               1;
    }
};

/// When the task has left its processors, and at the start of which task that is settled.
struct Leaving {
    int node;
    Time after;
};
/// `next` follows the task on its route, or is `none`.
inline Leaving leavingOf(const CycleProblem& problem, int task, int mode, int next) {
    return problem.once.tasks[task].blocking && next != none ? Leaving{next, 0}
                                                             : Leaving{task, problem.duration(mode)};
}

/// By task, the next on its route or `none`.
void listSuccessors(const Pattern& pattern, std::vector<int>& next);

/// A schedule of the single cycle, with a period so long that cycles do not meet.
Pattern patternOf(const CycleProblem& problem, const Solution& solution);
/// The first cycle of a schedule, at the given period. Nothing unless each job follows a route in it.
/// Throws InputError for an unknown name.
std::optional<Pattern> patternOf(const CycleProblem& problem, const Schedule& schedule, Time period);

/// All of the scenario's cycles under a settled pattern, in the order of events.
std::vector<ScheduledOperation> unroll(const CycleProblem& problem, const Pattern& pattern,
                                       const Scenario& scenario, std::span<const Disturbance> disturbances);

} // namespace switchyard::cycle
