#include "core/model/timing.hpp"
#include "core/search/learning/encoder.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace switchyard::learning {
namespace {

using RoutingKind = Problem::Routing::Kind;

template <class Visit>
void forEachStepOf(std::span<const int> route, Visit visit) {
    int previous = none;
    for (const int operation : route)
        visit(std::pair(std::exchange(previous, operation), operation));
    visit(std::pair(previous, none));
}

std::set<std::pair<int, int>> possibleSteps(const Problem::Routing& routing) {
    std::set<std::pair<int, int>> steps;
    if (routing.kind == RoutingKind::List) {
        for (const std::vector<int>& route : routing.routes)
            forEachStepOf(route, [&](std::pair<int, int> step) { steps.insert(step); });
        return steps;
    }
    const bool isFree = routing.kind == RoutingKind::AnyOrder;
    for (const int entry : isFree ? routing.topological : routing.entries)
        steps.emplace(none, entry);
    for (const int from : routing.topological) {
        if (isFree || routing.next[from].empty())
            steps.emplace(from, none);
        for (const int to : isFree ? routing.topological : routing.next[from])
            if (to != from)
                steps.emplace(from, to);
    }
    return steps;
}

/// Of an operation, those that come before it on all of its routes, each with the least time between the
/// starts.
using SureGaps = std::map<int, Time>;

SureGaps gapsAfter(SureGaps gaps, int operation, Time duration) {
    gaps[operation] = 0;
    for (auto& [earlier, gap] : gaps)
        gap += duration;
    return gaps;
}

void addWayIn(std::optional<SureGaps>& known, const SureGaps& further) {
    if (!known) {
        known = further;
        return;
    }
    std::erase_if(*known, [&](const auto& entry) { return !further.contains(entry.first); });
    for (auto& [earlier, gap] : *known)
        gap = std::min(gap, further.at(earlier));
}

} // namespace

void Encoder::addInstance(int instance) {
    const Problem::Instance& it = problem_.instances[instance];
    const Problem::Routing& routing = problem_.routingOf(instance);
    for (const int task : it.tasks)
        addTask(task);
    const std::map<Step, Literal> steps = addSteps(instance);
    std::vector<std::vector<std::pair<int, Literal>>> exits(it.tasks.size());
    for (const auto& [step, flag] : steps)
        if (step.first != none)
            exits[step.first].emplace_back(step.second == none ? none : it.tasks.first + step.second, flag);
    for (const int task : it.tasks)
        addNext(task, exits[task - it.tasks.first]);

    Moment& completion = completions_[instance];
    if (routing.isFixed()) {
        completion = tasks_[it.tasks.first + routing.routes.front().back()].end;
    } else {
        completion = addTime(alone_.completions[instance], truth);
        for (const int task : it.tasks)
            if (tasks_[task].performed != falsity)
                network_.addArc(tasks_[task].end + alone_.tails[task], completion, tasks_[task].performed);
        if (routing.kind == RoutingKind::AnyOrder)
            addFreeOrder(instance, steps);
        else
            addSureGaps(instance);
        if (routing.kind == RoutingKind::List)
            addListedRoutes(instance, steps);
    }
    network_.addClause({completion.by(it.deadline)});
}

void Encoder::addTask(int task) {
    const Problem::Task& given = problem_.tasks[task];
    TaskTimes& it = tasks_[task];
    const bool isOnNoRoute = alone_.tails[task] >= never;
    it.performed = given.mandatory ? truth
                   : isOnNoRoute   ? falsity
                                   : addChoice({Meaning::Kind::Performed, task});
    it.start = addTime(alone_.heads[task], it.performed);
    model_.starts[task] = it.start.variable;
    network_.addClause({!it.performed, it.start.by(given.latest)});
    it.end = it.start + problem_.shortestDuration(task);
    for (const int mode : given.modes)
        if (it.end.variable == it.start.variable &&
            (problem_.modes[mode].pauses || problem_.modes[mode].duration != it.end.offset)) {
            const Moment soonest = it.end;
            it.end = addTime(network_.trail.earliest(soonest), it.performed);
            network_.addOrder(soonest, it.end, truth);
        }
    addModes(task);
}

void Encoder::addModes(int task) {
    const IndexRange modes = problem_.tasks[task].modes;
    const TaskTimes& it = tasks_[task];
    std::vector<Literal> flags;
    for (const int mode : modes) {
        const Problem::Mode& given = problem_.modes[mode];
        const Literal flag = modes.size() == 1 || it.performed == falsity
                                 ? it.performed
                                 : addChoice({Meaning::Kind::Performed, task, none, mode});
        flags.push_back(model_.inMode[mode] = flag);
        network_.addClause({!flag, it.performed});
        network_.addArc(it.start + given.duration, it.end, flag);
        const Problem& problem = problem_;
        if (given.pauses)
            addBend(it.start, it.end, flag,
                    [&problem, mode](Time start) { return endOf(problem, mode, start); });
        if (given.calendar != none || problem.traits.unavailable)
            addBend(it.start, it.start, flag,
                    [&problem, mode](Time ready) { return startFrom(problem, mode, ready); });
    }
    addAtMostOne(flags);
    flags.push_back(!it.performed);
    network_.addClause(std::move(flags));
}

/// Each performed task has one step out and a step in. Arcs allow no circuit, so those make one route.
std::map<Encoder::Step, Literal> Encoder::addSteps(int instance) {
    const IndexRange own = problem_.instances[instance].tasks;
    const Problem::Routing& routing = problem_.routingOf(instance);
    std::map<Step, Literal> steps;
    bool needsSteps = routing.kind != RoutingKind::AnyOrder || !routing.forbidden.empty();
    for (const int task : own)
        needsSteps = needsSteps || problem_.tasks[task].blocking || problem_.tasks[task].maxWait != never;
    if (!needsSteps)
        return steps;
    const auto taskOf = [&](int operation) { return operation == none ? none : own.first + operation; };
    const auto performed = [&](int operation) {
        return operation == none ? truth : tasks_[taskOf(operation)].performed;
    };
    const std::set<Step> possible = possibleSteps(routing);
    std::map<int, int> exitCounts;
    std::map<int, int> entryCounts;
    for (const auto& [from, to] : possible) {
        ++exitCounts[from];
        ++entryCounts[to];
    }
    std::map<int, std::vector<Literal>> exits;
    std::map<int, std::vector<Literal>> entries;
    for (const auto& [from, to] : possible) {
        const Literal flag = exitCounts[from] == 1 ? performed(from)
                             : entryCounts[to] == 1
                                 ? performed(to)
                                 : addChoice({Meaning::Kind::Step, taskOf(from), taskOf(to)});
        exits[from].push_back(steps[{from, to}] = flag);
        entries[to].push_back(flag);
        network_.addClause({!flag, performed(from)});
        network_.addClause({!flag, performed(to)});
    }
    for (int operation = none; operation < own.size(); ++operation)
        for (std::vector<Literal> flags : {exits[operation], entries[operation]}) {
            addAtMostOne(flags);
            flags.push_back(!performed(operation));
            network_.addClause(std::move(flags));
        }
    return steps;
}

void Encoder::addNext(int task, std::span<const std::pair<int, Literal>> exits) {
    TaskTimes& it = tasks_[task];
    for (const auto& [next, flag] : exits)
        if (next != none)
            network_.addOrder(it.end, tasks_[next].start, flag);
    const Problem::Task& given = problem_.tasks[task];
    const bool goesOn = std::ranges::any_of(exits, [](const auto& exit) { return exit.first != none; });
    if (!goesOn || (!given.blocking && given.maxWait == never))
        return;
    if (exits.size() == 1) {
        it.next = tasks_[exits.front().first].start;
    } else {
        it.next = addTime(network_.trail.earliest(it.end), it.performed);
        network_.addOrder(it.end, it.next, truth);
        for (const auto& [next, flag] : exits)
            if (next != none)
                network_.addOrder(tasks_[next].start, it.next, flag);
    }
    for (const int mode : given.modes)
        addWaitLimits(task, mode);
}

/// What makes a task start later if its route goes on late.
void Encoder::addWaitLimits(int task, int mode) {
    const Problem& problem = problem_;
    const TaskTimes& it = tasks_[task];
    const Literal flag = model_.inMode[mode];
    if (problem.tasks[task].maxWait != never && problem.modes[mode].pauses)
        addBend(it.next, it.start, flag,
                [&problem, task, mode](Time next) { return startForWait(problem, task, mode, next); });
    else if (problem.tasks[task].maxWait != never)
        network_.addArc(it.next + startForWait(problem, task, mode, 0), it.start, flag);
    if (!problem.tasks[task].blocking)
        return;
    for (const Problem::Use& use : problem.usesOf(mode))
        if (const auto& windows = problem.processors[use.processor].unavailable; !windows.empty())
            addBend(it.next, it.start, flag, [&windows](Time leaves) {
                const auto later = std::ranges::lower_bound(windows, leaves, {}, &Problem::Window::from);
                return later == windows.begin() ? -never : std::prev(later)->to;
            });
}

void Encoder::addListedRoutes(int instance, const std::map<Step, Literal>& steps) {
    std::vector<Literal> routes;
    std::map<Step, std::vector<Literal>> takers;
    for (const std::vector<int>& route : problem_.routingOf(instance).routes) {
        const Literal flag = addChoice({Meaning::Kind::Route, instance, static_cast<int>(routes.size())});
        routes.push_back(flag);
        forEachStepOf(route, [&](Step step) {
            network_.addClause({!flag, steps.at(step)});
            takers[step].push_back(flag);
        });
    }
    network_.addClause(std::move(routes));
    for (auto& [step, flags] : takers) {
        flags.push_back(!steps.at(step));
        network_.addClause(std::move(flags));
    }
}

void Encoder::addFreeOrder(int instance, const std::map<Step, Literal>& steps) {
    const IndexRange own = problem_.instances[instance].tasks;
    std::vector<Stint> stints;
    PairTable before(own.size());
    for (const int b : own) {
        stints.push_back({sideOf(model_.starts[b]), 0, problem_.shortestDuration(b), truth});
        for (int a = own.first; a < b; ++a) {
            const Literal flag = addChoice({Meaning::Kind::Before, a, b});
            network_.addOrder(tasks_[a].end, tasks_[b].start, flag);
            network_.addOrder(tasks_[b].end, tasks_[a].start, !flag);
            before.set(a - own.first, b - own.first, flag);
            before.set(b - own.first, a - own.first, !flag);
        }
    }
    network_.addRule(oneAtATime(std::move(stints), std::move(before)));
    for (const std::vector<int>& route : problem_.routingOf(instance).forbidden) {
        std::vector<Literal> deviations;
        forEachStepOf(
            route, [&](Step step) { deviations.push_back(steps.contains(step) ? !steps.at(step) : truth); });
        network_.addClause(std::move(deviations));
    }
}

/// Lets bounds pass a fork before the route is chosen.
void Encoder::addSureGaps(int instance) {
    constexpr int mostOperations = 1000; // The work is quadratic.
    const IndexRange own = problem_.instances[instance].tasks;
    const Problem::Routing& routing = problem_.routingOf(instance);
    if (own.size() > mostOperations)
        return;
    const auto durationOf = [&](int operation) { return problem_.shortestDuration(own.first + operation); };
    std::vector<std::optional<SureGaps>> gaps(own.size());
    if (routing.kind == RoutingKind::List) {
        for (const std::vector<int>& route : routing.routes)
            for (SureGaps passed; const int operation : route) {
                addWayIn(gaps[operation], passed);
                passed = gapsAfter(std::move(passed), operation, durationOf(operation));
            }
    } else {
        for (const int entry : routing.entries)
            gaps[entry].emplace();
        for (const int operation : routing.topological)
            for (const int next : routing.next[operation])
                addWayIn(gaps[next],
                         gapsAfter(gaps[operation].value_or(SureGaps()), operation, durationOf(operation)));
    }
    for (int operation = 0; operation < own.size(); ++operation) {
        if (!gaps[operation] || gaps[operation]->empty())
            continue;
        const auto [nearest, least] =
            *std::ranges::min_element(*gaps[operation], {}, &SureGaps::value_type::second);
        const SureGaps& beyond = *gaps[nearest];
        for (const auto& [earlier, gap] : *gaps[operation])
            if (const auto via = beyond.find(earlier); via == beyond.end() || via->second + least < gap)
                network_.addArc(tasks_[own.first + earlier].start + gap, tasks_[own.first + operation].start);
    }
}

} // namespace switchyard::learning
