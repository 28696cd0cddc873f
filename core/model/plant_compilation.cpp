#include "core/model/plant_compilation.hpp"

#include "core/model/calendar_book.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// Returns whether there is time for it.
bool addModeCalendar(Problem& problem, CalendarBook& book, int task, int mode) {
    const Problem::Task& it = problem.tasks[task];
    Problem::Mode& own = problem.modes[mode];
    std::vector<int> held;
    for (const Problem::Use& use : problem.usesOf(mode))
        held.push_back(use.processor);
    try {
        own.calendar = own.duration > 0 ? book.find(held) : none;
    } catch (const InputError&) {
        return false;
    }
    if (own.calendar == none)
        return true;
    own.pauses = problem.scenario->jobs[problem.instanceOf(task).job].operations[it.operation].pausable;
    const Time from = std::min<Time>(0, problem.instanceOf(task).release);
    return it.started || canBeDone(book[own.calendar], from, own.duration, own.pauses);
}

} // namespace

void addCalendars(Problem& problem) {
    if (problem.scenario->calendars.empty())
        return;
    CalendarBook book(*problem.scenario, problem.tick);
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        problem.processors[processor].calendar = book.find(std::span(&processor, 1));
    for (int task = 0; task < problem.taskCount(); ++task) {
        IndexRange& modes = problem.tasks[task].modes;
        int kept = modes.first;
        for (const int mode : modes)
            if (addModeCalendar(problem, book, task, mode))
                std::swap(problem.modes[kept++], problem.modes[mode]);
        if (kept == modes.first)
            throw InputError(fmt::format(
                "{}: it lasts {} and fits no shift; make it pausable, so that it can "
                "stop in closed time and go on afterwards",
                problem.taskName(task),
                TimeDisplay(*problem.scenario).length(problem.toUnits(problem.shortestDuration(task)))));
        modes.last = kept;
    }
    problem.calendars = book.all();
}

void markTurns(Problem& problem) {
    struct Visitor {
        int instance = none;
        int firstTask = none;
        bool clears = false;
    };
    std::vector<Visitor> visitors(problem.processors.size());
    for (int task = 0; task < problem.taskCount(); ++task)
        for (const int mode : problem.tasks[task].modes)
            for (const Problem::Use& use : problem.usesOf(mode)) {
                Problem::Processor& processor = problem.processors[use.processor];
                Visitor& visitor = visitors[use.processor];
                if (visitor.instance != problem.tasks[task].instance)
                    visitor = {problem.tasks[task].instance, task};
                visitor.clears |= use.clear > 0;
                processor.keepsTurns |= processor.capacity > 1 && visitor.clears && visitor.firstTask != task;
            }
}

void limitToOpenTime(Problem& problem) {
    const auto runsOut = [&](int mode) {
        const Problem::Mode& it = problem.modes[mode];
        if (it.calendar != none)
            return problem.calendars[it.calendar]->longestRepeated() < (it.pauses ? 1 : it.duration);
        // It takes no time, but may have to wait for a setup.
        return std::ranges::any_of(problem.usesOf(mode), [&](const Problem::Use& use) {
            const int calendar = problem.processors[use.processor].calendar;
            return calendar != none && problem.calendars[calendar]->openPerPeriod() == 0;
        });
    };
    for (Problem::Task& task : problem.tasks)
        for (const int mode : task.modes)
            if (problem.traits.calendars && !task.started && runsOut(mode)) {
                task.latest = std::min(task.latest, problem.horizon);
                problem.traits.deadlines = true;
            }
}

} // namespace switchyard
