#include "core/search/rigid/rigid_shop.hpp"

#include "core/model/timing.hpp"

#include <algorithm>
#include <functional>

namespace switchyard {
namespace {

Time durationOf(const Problem& problem, int task) {
    return endOf(problem, problem.tasks[task].modes.first, 0);
}

Time startDistanceOf(const Problem& problem, const Problem::Link& link) {
    return afterLink(link, 0, durationOf(problem, link.from));
}

bool mayBeRigid(const Problem& problem) {
    // The table of collisions takes time with the square of the tasks.
    constexpr int mostTasks = 3000;
    using Traits = Problem::Traits;
    const Traits& traits = problem.traits;
    const auto isPlain = [&](const Problem::Task& task) {
        const Problem::Mode& mode = problem.modes[task.modes.first];
        return task.mandatory && task.modes.size() == 1 && (mode.duration > 0 || mode.uses.empty());
    };
    return (traits.links || traits.maxWaits) &&
           traits.hasOnly({&Traits::links, &Traits::maxWaits, &Traits::clearTimes, &Traits::setups,
                           &Traits::multiProcessor, &Traits::deadlines, &Traits::startCosts}) &&
           problem.instanceCount() > 1 && problem.taskCount() <= mostTasks &&
           std::all_of(problem.tasks.begin(), problem.tasks.end(), isPlain);
}

} // namespace

std::optional<RigidShop> RigidShop::of(const Problem& problem) {
    RigidShop shop;
    if (!mayBeRigid(problem) || !shop.findOffsets(problem))
        return std::nullopt;
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        for (int other = 0; other < problem.instanceCount(); ++other)
            shop.addCollisions(problem, instance, other);
    return shop;
}

/// Returns false unless each step of each route has one possible length, and all links hold with those.
bool RigidShop::findOffsets(const Problem& problem) {
    std::map<std::pair<int, int>, Time> leastDistances;
    for (const Problem::Link& link : problem.links) {
        Time& least = leastDistances.try_emplace({link.from, link.to}, -never).first->second;
        least = std::max(least, startDistanceOf(problem, link));
    }
    const auto leastDistance = [&](int from, int to) {
        const auto found = leastDistances.find({from, to});
        return found == leastDistances.end() ? -never : found->second;
    };
    offsets_.resize(problem.tasks.size());
    for (const Problem::Instance& instance : problem.instances) {
        Span& span = spans_.emplace_back();
        for (int previous = none; const int operation : problem.routings[instance.routing].routes.front()) {
            const int task = instance.tasks.first + operation;
            if (previous != none) {
                const Time gap = std::max(durationOf(problem, previous), leastDistance(previous, task));
                const int mode = problem.tasks[previous].modes.first;
                if (gap != -std::max(leastDistance(task, previous), startForWait(problem, previous, mode, 0)))
                    return false;
                offsets_[task] = offsets_[previous] + gap;
            }
            span.length = offsets_[task] + durationOf(problem, task);
            span.earliest = std::max(span.earliest, problem.tasks[task].earliest - offsets_[task]);
            span.latest = std::min(span.latest, problem.tasks[task].latest - offsets_[task]);
            previous = task;
        }
        span.latest = std::min(span.latest, instance.deadline - span.length);
    }
    return std::all_of(problem.links.begin(), problem.links.end(), [&](const Problem::Link& link) {
        return problem.tasks[link.from].instance == problem.tasks[link.to].instance &&
               offsets_[link.from] + startDistanceOf(problem, link) <= offsets_[link.to];
    });
}

void RigidShop::addCollisions(const Problem& problem, int instance, int other) {
    const auto modeOf = [&](int task) { return problem.tasks[task].modes.first; };
    const auto distance = [&](int first, const Problem::Use& use, int second) {
        return durationOf(problem, first) + use.clear + problem.setup(use.processor, first, second);
    };
    std::vector<Collision> found;
    for (const int own : problem.instances[instance].tasks)
        for (const Problem::Use& use : problem.usesOf(modeOf(own)))
            for (const int rival : problem.instances[other].tasks)
                if (const Problem::Use* rivalUse = problem.findUse(modeOf(rival), use.processor)) {
                    const Time together = offsets_[own] - offsets_[rival];
                    found.push_back(
                        {together - distance(rival, *rivalUse, own), together + distance(own, use, rival)});
                }
    std::ranges::sort(found, {}, &Collision::from);
    const int first = static_cast<int>(collisions_.size());
    for (const Collision& collision : found) {
        if (std::ssize(collisions_) > first && collision.from < collisions_.back().to)
            collisions_.back().to = std::max(collisions_.back().to, collision.to);
        else
            collisions_.push_back(collision);
    }
    pairs_.push_back({first, static_cast<int>(collisions_.size())});
}

} // namespace switchyard
