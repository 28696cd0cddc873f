#include "core/search/learning/group_bound.hpp"

#include "core/model/event_graph.hpp"
#include "core/model/objective.hpp"
#include "core/model/timing.hpp"
#include "core/search/bounds/quick_terms.hpp"

#include <algorithm>
#include <tuple>

namespace switchyard::learning {

bool GroupBound::appliesTo(const Problem& problem) {
    constexpr std::int64_t mostVisits = 100'000'000;
    return problem.traits.blocking && (problem.traits.startCosts || problem.weights.tardiness > 0) &&
           std::ssize(problem.instances) * problem.taskCount() <= mostVisits;
}

GroupBound::GroupBound(const Problem& problem)
    : problem_(problem), alone_(problem), otherTerms_(quickBoundBesideSums(problem)) {}

Cost GroupBound::bound() const {
    constexpr double rounding = 1e-13;
    Cost sum = otherTerms_;
    Cost size = std::abs(sum);
    for (const Group& group : groups_) {
        sum += group.bound;
        size += std::abs(group.bound);
    }
    return groupOf_.size() < problem_.instances.size() ? -infiniteCost : sum - rounding * size;
}

bool GroupBound::advance(const Run& run) {
    constexpr std::int64_t mostWork = 1'000'000'000;
    if (std::shared_ptr<const Solution> best = run.incumbent.best(); best != best_)
        read(std::move(best));
    if (const int instance = static_cast<int>(groupOf_.size()); instance < problem_.instanceCount()) {
        groupOf_.push_back(instance);
        prove(run, groups_.emplace_back(
                       Group{{instance}, completionCost(problem_, instance, alone_.completions[instance])}));
    } else if (const std::optional<Merger> merger = chooseMerger()) {
        Group& first = groups_[merger->first];
        Group& second = groups_[merger->second];
        Group merged{.bound = first.bound + second.bound};
        std::ranges::merge(first.instances, second.instances, std::back_inserter(merged.instances));
        if (prove(run, merged) || isCheaper(first.bound + second.bound, merged.bound)) {
            for (const int member : merged.instances)
                groupOf_[member] = static_cast<int>(groups_.size());
            first = second = {};
            groups_.push_back(std::move(merged));
        } else {
            failedWith_[*merger] = work_;
        }
    } else {
        work_ *= 4;
    }
    run.incumbent.raiseBound(bound());
    return work_ <= mostWork;
}

void GroupBound::read(std::shared_ptr<const Solution> best) {
    best_ = std::move(best);
    const std::vector<Time>& starts = best_->starts;
    const std::vector<int>& modes = best_->decisions.modes;
    ownCosts_.clear();
    for (int instance = 0; const std::vector<int>& route : best_->decisions.routes) {
        ownCosts_.push_back(
            completionCost(problem_, instance++, endOf(problem_, modes[route.back()], starts[route.back()])));
        for (const int task : route)
            ownCosts_.back() += startCost(problem_, task, starts[task]);
    }
    std::vector<Arc> arcs;
    collectArcs(problem_, best_->decisions, arcs);
    contacts_.clear();
    for (const Arc& arc : arcs)
        if (const std::pair ends(problem_.tasks[arc.from].instance, problem_.tasks[arc.to].instance);
            ends.first != ends.second && arrivalBy(problem_, modes, arc, starts[arc.from]) >= starts[arc.to])
            contacts_.push_back(ends);
    std::ranges::sort(contacts_);
    contacts_.erase(std::unique(contacts_.begin(), contacts_.end()), contacts_.end());
}

Cost GroupBound::ownCostOf(std::span<const int> instances) const {
    Cost sum = 0;
    for (const int instance : instances)
        sum += ownCosts_[instance];
    return sum;
}

/// Among the smallest, the one that leaves most of its cost in the best schedule unexplained.
std::optional<GroupBound::Merger> GroupBound::chooseMerger() const {
    std::optional<std::tuple<std::size_t, Cost, Merger>> chosen;
    for (const auto& [a, b] : contacts_) {
        const Merger merger = std::minmax(groupOf_[a], groupOf_[b]);
        if (merger.first == merger.second ||
            (failedWith_.contains(merger) && failedWith_.at(merger) == work_))
            continue;
        const Group& first = groups_[merger.first];
        const Group& second = groups_[merger.second];
        const Cost proved = first.bound + second.bound;
        const Cost reached = ownCostOf(first.instances) + ownCostOf(second.instances);
        const std::tuple candidate(first.instances.size() + second.instances.size(), proved - reached,
                                   merger);
        if (isCheaper(proved, reached) && (!chosen || candidate < *chosen))
            chosen = candidate;
    }
    return chosen ? std::optional(std::get<Merger>(*chosen)) : std::nullopt;
}

bool GroupBound::prove(const Run& run, Group& group) const {
    if (!isCheaper(group.bound, ownCostOf(group.instances)))
        return true;
    if (Model::pairCount(problem_, group.instances) > Model::mostPairs)
        return false;
    Model model(problem_, alone_, group.instances);
    model.guideBy(*best_);
    Ladder ladder(model);
    ladder.narrow(model.leastTotalFrom(group.bound), model.totalBelow(ownCostOf(group.instances)));
    while (!ladder.isClosed() && model.engine.work() < work_ && !run.shouldStop())
        if (ladder.climb(run, work_ / 10) == Engine::Outcome::Stuck)
            break;
    group.bound = std::max(group.bound, model.costFrom(ladder.least()));
    return ladder.isClosed();
}

} // namespace switchyard::learning
