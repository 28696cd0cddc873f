#pragma once

#include "core/model/event_graph.hpp"

namespace switchyard {

/// The latest starts that keep to a solution's decisions and to some limits. It lowers the starts from those
/// until every rule of time holds. The rules are monotone, so the latest of two solutions is one too, and no
/// step passes the greatest.
class Residuation {
public:
    /// The solution's times must be valid. Both must outlive this object.
    Residuation(const Problem& problem, const Solution& given);

    /// Lifts all limits.
    void reset();
    /// Limits a start, but never to less than the given one. `origin` is the caller's number for the limit.
    void lower(int task, Time start, int origin = none);
    void settle();

    /// `never` if no limit bears on it.
    Time startOf(int task) const { return starts_[task]; }
    int originOf(int task) const { return origins_[task]; }

private:
    void passOn(int task);

    const Problem& problem_;
    const Solution& given_;
    std::vector<Arc> arcs_;     ///< By the task that they lead to.
    std::vector<int> firstArc_; ///< By task, and one more.
    std::vector<int> next_;     ///< By task, on its route.
    std::vector<Time> starts_;
    std::vector<int> origins_;
    std::vector<char> moved_;
};

} // namespace switchyard
