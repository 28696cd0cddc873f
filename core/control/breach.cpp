#include "core/control/breach.hpp"

#include "core/model/open_time.hpp"
#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

class BreachFinder {
public:
    BreachFinder(const Problem& problem, const Solution& solution, Time now)
        : problem_(problem), solution_(solution), display_(*problem.scenario), now_(now) {}

    std::vector<Breach> run() {
        for (int instance = 0; instance < problem_.instanceCount(); ++instance)
            checkDeadline(instance);
        const std::vector<Time> leaves = leavingTimes(problem_, solution_);
        for (const int task : solution_.events) {
            checkLatestStart(task);
            checkWindows(task, leaves[task]);
            checkShift(task);
        }
        for (const std::vector<int>& route : solution_.decisions.routes)
            for (std::size_t i = 1; i < route.size(); ++i)
                checkWait(route[i - 1], route[i]);
        for (const Problem::Link& link : problem_.links)
            checkLink(link);
        return std::move(breaches_);
    }

private:
    int mode(int task) const { return solution_.decisions.modes[task]; }
    Time start(int task) const { return solution_.starts[task]; }
    Time end(int task) const { return endOf(problem_, mode(task), start(task)); }
    std::string text(Time time) const { return display_.moment(problem_.toUnits(time)); }

    Breach& add(Breach::Kind kind, int task, Time limit, Time reached, std::string message) {
        const Problem::Instance& instance = problem_.instanceOf(task);
        return breaches_.emplace_back(Breach{.kind = kind,
                                             .job = instance.job,
                                             .cycle = instance.cycle,
                                             .operation = problem_.tasks[task].operation,
                                             .limit = problem_.toDecimal(limit),
                                             .reached = problem_.toDecimal(reached),
                                             .final = problem_.tasks[task].started || limit < now_,
                                             .message = std::move(message)});
    }

    void checkDeadline(int instance) {
        const int last = solution_.decisions.routes[instance].back();
        const Time deadline = problem_.instances[instance].deadline;
        if (end(last) > deadline)
            add(Breach::Kind::Deadline, last, deadline, end(last),
                fmt::format("{} misses its deadline of {}: it is complete at {}",
                            problem_.instanceName(instance), text(deadline), text(end(last))))
                .operation = none;
    }

    void checkLatestStart(int task) {
        // A started task's own limit has given way to its pin, so it comes from the scenario.
        const Problem::Instance& instance = problem_.instanceOf(task);
        const std::optional<PerCycle>& relative =
            problem_.scenario->jobs[instance.job].operations[problem_.tasks[task].operation].latestStart;
        if (!relative)
            return;
        const Time latest = instance.begin + ticksOf(problem_, relative->at(instance.cycle));
        if (start(task) > latest)
            add(Breach::Kind::LatestStart, task, latest, start(task),
                fmt::format("{} misses its latest start of {}: it starts at {}", problem_.taskName(task),
                            text(latest), text(start(task))));
    }

    void checkWindows(int task, Time leave) {
        for (const Problem::Use& use : problem_.usesOf(mode(task))) {
            const std::vector<Problem::Window>& windows = problem_.processors[use.processor].unavailable;
            auto window = std::ranges::upper_bound(windows, start(task), {}, &Problem::Window::to);
            for (; window != windows.end() && window->from < leave; ++window) {
                Breach& breach =
                    add(Breach::Kind::Window, task, window->from, leave,
                        fmt::format("{} holds {} until {}, though it is unavailable from {}",
                                    problem_.taskName(task), problem_.processorName(use.processor),
                                    text(leave), text(window->from)));
                breach.subject = use.processor;
                // A job that is only waiting could still be moved on in time.
                breach.final = end(task) > window->from || now_ > window->from;
            }
        }
    }

    void checkShift(int task) {
        if (!overrunsShift(problem_, task))
            return;
        const Time closes =
            problem_.calendars[problem_.modes[mode(task)].calendar]->stretchFrom(start(task)).to;
        add(Breach::Kind::Shift, task, closes, end(task),
            fmt::format("{} works until {}, though closed time begins at {}", problem_.taskName(task),
                        text(end(task)), text(closes)));
    }

    void checkWait(int task, int next) {
        const Time longest = problem_.tasks[task].maxWait;
        if (longest == never || start(next) <= end(task) + longest)
            return;
        const Time limit = end(task) + longest;
        Breach& breach = add(Breach::Kind::Wait, task, limit, start(next),
                             fmt::format("{} starts at {}, but the longest wait after {} ends at {}",
                                         problem_.taskName(next), text(start(next)), problem_.taskName(task),
                                         text(limit)));
        breach.subject = problem_.tasks[next].operation;
        breach.final = problem_.tasks[next].started || limit < now_;
    }

    void checkLink(const Problem::Link& link) {
        if (mode(link.from) == none || mode(link.to) == none)
            return;
        const Time reached = link.fromEnd ? end(link.from) : start(link.from);
        const Time limit = start(link.to) - link.lag;
        if (reached > limit)
            add(Breach::Kind::Link, link.from, limit, reached,
                fmt::format("{} {} at {}, but its link to {}, which has started, asks for {} at the latest",
                            problem_.taskName(link.from), link.fromEnd ? "ends" : "starts", text(reached),
                            problem_.taskName(link.to), text(limit)))
                .subject = link.number;
    }

    const Problem& problem_;
    const Solution& solution_;
    TimeDisplay display_;
    Time now_;
    std::vector<Breach> breaches_;
};

bool canEndRoute(const Problem::Routing& routing, int operation) {
    if (routing.kind == Problem::Routing::Kind::List)
        return std::ranges::any_of(routing.routes,
                                   [&](const auto& route) { return route.back() == operation; });
    return routing.kind == Problem::Routing::Kind::AnyOrder || routing.next[operation].empty();
}

/// The last start with which some mode of the task ends by `end`.
Time lastStartToEndBy(const Problem& problem, int task, Time end) {
    Time start = -never;
    for (const int mode : problem.tasks[task].modes)
        start = std::max(start, startToEndBy(problem, mode, end));
    return start;
}

void chargeStartAfter(Problem& problem, int task, Time after, Cost penalty) {
    if (penalty == 0 || problem.tasks[task].started)
        return;
    IndexRange& costs = problem.tasks[task].costs;
    const int first = static_cast<int>(problem.costs.size());
    for (const int index : costs)
        problem.costs.push_back(Problem::StartCost(problem.costs[index]));
    problem.costs.push_back({after, 0, penalty});
    costs = {first, static_cast<int>(problem.costs.size())};
    problem.traits.startCosts = true;
    problem.traits.makespanOnly = false;
}

void softenLink(Problem& problem, int task, int number, Time limit, Cost penalty) {
    const auto link = std::ranges::find_if(
        problem.links, [&](const Problem::Link& it) { return it.from == task && it.number == number; });
    if (link == problem.links.end())
        return;
    chargeStartAfter(problem, task, link->fromEnd ? lastStartToEndBy(problem, task, limit) : limit, penalty);
    problem.links.erase(link);
}

/// Nothing else can be on the processor before the late operation has left, so the window may open then.
void openWindowLater(Problem::Processor& processor, Time from, Time leave) {
    const auto window = std::ranges::find(processor.unavailable, from, &Problem::Window::from);
    if (window == processor.unavailable.end())
        return;
    if (leave < window->to)
        window->from = leave;
    else
        processor.unavailable.erase(window);
}

} // namespace

std::vector<Time> leavingTimes(const Problem& problem, const Solution& solution) {
    std::vector<Time> leaves(problem.tasks.size());
    for (const std::vector<int>& route : solution.decisions.routes)
        for (std::size_t i = 0; i < route.size(); ++i) {
            const int task = route[i];
            leaves[task] = problem.tasks[task].blocking && i + 1 < route.size()
                               ? solution.starts[route[i + 1]]
                               : endOf(problem, solution.decisions.modes[task], solution.starts[task]);
        }
    return leaves;
}

std::vector<Breach> findBreaches(const Problem& problem, const Solution& solution, Time now) {
    return BreachFinder(problem, solution, now).run();
}

bool overrunsShift(const Problem& problem, int task) {
    const Problem::Task& it = problem.tasks[task];
    const Problem::Mode& mode = problem.modes[it.modes.first];
    return it.started && mode.calendar != none && !mode.pauses &&
           problem.calendars[mode.calendar]->stretchFrom(it.earliest).to <
               endOf(problem, it.modes.first, it.earliest);
}

void soften(Problem& problem, const Breach& breach, Cost penalty) {
    const int index = problem.findInstance(breach.job, breach.cycle);
    if (index == none)
        return;
    Problem::Instance& instance = problem.instances[index];
    const int task = instance.tasks.first + breach.operation;
    const Time limit = ticksOf(problem, breach.limit);
    if (breach.final)
        penalty = 0;
    else if (problem.costStep > 0)
        penalty = std::ceil(penalty / problem.costStep) * problem.costStep;

    switch (breach.kind) {
    case Breach::Kind::Deadline:
        instance.deadline = never;
        for (const int last : instance.tasks)
            if (canEndRoute(problem.routingOf(index), last - instance.tasks.first))
                chargeStartAfter(problem, last, lastStartToEndBy(problem, last, limit), penalty);
        break;
    case Breach::Kind::LatestStart:
        if (!problem.tasks[task].started)
            problem.tasks[task].latest = never;
        chargeStartAfter(problem, task, limit, penalty);
        break;
    case Breach::Kind::Link:
        softenLink(problem, task, breach.subject, limit, penalty);
        break;
    case Breach::Kind::Window:
        openWindowLater(problem.processors[breach.subject], limit, ticksOf(problem, breach.reached));
        break;
    case Breach::Kind::Wait:
        problem.tasks[task].maxWait = never;
        chargeStartAfter(problem, instance.tasks.first + breach.subject, limit, penalty);
        break;
    case Breach::Kind::Shift:
        problem.modes[problem.tasks[task].modes.first].calendar = none;
        break;
    }
}

} // namespace switchyard
