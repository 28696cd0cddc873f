#include "core/model/explanation.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/open_time.hpp"
#include "core/model/time_format.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>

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
    : problem_(&problem), starts_(starts.begin(), starts.end()), modes_(decisions.modes),
      binding_(problem.tasks.size(), Arc{.from = none}), floors_(startFloors(problem, decisions)) {
    const ArcTable arcs(problem, decisions);
    const auto arrival = [&](const Arc& arc) { return arrivalBy(problem, modes_, arc, starts[arc.from]); };
    std::vector<Time> ready = floors_;
    for (const Arc& arc : arcs.all())
        ready[arc.to] = std::max(ready[arc.to], arrival(arc));
    // An arc binds through closed time too, unless the task could not have had an earlier shift anyway.
    const auto isTight = [&](const Arc& arc) {
        const int task = arc.to;
        return arrival(arc) == starts[task] ||
               (arrival(arc) == ready[task] &&
                waitsForShift(problem, modes_[task], ready[task], starts[task]) &&
                startFrom(problem, modes_[task], floors_[task]) < starts[task]);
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
            if (modes_[origin] == none || reached[origin] || !isOrigin(origin))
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
        return starts[task] == startFrom(problem, modes_[task], floors_[task]) ||
               reopeningAt(problem, modes_[task], starts[task]) != none;
    });

    const auto end = [&](int task) { return endOf(problem, modes_[task], starts[task]); };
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
    return formatTime(problem_->toUnits(time), problem_->scenario->timeUnit);
}

/// Names the processor whose calendar opens as the task starts.
std::string Explanation::describeShift(int task, Time ready) const {
    const Problem& problem = *problem_;
    const Time start = starts_[task];
    if (start > problem.horizon)
        return "finds no shift left";
    const bool isTooShort =
        problem.calendars[problem.modes[modes_[task]].calendar]->stretchFrom(ready).from < start;
    for (const Problem::Use& use : problem.usesOf(modes_[task]))
        if (const int calendar = problem.processors[use.processor].calendar;
            calendar != none && problem.calendars[calendar]->stretchFrom(start - 1).from == start)
            return fmt::format("waits for the {} of {} (calendar {}), at {}",
                               isTooShort ? "first shift with enough time left" : "next shift",
                               problem.processorName(use.processor), problem.scenario->calendars[calendar].id,
                               moment(start));
    return "waits for its next shift, at " + moment(start);
}

std::string Explanation::describeStep(const Arc& arc) const {
    const Time ready = starts_[arc.from] + arc.weight;
    const std::string text = describe(*problem_, arc);
    return waitsForShift(*problem_, modes_[arc.to], ready, starts_[arc.to])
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
    if (const int processor = reopeningAt(problem, modes_[task], starts_[task]); processor != none)
        return fmt::format("{} waits for {}, which is unavailable until {}", name,
                           problem.processorName(processor), time);
    if (starts_[task] == floors_[task])
        return fmt::format("{} waits for the setup from the initial family, until {}", name, time);
    if (waitsForShift(problem, modes_[task], floors_[task], starts_[task]))
        return fmt::format("{} is ready at {}, and {}", name, moment(floors_[task]),
                           describeShift(task, floors_[task]));
    return fmt::format("{} starts at {}, later than it has to", name, time);
}

std::string describe(const Problem& problem, const Arc& arc) {
    const std::string from = problem.taskName(arc.from);
    const std::string to = problem.taskName(arc.to);
    const std::string weight = (arc.weight < 0 ? "" : "+") + problem.toDecimal(arc.weight).toString();
    switch (arc.kind) {
    case Arc::Kind::Route:
        return fmt::format("{} follows {} on its route ({})", to, from, weight);
    case Arc::Kind::Order:
    case Arc::Kind::Blocking:
        return describeOrderArc(problem, arc, weight);
    case Arc::Kind::Wait:
        return fmt::format("{} is held back, since {} must follow it within {} ({})", to, from,
                           problem.toDecimal(problem.tasks[arc.to].maxWait).toString(), weight);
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
