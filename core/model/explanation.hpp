#pragma once

#include "core/model/event_graph.hpp"

namespace switchyard {

/// What binds each start of a solution.
class Explanation {
public:
    /// The problem must outlive the explanation.
    Explanation(const Problem& problem, const Decisions& decisions, std::span<const Time> starts);

    /// The arcs that bind `task`, from the first cause on. Empty if no arc does. Their weights include
    /// pauses, but not the wait for a shift that may follow.
    std::vector<Arc> chainTo(int task) const;
    /// The chain to the task that ends last.
    std::vector<Arc> criticalPath() const { return chainTo(lastTask_); }
    int lastTask() const { return lastTask_; }
    /// Why a task that no arc binds starts when it does: "J1 is released at 3".
    std::string describeOrigin(int task) const;
    /// An arc of a chain as a sentence, with the shift that its task then waits for, if any.
    std::string describeStep(const Arc& arc) const;

private:
    std::string moment(Time time) const;
    std::string describeShift(int task, Time ready) const;

    const Problem* problem_;
    std::vector<Time> starts_;
    Decisions decisions_;
    std::vector<Arc> binding_; ///< By task; `from` is `none` where no arc binds.
    int lastTask_ = none;
    std::vector<Time> floors_;
};

/// One arc as a sentence: "J2/drill follows J1/cut on M1 (+3)".
std::string describe(const Problem& problem, const Arc& arc);

} // namespace switchyard
