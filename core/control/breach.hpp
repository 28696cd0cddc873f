#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// A limit on lateness that a plan does not keep. The plant cannot refuse to be late, so control reports
/// these and carries on. It names its place by positions in the scenario, and so outlives the problem of one
/// step.
struct Breach {
    enum class Kind {
        Deadline,
        LatestStart,
        Link,   ///< The operation comes too late for one that has started, by link `subject`.
        Window, ///< The operation holds processor `subject` into the unavailable window that opens at
                ///< `limit`.
        Wait,   ///< The job's operation `subject` follows this one after more than its longest wait.
        Shift,  ///< The operation cannot pause, and works on into the closed time that begins at `limit`.
    };
    Kind kind;
    int job;
    int cycle;
    int operation = none;
    int subject = none;
    Decimal limit;
    Decimal reached;     ///< When the operation starts, ends or leaves, where `limit` was allowed.
    bool final = false;  ///< No plan can mend it any more.
    std::string message; ///< In the user's names.

    bool isSameAs(const Breach& other) const {
        return kind == other.kind && job == other.job && cycle == other.cycle &&
               operation == other.operation && subject == other.subject && limit == other.limit;
    }
};

inline Time ticksOf(const Problem& problem, Decimal time) {
    return time.millionths() / problem.tick.millionths();
}

/// By task, when it leaves its processors.
std::vector<Time> leavingTimes(const Problem& problem, const Solution& solution);

/// The limits of `problem` that the solution, which is one of a looser problem, does not keep.
std::vector<Breach> findBreaches(const Problem& problem, const Solution& solution, Time now);

/// Whether a task that has started and cannot pause is still at work when closed time begins.
bool overrunsShift(const Problem& problem, int task);

/// Lifts the limit. Unless the breach is final, passing the limit then costs `penalty`.
void soften(Problem& problem, const Breach& breach, Cost penalty);

} // namespace switchyard
