#pragma once

#include "core/model/time_arithmetic.hpp"

/// The search for a pattern that repeats. A period is a ratio, and so no multiple of the scenario's tick: all
/// times in this namespace are in millionths of the scenario's unit, and relative to the cycle's beginning.
namespace switchyard::cycle {

/// One cycle that stands for all. Each value that differs by cycle is taken at its hardest.
struct CycleProblem {
    /// Throws InputError for a flawed scenario, a span out of range, or times too large to repeat.
    CycleProblem(const Scenario& scenario, int periods, std::span<const Disturbance> disturbances = {});

    /// `to` is `cycles` cycles later than `from`.
    struct Link {
        int from;
        int to;
        Time lag;
        bool fromEnd;
        int cycles;
    };

    Time fine(Time ticks) const { return ticks * once.tick.millionths(); }
    Time duration(int mode) const { return fine(once.modes[mode].duration); }
    Time setup(int processor, int before, int after) const {
        return fine(once.setup(processor, before, after));
    }
    int jobOf(int task) const { return once.tasks[task].instance; }
    int taskCount() const { return once.taskCount(); }
    /// The node that stands for the cycle's beginning. Those of the tasks' starts come before it.
    int origin() const { return taskCount(); }

    /// The cycle by itself, with the makespan as its objective. Each pattern is a schedule of it.
    Problem once;
    int span;
    std::optional<int> overtake;
    std::vector<Link> links; ///< As the scenario lists them.
    /// By mode, the most from its start to the next on its route, or `never`: the longest wait after the
    /// least duration of any cycle.
    std::vector<Time> longestStays;
    std::vector<int> unevenTasks; ///< Those with a longest wait whose duration differs by cycle.
    Time longestPeriod = 1;       ///< Orders that can repeat at all can do so with a period up to this.
};

/// Whether tasks are so tied to each other that few can move alone.
inline bool isRigid(const CycleProblem& problem) {
    const Problem::Traits& traits = problem.once.traits;
    return traits.blocking || traits.maxWaits || traits.sameOrder || !problem.links.empty();
}

inline double toUnits(Time time) {
    return Decimal::fromMillionths(time).toDouble();
}

} // namespace switchyard::cycle
