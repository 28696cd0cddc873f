#include "core/solve/past_work.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/open_time.hpp"
#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

/// Runs the started tasks through the rules of time, from their planned starts on. One that has to move is a
/// conflict, and one that reaches the present has not started after all.
class PastExaminer {
public:
    PastExaminer(const Problem& problem, std::span<const ScheduledOperation> planned, Decimal now)
        : problem_(problem), display_(*problem.scenario), now_(ticks(now)),
          modes_(problem.tasks.size(), none), next_(problem.tasks.size(), none) {
        for (const int task : problem.past)
            modes_[task] = problem.tasks[task].modes.first;
        std::vector<int> previous(problem.instances.size(), none);
        for (const int task : findTasks(problem, planned))
            if (const int before = std::exchange(previous[problem.tasks[task].instance], task);
                before != none)
                next_[before] = task;
    }

    PastWork run() {
        restart();
        settle(decisionsFromTimes(problem_, problem_.past, modes_, starts_));
        // Times that are not valid do not tell who hands units to whom.
        if (culprit_ != none && problem_.traits.capacities) {
            restart();
            settle(decisionsFromEvents(problem_, problem_.past, modes_));
        }
        Solution begun{.decisions = {.modes = modes_}, .starts = starts_, .events = problem_.past};
        std::erase_if(begun.events, [&](int task) { return starts_[task] >= now_; });
        std::ranges::stable_sort(begun.events, {}, [&](int task) { return starts_[task]; });
        PastWork work{.shifted = scheduleOf(problem_, begun).operations};
        for (const int task : begun.events)
            if (const Time latest = ownLimit(task, &Operation::latestStart, never); starts_[task] > latest) {
                work.canShift = false;
                if (culprit_ == none || plannedStart(task) > latest)
                    work.conflict = conflictOf(
                        task, fmt::format("its latest start is {}. Ease that limit", moment(latest)), false);
                break;
            }
        if (culprit_ != none && !work.conflict)
            work.conflict = conflictOf(culprit_, cause_, work.canShift);
        return work;
    }

private:
    Time ticks(Decimal time) const { return time.millionths() / problem_.tick.millionths(); }
    std::string moment(Time time) const { return display_.moment(problem_.toUnits(time)); }
    Time plannedStart(int task) const { return problem_.tasks[task].earliest; }
    Time end(int task) const { return endOf(problem_, modes_[task], starts_[task]); }

    /// A started task's own limits have given way to its pin, so they come from the scenario.
    Time ownLimit(int task, std::optional<PerCycle> Operation::*limit, Time absent) const {
        const Problem::Instance& instance = problem_.instanceOf(task);
        const auto& relative =
            problem_.scenario->jobs[instance.job].operations[problem_.tasks[task].operation].*limit;
        return relative ? instance.begin + ticks(relative->at(instance.cycle)) : absent;
    }

    /// Until when the task is known to block its processors.
    Time heldUntil(int task) const {
        const int next = next_[task];
        if (next == none || !problem_.tasks[task].blocking)
            return -never;
        return problem_.tasks[next].started ? starts_[next] : now_;
    }

    void restart() {
        culprit_ = none;
        starts_.clear();
        for (int task = 0; task < problem_.taskCount(); ++task)
            starts_.push_back(plannedStart(task));
    }

    template <class Cause>
    void raise(int task, Time start, Cause cause) {
        start = std::min(start, now_);
        if (start <= starts_[task])
            return;
        if (culprit_ == none || plannedStart(task) < plannedStart(culprit_)) {
            culprit_ = task;
            cause_ = cause();
        }
        starts_[task] = start;
        hasMoved_ = true;
    }

    void settle(const Decisions& decisions) {
        const ArcTable arcs(problem_, decisions);
        const std::vector<Time> floors = startFloors(problem_, decisions);
        for (const int task : problem_.past) {
            const Time floor = std::max({floors[task], problem_.instanceOf(task).release,
                                         ownLimit(task, &Operation::earliestStart, -never)});
            raise(task, floor,
                  [&] { return fmt::format("it may not start before {}. Allow that start", moment(floor)); });
        }
        do {
            hasMoved_ = false;
            for (const int task : problem_.past) {
                raise(task, startFrom(problem_, modes_[task], starts_[task], heldUntil(task)),
                      [&] { return describeClosure(task); });
                for (const Arc& arc : arcs.from(task))
                    raise(arc.to, arrivalBy(problem_, modes_, arc, starts_[task]),
                          [&] { return describeWait(arc); });
            }
        } while (hasMoved_);
    }

    std::string describeClosure(int task) const {
        const Time start = starts_[task];
        const Time leaves = std::max(end(task), heldUntil(task));
        for (const Problem::Use& use : problem_.usesOf(modes_[task])) {
            const std::vector<Problem::Window>& windows = problem_.processors[use.processor].unavailable;
            const auto window = std::ranges::upper_bound(windows, start, {}, &Problem::Window::to);
            if (window != windows.end() && window->from < leaves)
                return fmt::format("it holds {0} until {1}, and {0} is unavailable from {2}. If the work can "
                                   "go on afterwards, make it pausable and enter the stop as closed time in "
                                   "a calendar. Or let the stop begin at {1}",
                                   problem_.processorName(use.processor), moment(leaves),
                                   moment(window->from));
        }
        const Problem::Mode& mode = problem_.modes[modes_[task]];
        const Problem::Window open = problem_.calendars[mode.calendar]->stretchFrom(start);
        if (open.from > start)
            return "that is in closed time. Open that time in the calendar";
        if (mode.pauses)
            return "its calendar closes for good before it is done. Add open time";
        return fmt::format(
            "it works until {}, and closed time begins at {}. Make it pausable, or add overtime",
            moment(end(task)), moment(open.to));
    }

    std::string describeWait(const Arc& arc) const {
        const std::string other = problem_.taskName(arc.from);
        const std::string ready = moment(arrivalBy(problem_, modes_, arc, starts_[arc.from]));
        if (arc.kind == Arc::Kind::Wait)
            return fmt::format("{} then follows it too late. Allow a longer wait", other);
        const std::string place = arc.kind == Arc::Kind::Route  ? "on its route"
                                  : arc.kind == Arc::Kind::Link ? "by a link"
                                                                : "on " + problem_.processorName(arc.subject);
        return fmt::format("it has to wait for {} {} until {}. Correct the times of {}", other, place, ready,
                           other);
    }

    PastConflict conflictOf(int task, const std::string& cause, bool canShift) const {
        const std::string start = moment(plannedStart(task));
        const std::string told =
            fmt::format("{} cannot have started at {} as planned: {}, or replan from {} or earlier.",
                        problem_.taskName(task), start, cause, start);
        return {told + (canShift ? " Shifting the past (--shift-past) lets such work start later." : ""),
                problem_.toDecimal(plannedStart(task)), told, canShift};
    }

    const Problem& problem_;
    TimeDisplay display_;
    Time now_;
    std::vector<int> modes_; ///< `none` for a task that has not started.
    std::vector<int> next_;  ///< By task, on its planned route.
    std::vector<Time> starts_;
    bool hasMoved_ = false;
    int culprit_ = none; ///< The first task that has to move.
    std::string cause_;  ///< Why, and then a way out.
};

} // namespace

PastWork examinePast(const Problem& problem, std::span<const ScheduledOperation> planned, Decimal now) {
    return PastExaminer(problem, planned, now).run();
}

} // namespace switchyard
