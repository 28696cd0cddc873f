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
    reach_ = std::max(reach_, found.empty() ? 0 : collisions_.back().to);
}

inline Time RigidShop::passCollision(Place placed, int instance, Time start) const {
    const Time distance = start - placed.start;
    Time passed = distance;
    // There are few, and looking at all without a branch is quickest.
    for (const Collision& it : collisions(placed.instance, instance))
        passed = std::max(passed, it.from < distance ? it.to : distance);
    return placed.start + passed;
}

/// Goes round the placed instances that are still near until none of them moves the start.
Time RigidShop::fitFrom(std::span<const Place> placed, int instance, Time start) const {
    for (Time tried = -never; tried != start;) {
        tried = start;
        for (auto it = placed.rbegin(); it != placed.rend() && it->start + reach_ > start; ++it)
            start = passCollision(*it, instance, start);
    }
    return start;
}

Time RigidShop::fitAfter(std::span<const Place> placed, Place former) const {
    const Time start =
        passCollision(placed.back(), former.instance, std::max(former.start, placed.back().start));
    return start == former.start ? start : fitFrom(placed, former.instance, start);
}

Time RigidShop::nextWindow(std::span<const Place> placed, int instance, Time start) const {
    Time windowEnd = never;
    for (auto it = placed.rbegin(); it != placed.rend() && it->start + reach_ > start; ++it)
        for (const Collision& collision : collisions(it->instance, instance))
            windowEnd =
                std::min(windowEnd, it->start + collision.from >= start ? it->start + collision.from : never);
    return windowEnd == never ? never : fitFrom(placed, instance, windowEnd + 1);
}

Sequence RigidShop::sequenceOf(const Problem& problem, std::span<const Place> places) const {
    Sequence sequence{.modes = std::vector<int>(problem.tasks.size())};
    std::vector<Time> starts(problem.tasks.size());
    for (const Place& place : places)
        for (const int operation : problem.routingOf(place.instance).routes.front()) {
            const int task = problem.instances[place.instance].tasks.first + operation;
            sequence.events.push_back(task);
            sequence.modes[task] = problem.tasks[task].modes.first;
            starts[task] = place.start + offset(task);
        }
    std::ranges::stable_sort(sequence.events, {}, [&](int task) { return starts[task]; });
    return sequence;
}

} // namespace switchyard
