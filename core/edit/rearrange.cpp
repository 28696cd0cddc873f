#include "core/edit/rearrange.hpp"

#include "core/edit/unit_turns.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/open_time.hpp"

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::size_t mostRouteChoices = 24;

bool hasOneUnit(const Problem& problem, const Problem::Use& use) {
    return problem.processors[use.processor].capacity == 1;
}

void takeOutOfOrders(const Problem& problem, Decisions& decisions, int task) {
    for (const Problem::Use& use : problem.usesOf(decisions.modes[task]))
        std::erase(decisions.orders[use.processor], task);
    decisions.modes[task] = none;
}

void insertAtTime(const Timetable& timetable, std::vector<int>& tasks, int task, double time) {
    const auto isLater = [&](int other) {
        return !timetable.problem->tasks[other].started && middleOfWork(timetable, other) > time;
    };
    tasks.insert(std::ranges::find_if(tasks, isLater), task);
}

/// About when a task that was dropped with its middle at `time` would start between its new neighbours.
double likelyStart(const Timetable& timetable, const Decisions& decisions, int task, double time) {
    const Problem& problem = *timetable.problem;
    double start = time - static_cast<double>(problem.modes[decisions.modes[task]].duration) / 2;
    for (const Problem::Use& use : problem.usesOf(decisions.modes[task])) {
        if (!hasOneUnit(problem, use))
            continue;
        const std::vector<int>& order = decisions.orders[use.processor];
        const auto place = std::ranges::find(order, task);
        if (place != order.begin())
            start = std::max(start, static_cast<double>(timetable.end(place[-1])));
        if (place + 1 != order.end())
            start = std::min(start, static_cast<double>(timetable.start(place[1])));
    }
    return start;
}

/// Moves the instance's tasks in `order` just far enough to agree with `leading`, another processor's order.
void followOrder(const Problem& problem, std::span<const int> leading, int instance,
                 std::vector<int>& order) {
    std::vector<int> side(problem.instances.size()); // −1 before the instance, 1 after it.
    bool isPast = false;
    for (const int task : leading) {
        isPast |= problem.tasks[task].instance == instance;
        side[problem.tasks[task].instance] = isPast ? 1 : -1;
    }
    const auto isOwn = [&](int task) { return problem.tasks[task].instance == instance; };
    const auto isOn = [&](int wanted) {
        return [&, wanted](int task) { return !isOwn(task) && side[problem.tasks[task].instance] == wanted; };
    };
    std::stable_partition(std::ranges::find_if(order, isOn(1)), order.end(), isOwn);
    std::stable_partition(std::find_if(order.rbegin(), order.rend(), isOn(-1)), order.rend(), isOwn);
}

/// Carries the instance's place on a processor on through every chain of same-order groups.
void spreadOrder(const Problem& problem, Decisions& decisions, int instance, int processor) {
    std::vector<int> reached{processor};
    for (std::size_t next = 0; next < reached.size(); ++next)
        for (const int leading = reached[next]; const std::vector<int>& group : problem.sameOrder)
            if (std::ranges::count(group, leading) > 0)
                for (const int other : group)
                    if (std::ranges::count(reached, other) == 0) {
                        followOrder(problem, decisions.orders[leading], instance, decisions.orders[other]);
                        reached.push_back(other);
                    }
}

/// Puts the tasks of `instance` behind those of `other`, or before them.
void passInOrder(const Problem& problem, std::vector<int>& order, int instance, int other, bool behind) {
    const auto isOf = [&](int wanted) {
        return [&problem, wanted](int task) { return problem.tasks[task].instance == wanted; };
    };
    if (behind)
        std::stable_partition(std::find_if(order.rbegin(), order.rend(), isOf(other)), order.rend(),
                              isOf(instance));
    else
        std::stable_partition(std::ranges::find_if(order, isOf(other)), order.end(), isOf(instance));
}

bool allowsTasks(const Problem& problem, int instance, std::vector<int> route) {
    for (int& task : route)
        task = problem.tasks[task].operation;
    return problem.routingOf(instance).allows(route);
}

void collectGraphRoutes(const Problem::Routing& routing, std::vector<std::vector<int>>& routes) {
    std::vector<std::vector<int>> open;
    for (const int entry : routing.entries)
        open.push_back({entry});
    while (!open.empty() && routes.size() < mostRouteChoices) {
        std::vector<int> path = std::move(open.back());
        open.pop_back();
        const std::vector<int>& successors = routing.next[path.back()];
        for (const int next : successors)
            open.emplace_back(path).push_back(next);
        if (successors.empty())
            routes.push_back(std::move(path));
    }
}

/// Every order of a few operations; of more, those that swap two neighbours.
void collectPermutations(std::vector<int> route, std::vector<std::vector<int>>& routes) {
    if (route.size() <= 4) {
        std::ranges::sort(route);
        do
            routes.push_back(route);
        while (std::ranges::next_permutation(route).found);
        return;
    }
    for (std::size_t i = 1; i < std::min(route.size(), mostRouteChoices); ++i) {
        routes.push_back(route);
        std::swap(routes.back()[i - 1], routes.back()[i]);
    }
}

/// Puts an instance back into the orders, task by task.
class RouteFitter {
public:
    enum class Manner { PushAside, FirstGap, Last };

    RouteFitter(const Timetable& timetable, Decisions others, Manner manner)
        : timetable_(timetable), problem_(*timetable.problem), decisions_(std::move(others)),
          manner_(manner) {}

    Decisions fit(int instance, const std::vector<int>& route) && {
        decisions_.routes[instance] = route;
        std::vector<MovedTask> moved;
        Time ready = 0;
        for (const int task : route) {
            ready = std::max(ready, problem_.tasks[task].earliest);
            int best = none;
            Time bestStart = never;
            Time bestEnd = never;
            for (const int mode : problem_.tasks[task].modes) {
                const Time start = startIn(task, mode, ready);
                if (const Time end = endOf(problem_, mode, start); best == none || end < bestEnd)
                    std::tie(best, bestStart, bestEnd) = std::tuple(mode, start, end);
            }
            insert(task, best, bestStart);
            moved.push_back({task, static_cast<double>(bestStart)});
            ready = bestEnd;
        }
        return withUnitsHandedOut(timetable_, std::move(decisions_), moved);
    }

private:
    bool isOwn(int other, int task) const {
        return problem_.tasks[other].instance == problem_.tasks[task].instance;
    }

    Time startIn(int task, int mode, Time ready) const {
        Time start = startFrom(problem_, mode, ready);
        for (const Problem::Use& use : problem_.usesOf(mode))
            for (const int other : decisions_.orders[use.processor]) {
                if (isOwn(other, task) || (!hasOneUnit(problem_, use) && manner_ != Manner::Last))
                    continue;
                const Time limit = manner_ == Manner::PushAside ? ready : endOf(problem_, mode, start);
                if (manner_ == Manner::Last || timetable_.start(other) < limit)
                    start = startFrom(problem_, mode, std::max(start, timetable_.end(other)));
            }
        return start;
    }

    void insert(int task, int mode, Time start) {
        decisions_.modes[task] = mode;
        for (const Problem::Use& use : problem_.usesOf(mode)) {
            std::vector<int>& order = decisions_.orders[use.processor];
            const auto staysBefore = [&](int other) {
                return isOwn(other, task) || problem_.mustPrecede(use.processor, other, task) ||
                       (timetable_.end(other) <= start && !problem_.mustPrecede(use.processor, task, other));
            };
            order.insert(std::find_if(order.rbegin(), order.rend(), staysBefore).base(), task);
        }
    }

    const Timetable& timetable_;
    const Problem& problem_;
    Decisions decisions_;
    Manner manner_;
};

} // namespace

int modeHolding(const Timetable& timetable, int task, int processor) {
    const Problem& problem = *timetable.problem;
    if (const int present = timetable.solution.decisions.modes[task]; problem.findUse(present, processor))
        return present;
    int best = none;
    for (const int mode : problem.tasks[task].modes)
        if (problem.findUse(mode, processor) &&
            (best == none || problem.modes[mode].duration < problem.modes[best].duration))
            best = mode;
    return best;
}

double middleOfWork(const Timetable& timetable, int task) {
    const Problem::Mode& mode = timetable.problem->modes[timetable.solution.decisions.modes[task]];
    const Time start = timetable.start(task);
    const Time half = mode.duration - mode.duration / 2;
    const Time done =
        mode.pauses ? timetable.problem->calendars[mode.calendar]->afterWork(start, half) : start + half;
    return static_cast<double>(done) - (mode.duration % 2 == 0 ? 0 : 0.5);
}

Decisions moveTask(const Timetable& timetable, int task, int mode, double time) {
    const Problem& problem = *timetable.problem;
    const int instance = problem.tasks[task].instance;
    Decisions decisions = timetable.solution.decisions;
    takeOutOfOrders(problem, decisions, task);
    decisions.modes[task] = mode;
    for (const Problem::Use& use : problem.usesOf(mode)) {
        insertAtTime(timetable, decisions.orders[use.processor], task, time);
        for (const std::vector<int>& group : problem.sameOrder)
            if (std::ranges::count(group, use.processor) > 0)
                for (const int other : group)
                    if (other != use.processor)
                        followOrder(problem, decisions.orders[use.processor], instance,
                                    decisions.orders[other]);
    }
    std::vector<int> route = decisions.routes[instance];
    std::erase(route, task);
    insertAtTime(timetable, route, task, time);
    if (allowsTasks(problem, instance, route))
        decisions.routes[instance] = std::move(route);
    const MovedTask moved{task, likelyStart(timetable, decisions, task, time)};
    return withUnitsHandedOut(timetable, std::move(decisions), {&moved, 1});
}

bool isSamePlan(const Timetable& timetable, const Decisions& decisions) {
    const Problem& problem = *timetable.problem;
    const Solution& present = timetable.solution;
    if (decisions == present.decisions)
        return true;
    if (!problem.traits.capacities || decisions.routes != present.decisions.routes ||
        decisions.modes != present.decisions.modes)
        return false;
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        if (problem.processors[processor].capacity == 1 &&
            decisions.orders[processor] != present.decisions.orders[processor])
            return false;
    const std::optional<Solution> other = evaluate(problem, decisions).solution;
    return other && std::ranges::all_of(present.events, [&](int task) {
               return other->starts[task] == present.starts[task];
           });
}

std::optional<double> timePastNeighbour(const Timetable& timetable, int task, int step) {
    const Problem& problem = *timetable.problem;
    const int mode = timetable.solution.decisions.modes[task];
    const auto uses = problem.usesOf(mode);
    if (uses.empty())
        return std::nullopt;
    const Problem::Use& use = *std::ranges::min_element(
        uses, {}, [&](const Problem::Use& it) { return problem.processors[it.processor].capacity; });
    const std::vector<int>& order = timetable.solution.decisions.orders[use.processor];
    const std::ptrdiff_t place = std::ranges::find(order, task) - order.begin() + step;
    if (place < 0 || place >= std::ssize(order))
        return std::nullopt;
    const double level = hasOneUnit(problem, use) ? middleOfWork(timetable, order[place])
                                                  : static_cast<double>(timetable.start(order[place])) +
                                                        static_cast<double>(problem.modes[mode].duration) / 2;
    return level + 0.25 * step;
}

std::vector<std::vector<int>> routeChoices(const Timetable& timetable, int instance) {
    const Problem& problem = *timetable.problem;
    const Problem::Routing& routing = problem.routingOf(instance);
    const int first = problem.instances[instance].tasks.first;
    std::vector<int> present = timetable.solution.decisions.routes[instance];
    for (int& task : present)
        task -= first;

    std::vector<std::vector<int>> routes;
    if (routing.kind == Problem::Routing::Kind::List)
        routes = routing.routes;
    else if (routing.kind == Problem::Routing::Kind::Graph)
        collectGraphRoutes(routing, routes);
    else
        collectPermutations(present, routes);
    std::erase_if(routes, [&](const std::vector<int>& route) { return !routing.allows(route); });
    if (std::ranges::count(routes, present) == 0)
        routes.insert(routes.begin(), present);
    for (std::vector<int>& route : routes)
        for (int& operation : route)
            operation += first;
    return routes;
}

Decisions changeRoute(const Timetable& timetable, int instance, const std::vector<int>& route) {
    using enum RouteFitter::Manner;
    const Problem& problem = *timetable.problem;
    Decisions others = timetable.solution.decisions;
    for (const int task : others.routes[instance])
        takeOutOfOrders(problem, others, task);
    std::optional<Decisions> best;
    Cost bestCost = infiniteCost;
    for (const RouteFitter::Manner manner : {PushAside, FirstGap, Last}) {
        Decisions fitted = RouteFitter(timetable, others, manner).fit(instance, route);
        const std::optional<Solution> solution = evaluate(problem, fitted).solution;
        const Cost cost = solution ? solution->cost : infiniteCost;
        if (!best || cost < bestCost)
            std::tie(best, bestCost) = std::pair(std::move(fitted), cost);
    }
    return std::move(*best);
}

int holderNear(const Timetable& timetable, int task) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    int holder = none;
    bool isPast = false;
    for (const int step : decisions.routes[problem.tasks[task].instance]) {
        if (!problem.usesOf(decisions.modes[step]).empty() && (!isPast || holder == none))
            holder = step;
        isPast |= step == task;
    }
    return holder;
}

Decisions moveTrain(const Timetable& timetable, int task, double time) {
    constexpr int mostPassings = 400;
    const Problem& problem = *timetable.problem;
    const int instance = problem.tasks[task].instance;
    const int mode = timetable.solution.decisions.modes[task];
    const bool isLater = time > middleOfWork(timetable, task);
    Decisions decisions = moveTask(timetable, task, mode, time);
    for (const Problem::Use& use : problem.usesOf(mode))
        spreadOrder(problem, decisions, instance, use.processor);
    // Each circuit has a place where the train still has its old turn. The change is carried on to there.
    const auto hasOldTurn = [&](const Arc& arc) {
        const Problem::Task& own = problem.tasks[isLater ? arc.from : arc.to];
        const Problem::Task& other = problem.tasks[isLater ? arc.to : arc.from];
        return (arc.kind == Arc::Kind::Order || arc.kind == Arc::Kind::Blocking) &&
               own.instance == instance && other.instance != instance && !problem.tasks[arc.from].started &&
               problem.processors[arc.subject].capacity == 1;
    };
    for (int passing = 0; passing < mostPassings; ++passing) {
        const std::optional<Conflict> conflict = evaluate(problem, decisions).conflict;
        if (!conflict || conflict->kind != Conflict::Kind::Circuit)
            break;
        const auto arc = std::ranges::find_if(conflict->chain, hasOldTurn);
        if (arc == conflict->chain.end())
            break;
        passInOrder(problem, decisions.orders[arc->subject], instance,
                    problem.tasks[isLater ? arc->to : arc->from].instance, isLater);
        spreadOrder(problem, decisions, instance, arc->subject);
    }
    return decisions;
}

} // namespace switchyard
