#include "core/model/explanation.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/open_time.hpp"
#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

/// The processor of the mode that reopens at `time`, or `none`.
int reopeningAt(const Problem& problem, int mode, Time time) {
    for (const Problem::Use& use : problem.usesOf(mode))
        if (std::ranges::binary_search(problem.processors[use.processor].unavailable, time, {},
                                       &Problem::Window::to))
            return use.processor;
    return none;
}

/// Whether the calendar is all that keeps a task that is ready from starting before `start`.
bool waitsForShift(const Problem& problem, int mode, Time ready, Time start) {
    return ready < start && problem.modes[mode].calendar != none &&
           startFrom(problem, mode, ready) == start && reopeningAt(problem, mode, start) == none;
}

bool opensAt(const Problem& problem, int calendar, Time time) {
    return calendar != none && problem.calendars[calendar]->stretchFrom(time - 1).from == time;
}

/// The least starts for the decisions, but none later than in `given`.
std::vector<Time> leastStartsUpTo(const Problem& problem, const Decisions& decisions,
                                  std::span<const Time> given) {
    const ArcTable arcs(problem, decisions);
    std::vector<Time> starts = startFloors(problem, decisions);
    for (bool moved = true; std::exchange(moved, false);) {
        const auto raise = [&](int task, Time ready, Time heldUntil) {
            const Time start = std::min(given[task], startFrom(problem, decisions.modes[task],
                                                               std::max(starts[task], ready), heldUntil));
            moved |= start > starts[task];
            starts[task] = start;
        };
        for (const Arc& arc : arcs.all()) {
            const bool blocks = arc.kind == Arc::Kind::Route && problem.tasks[arc.from].blocking;
            raise(arc.from, -never, blocks ? starts[arc.to] : -never);
            raise(arc.to, arrivalBy(problem, decisions.modes, arc, starts[arc.from]), -never);
        }
    }
    return starts;
}

std::string describeOrderArc(const Problem& problem, const Arc& arc, const std::string& weight) {
    const std::string from = problem.taskName(arc.from);
    const std::string to = problem.taskName(arc.to);
    const std::string& processor = problem.processorName(arc.subject);
    const int capacity = problem.processors[arc.subject].capacity;
    if (capacity > 1)
        return fmt::format("{} waits for {}, whose {} units are not free for it until {} {} ({})", to,
                           processor, capacity, from, arc.kind == Arc::Kind::Order ? "is done" : "starts",
                           weight);
    if (arc.kind == Arc::Kind::Order)
        return fmt::format("{} follows {} on {} ({})", to, from, processor, weight);
    return fmt::format("{} needs {}, which is blocked until {} starts ({})", to, processor, from, weight);
}

} // namespace

Explanation::Explanation(const Problem& problem, const Decisions& decisions, std::span<const Time> starts)
    : problem_(&problem), starts_(starts.begin(), starts.end()), decisions_(decisions),
      binding_(problem.tasks.size(), Arc{.from = none}), floors_(startFloors(problem, decisions)) {
    const ArcTable arcs(problem, decisions);
    const auto arrival = [&](const Arc& arc) {
        return arrivalBy(problem, decisions_.modes, arc, starts[arc.from]);
    };
    std::vector<Time> ready = floors_;
    for (const Arc& arc : arcs.all())
        ready[arc.to] = std::max(ready[arc.to], arrival(arc));
    // An arc binds through closed time too, unless the task could not have had an earlier shift anyway.
    const auto isTight = [&](const Arc& arc) {
        const int task = arc.to;
        return arrival(arc) == starts[task] ||
               (arrival(arc) == ready[task] &&
                waitsForShift(problem, decisions_.modes[task], ready[task], starts[task]) &&
                startFrom(problem, decisions_.modes[task], floors_[task]) < starts[task]);
    };
    std::vector<bool> isBound(starts.size());
    for (const Arc& arc : arcs.all())
        if (isTight(arc))
            isBound[arc.to] = true;

    // Growing the chains forwards from their origins keeps them out of zero circuits.
    std::vector<bool> reached(starts.size());
    std::vector<int> queue;
    const auto growFrom = [&](auto isOrigin) {
        for (int origin = 0; origin < problem.taskCount(); ++origin) {
            if (decisions_.modes[origin] == none || reached[origin] || !isOrigin(origin))
                continue;
            reached[origin] = true;
            queue.assign(1, origin);
            for (std::size_t i = 0; i < queue.size(); ++i)
                for (const Arc& arc : arcs.from(queue[i]))
                    if (!reached[arc.to] && isTight(arc)) {
                        reached[arc.to] = true;
                        binding_[arc.to] = arc;
                        binding_[arc.to].weight = arrival(arc) - starts[arc.from];
                        queue.push_back(arc.to);
                    }
        }
    };
    growFrom([&](int task) { return !isBound[task]; });
    growFrom([&](int task) {
        return starts[task] == startFrom(problem, decisions_.modes[task], floors_[task]) ||
               reopeningAt(problem, decisions_.modes[task], starts[task]) != none;
    });

    // Longest waits and links can tie tasks together, which then move on until all of them fit their shifts.
    if (problem.traits.calendars) {
        growFrom([&](int task) {
            return opensAt(problem, problem.modes[decisions.modes[task]].calendar, starts[task]);
        });
        growFrom([&](int task) {
            return std::ranges::any_of(arcs.from(task), [&](const Arc& arc) {
                return (arc.kind == Arc::Kind::Wait || arc.kind == Arc::Kind::Link) && isTight(arc);
            });
        });
    }

    const auto end = [&](int task) { return endOf(problem, decisions_.modes[task], starts[task]); };
    for (const std::vector<int>& route : decisions.routes)
        if (lastTask_ == none || end(route.back()) > end(lastTask_))
            lastTask_ = route.back();
}

std::vector<Arc> Explanation::chainTo(int task) const {
    std::vector<Arc> chain;
    for (; binding_[task].from != none; task = binding_[task].from)
        chain.push_back(binding_[task]);
    std::ranges::reverse(chain);
    return chain;
}

std::string Explanation::moment(Time time) const {
    return TimeDisplay(*problem_->scenario).moment(problem_->toUnits(time));
}

/// Names the processor whose calendar opens as the task starts.
std::string Explanation::describeShift(int task, Time ready) const {
    const Problem& problem = *problem_;
    const Time start = starts_[task];
    if (start > problem.horizon)
        return "finds no shift left";
    const bool isTooShort =
        problem.calendars[problem.modes[decisions_.modes[task]].calendar]->stretchFrom(ready).from < start;
    for (const Problem::Use& use : problem.usesOf(decisions_.modes[task]))
        if (const int calendar = problem.processors[use.processor].calendar;
            opensAt(problem, calendar, start))
            return fmt::format("waits for the {} of {} (calendar {}), at {}",
                               isTooShort ? "first shift with enough time left" : "next shift",
                               problem.processorName(use.processor), problem.scenario->calendars[calendar].id,
                               moment(start));
    return "waits for its next shift, at " + moment(start);
}

std::string Explanation::describeStep(const Arc& arc) const {
    const Time ready = starts_[arc.from] + arc.weight;
    const std::string text = describe(*problem_, arc);
    return waitsForShift(*problem_, decisions_.modes[arc.to], ready, starts_[arc.to])
               ? text + ", and then " + describeShift(arc.to, ready)
               : text;
}

std::string Explanation::describeOrigin(int task) const {
    const Problem& problem = *problem_;
    const Problem::Task& it = problem.tasks[task];
    const std::string name = problem.taskName(task);
    const std::string time = moment(starts_[task]);
    if (it.started)
        return fmt::format("{} started at {}", name, time);
    if (starts_[task] == problem.instanceOf(task).release)
        return fmt::format("{} is released at {}", problem.instanceName(it.instance), time);
    if (starts_[task] == it.earliest)
        return fmt::format("{} {} {}", name,
                           it.latest == it.earliest ? "is fixed at" : "may not start before", time);
    if (const int processor = reopeningAt(problem, decisions_.modes[task], starts_[task]); processor != none)
        return fmt::format("{} waits for {}, which is unavailable until {}", name,
                           problem.processorName(processor), time);
    if (starts_[task] == floors_[task])
        return fmt::format("{} waits for the setup from the initial family, until {}", name, time);
    if (waitsForShift(problem, decisions_.modes[task], floors_[task], starts_[task]))
        return fmt::format("{} is ready at {}, and {}", name, moment(floors_[task]),
                           describeShift(task, floors_[task]));
    if (problem.traits.calendars && leastStartsUpTo(problem, decisions_, starts_)[task] == starts_[task])
        return fmt::format(
            "{} starts at {}, as soon as both it and the work that is tied to it fit their shifts", name,
            time);
    return fmt::format("{} starts at {}, later than it has to", name, time);
}

std::string describe(const Problem& problem, const Arc& arc) {
    const std::string from = problem.taskName(arc.from);
    const std::string to = problem.taskName(arc.to);
    const TimeDisplay display(*problem.scenario);
    const std::string weight =
        (arc.weight < 0 ? "" : "+") + display.exactLength(problem.toDecimal(arc.weight));
    switch (arc.kind) {
    case Arc::Kind::Route:
        return fmt::format("{} follows {} on its route ({})", to, from, weight);
    case Arc::Kind::Order:
    case Arc::Kind::Blocking:
        return describeOrderArc(problem, arc, weight);
    case Arc::Kind::Wait:
        return fmt::format("{} is held back, since {} must follow it within {} ({})", to, from,
                           display.exactLength(problem.toDecimal(problem.tasks[arc.to].maxWait)), weight);
    case Arc::Kind::Turn:
        return fmt::format("{} has its turn on {} after {} ({})", to, problem.processorName(arc.subject),
                           from, weight);
    case Arc::Kind::Link:
        break;
    }
    return fmt::format("{} waits for {} by link {} ({})", to, from, problem.links[arc.subject].number + 1,
                       weight);
}

} // namespace switchyard
