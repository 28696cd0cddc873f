#include "core/milp/formulation/draft.hpp"

namespace switchyard::milp {
namespace {

/// Drops arcs that cannot lie on a circuit, because nothing leads to them or away from them.
void dropDeadEnds(std::vector<Draft::InstantArc>& arcs, int nodes) {
    constexpr int mostPasses = 20;
    for (int pass = 0; pass < mostPasses; ++pass) {
        std::vector<bool> entered(nodes);
        std::vector<bool> left(nodes);
        for (const Draft::InstantArc& arc : arcs)
            left[arc.from] = entered[arc.to] = true;
        if (std::erase_if(
                arcs, [&](const Draft::InstantArc& arc) { return !entered[arc.from] || !left[arc.to]; }) == 0)
            return;
    }
}

Expression rankColumn(Draft& draft, int node) {
    const int count = draft.problem.taskCount();
    const int task = node % count;
    if (node < count)
        return draft.builder.number({"rank", "the place of the start of %t among all events", {task}}, 0,
                                    2 * count,
                                    [=](const Replay& replay) { return 2 * replay.positions[task]; });
    return draft.builder.number({"leave_rank", "the place of the leaving of %t among all events", {task}}, 0,
                                2 * count, [=](const Replay& replay) {
                                    const int next = replay.successors[task];
                                    return 2 * replay.positions[next == none ? task : next] + 1;
                                });
}

} // namespace

// Times rule out every circuit but one of weight zero. Ranks that rise along each arc rule out those.
void addRanks(Draft& draft) {
    const int count = draft.problem.taskCount();
    dropDeadEnds(draft.instantArcs, 2 * count);
    std::vector<Expression> ranks(2 * count);
    for (const Draft::InstantArc& arc : draft.instantArcs) {
        for (const int node : {arc.from, arc.to})
            if (ranks[node].entries.empty())
                ranks[node] = rankColumn(draft, node);
        draft.builder.require(
            {"no_swap", "in one instant, %t moves before %t", {arc.from % count, arc.to % count}},
            ranks[arc.to] - ranks[arc.from] - 1, arc.when);
    }
}

} // namespace switchyard::milp
