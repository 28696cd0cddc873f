#include "app/schedule/selected_tasks.hpp"

namespace switchyard {
namespace {

OperationRef operationOfTask(const Problem& problem, int task) {
    const Job& job = problem.scenario->jobs[problem.instanceOf(task).job];
    return {job.id, job.operations[problem.tasks[task].operation].id};
}

} // namespace

std::vector<int> selectedTasks(const Timetable& timetable, const Selection& selection, bool wholeParts) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    std::vector<int> tasks;
    for (int i = 0; i < problem.instanceCount() && !selection.isEmpty(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        const std::string& job = problem.scenario->jobs[instance.job].id;
        if (selection.cycle.value_or(instance.cycle) != instance.cycle || !selection.touchesJob(job))
            continue;
        for (const int task : decisions.routes[i])
            if ((wholeParts && selection.jobs.contains(job)) ||
                selection.operations.contains(operationOfTask(problem, task)))
                tasks.push_back(task);
    }
    for (int processor = 0; wholeParts && processor < problem.processorCount(); ++processor)
        if (selection.processors.contains(problem.processorName(processor)))
            tasks.insert(tasks.end(), decisions.orders[processor].begin(), decisions.orders[processor].end());
    return tasks;
}

Selection selectionAfterClick(const Problem& problem, Selection selection, int task, bool extend) {
    const int cycle = problem.instanceOf(task).cycle;
    if (!extend || selection.cycle != cycle)
        selection = {.cycle = cycle};
    if (const auto [entry, isNew] = selection.operations.insert(operationOfTask(problem, task)); !isNew)
        selection.operations.erase(entry);
    return selection;
}

std::function<BarLook(int)> lookOfSelection(const Timetable& timetable, const Selection& selection,
                                            std::span<const Arc> chain) {
    Selection widened = selection;
    for (const OperationRef& operation : selection.operations)
        widened.jobs.insert(operation.job);
    const std::vector<int> touched = selectedTasks(timetable, widened, true);
    if (touched.empty())
        return {};
    std::vector<bool> isLit(timetable.problem->tasks.size());
    for (const int task : touched)
        isLit[task] = true;
    for (const Arc& arc : chain)
        isLit[arc.from] = isLit[arc.to] = true;
    return [isLit = std::move(isLit)](int task) {
        return BarLook{isLit[task] ? BarLook::Fill::Solid : BarLook::Fill::Faded};
    };
}

ScheduledOperation pinOf(const Timetable& timetable, int task) {
    const Problem& problem = *timetable.problem;
    OperationRef names = operationOfTask(problem, task);
    return {.job = std::move(names.job),
            .cycle = problem.instanceOf(task).cycle,
            .operation = std::move(names.operation),
            .mode = problem.modes[timetable.solution.decisions.modes[task]].number,
            .start = problem.toDecimal(timetable.start(task)),
            .end = problem.toDecimal(timetable.end(task))};
}

std::vector<int> pinnedTasks(const Timetable& timetable, std::span<const ScheduledOperation> pins) {
    std::vector<int> tasks = pins.empty() ? std::vector<int>() : findTasks(*timetable.problem, pins);
    std::erase(tasks, none);
    return tasks;
}

std::vector<ScheduledOperation> toggledPins(const Timetable& timetable,
                                            std::span<const ScheduledOperation> pins,
                                            std::span<const int> tasks) {
    const std::set<int> toggled(tasks.begin(), tasks.end());
    const std::vector<int> pinned = findTasks(*timetable.problem, pins);
    std::vector<ScheduledOperation> result;
    for (std::size_t i = 0; i < pins.size(); ++i)
        if (!toggled.contains(pinned[i]))
            result.push_back(pins[i]);
    if (result.size() + toggled.size() > pins.size())
        for (const int task : toggled)
            result.push_back(pinOf(timetable, task));
    return result;
}

} // namespace switchyard
