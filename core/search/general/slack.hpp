#pragma once

#include "core/search/general/event_list.hpp"

namespace switchyard {

/// How far the events of a list can be pushed: the backward pass of the critical path method. Pauses are
/// taken as they are now, and what pushes earlier events is left out, so with those it is an estimate.
class Slack {
public:
    struct Limits {
        Time free; ///< The latest start that costs nothing.
        Time hard; ///< The latest start that misses no further deadline.
    };

    /// Follows every arc backwards from the deadlines and from what the objective measures.
    void measure(const EventList& list);
    /// Saves that work: until the next measure(), any push costs.
    void assumeNone() { isMeasured_ = false; }

    Limits of(const EventList& list, int task) const {
        return isMeasured_
                   ? limits_[task]
                   : Limits{list[task].start, std::max(list[task].start, list.problem().tasks[task].latest)};
    }

private:
    void limitCompletions(const EventList& list);

    std::vector<Limits> limits_;
    std::vector<Time> completions_;
    std::vector<Time> costless_;
    bool isMeasured_ = false;
};

} // namespace switchyard
