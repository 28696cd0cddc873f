#include "core/model/explanation.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/time_format.hpp"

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

} // namespace

Explanation::Explanation(const Problem& problem, const Decisions& decisions, std::span<const Time> starts)
    : problem_(&problem), starts_(starts.begin(), starts.end()), modes_(decisions.modes),
      binding_(problem.tasks.size(), Arc{.from = none}) {
    const ArcTable arcs(problem, decisions);
    const auto isTight = [&](const Arc& arc) { return starts[arc.from] + arc.weight == starts[arc.to]; };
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
                        queue.push_back(arc.to);
                    }
        }
    };
    growFrom([&](int task) { return !isBound[task]; });
    growFrom([&](int task) {
        return starts[task] == problem.tasks[task].earliest ||
               reopeningAt(problem, modes_[task], starts[task]) != none;
    });

    const auto end = [&](int task) { return starts[task] + problem.modes[modes_[task]].duration; };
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

std::string Explanation::describeOrigin(int task) const {
    const Problem& problem = *problem_;
    const Problem::Task& it = problem.tasks[task];
    const std::string name = problem.taskName(task);
    const std::string time = formatTime(problem.toUnits(starts_[task]), problem.scenario->timeUnit);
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
        return fmt::format("{} follows {} on {} ({})", to, from, problem.processorName(arc.subject), weight);
    case Arc::Kind::Blocking:
        return fmt::format("{} needs {}, which is blocked until {} starts ({})", to,
                           problem.processorName(arc.subject), from, weight);
    case Arc::Kind::Link:
        break;
    }
    return fmt::format("{} waits for {} by link {} ({})", to, from, problem.links[arc.subject].number + 1,
                       weight);
}

} // namespace switchyard
