#pragma once

#include "core/model/event_graph.hpp"

#include <numeric>

namespace switchyard {

/// The arcs of well-formed decisions, grouped by the task that they leave.
class ArcTable {
public:
    ArcTable(const Problem& problem, const Decisions& decisions) : first_(problem.tasks.size() + 2) {
        std::vector<Arc> arcs;
        arcs.reserve(2 * problem.tasks.size());
        collectArcs(problem, decisions, arcs);
        for (const Arc& arc : arcs)
            ++first_[arc.from + 2];
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        arcs_.resize(arcs.size());
        for (const Arc& arc : arcs)
            arcs_[first_[arc.from + 1]++] = arc;
    }

    std::span<const Arc> all() const { return arcs_; }
    std::span<const Arc> from(int task) const {
        return all().subspan(first_[task], first_[task + 1] - first_[task]);
    }

private:
    std::vector<int> first_;
    std::vector<Arc> arcs_;
};

} // namespace switchyard
