#include "core/model/gantt_data.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// When each performed task leaves its processors.
std::vector<Time> ganttLeaveTimes(const Timetable& timetable) {
    std::vector<Time> leaves(timetable.problem->tasks.size());
    for (const std::vector<int>& route : timetable.solution.decisions.routes)
        for (std::size_t i = 0; i < route.size(); ++i) {
            const bool holds = timetable.problem->tasks[route[i]].blocking && i + 1 < route.size();
            leaves[route[i]] = holds ? timetable.start(route[i + 1]) : timetable.end(route[i]);
        }
    return leaves;
}

GanttBar plainGanttBar(const Timetable& timetable, int task, Time leave) {
    const Problem& problem = *timetable.problem;
    const double start = problem.toUnits(timetable.start(task));
    return {.setupFrom = start,
            .start = start,
            .end = problem.toUnits(timetable.end(task)),
            .leave = problem.toUnits(leave),
            .clearUntil = problem.toUnits(leave),
            .task = task,
            .job = problem.instanceOf(task).job};
}

GanttRow ganttRowOfProcessor(const Timetable& timetable, int processor, std::span<const Time> leaves) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    GanttRow row{.label = problem.processorName(processor)};
    row.bars.reserve(decisions.orders[processor].size());
    for (const int task : decisions.orders[processor]) {
        GanttBar bar = plainGanttBar(timetable, task, leaves[task]);
        if (!row.bars.empty())
            bar.setupFrom -= problem.toUnits(problem.setup(processor, row.bars.back().task, task));
        bar.clearUntil += problem.toUnits(problem.findUse(decisions.modes[task], processor)->clear);
        row.bars.push_back(bar);
    }
    for (const Problem::Window& window : problem.processors[processor].unavailable)
        row.downtime.push_back({problem.toUnits(window.from), problem.toUnits(window.to)});
    return row;
}

GanttRow ganttRowOfInstance(const Timetable& timetable, int instance, std::span<const Time> leaves) {
    const Scenario& scenario = *timetable.problem->scenario;
    const Problem::Instance& it = timetable.problem->instances[instance];
    GanttRow row{.label = scenario.jobs[it.job].id};
    if (scenario.cycles.count > 1)
        row.label += fmt::format(" ({})", it.cycle);
    for (const int task : timetable.solution.decisions.routes[instance])
        row.bars.push_back(plainGanttBar(timetable, task, leaves[task]));
    return row;
}

/// The release goes in the row of the instance's first bar, and its other times in that of its last.
void markGanttInstance(GanttData& data, int instance) {
    const Problem& problem = data.problem();
    const Problem::Instance& it = problem.instances[instance];
    int firstRow = none;
    int lastRow = none;
    for (const int task : data.timetable->solution.decisions.routes[instance]) {
        const GanttBar* bar = data.barOf(task);
        if (!bar)
            continue;
        lastRow = data.places[task].row;
        firstRow = firstRow == none ? lastRow : firstRow;
        if (data.timetable->end(task) > it.due) {
            const double due = problem.toUnits(it.due);
            const double from = data.kind == GanttRows::ByJob ? due : std::max(due, bar->start);
            data.rows[lastRow].lateness.push_back({from, bar->end});
            data.features.lateness = true;
        }
    }
    const auto mark = [&](int row, GanttMark::Kind kind, Time time, bool& feature) {
        if (row == none || time == never)
            return;
        data.rows[row].marks.push_back({kind, problem.toUnits(time), it.job});
        feature = true;
    };
    if (it.release != (data.kind == GanttRows::ByJob ? 0 : it.begin))
        mark(firstRow, GanttMark::Kind::Release, it.release, data.features.releases);
    mark(lastRow, GanttMark::Kind::Due, it.due, data.features.dueTimes);
    mark(lastRow, GanttMark::Kind::Deadline, it.deadline, data.features.deadlines);
}

void indexGanttRow(GanttData& data, int index) {
    GanttRow& row = data.rows[index];
    data.features.downtime |= !row.downtime.empty();
    for (int position = 0; position < std::ssize(row.bars); ++position) {
        const GanttBar& bar = row.bars[position];
        if (data.places[bar.task].row == none)
            data.places[bar.task] = {index, position};
        row.reach = std::max(row.reach, bar.clearUntil - bar.setupFrom);
        data.extent = {std::min(data.extent.from, bar.start), std::max(data.extent.to, bar.clearUntil)};
        data.features.setups |= bar.setupFrom < bar.start;
        data.features.blocking |= bar.leave > bar.end;
        data.features.clearTimes |= bar.clearUntil > bar.leave;
    }
}

} // namespace

std::span<const GanttBar> GanttRow::barsNear(TimeRange range) const {
    return {std::ranges::lower_bound(bars, range.from - reach, {}, &GanttBar::start),
            std::ranges::upper_bound(bars, range.to + reach, {}, &GanttBar::start)};
}

GanttData::GanttData(std::shared_ptr<const Timetable> shown, GanttRows rowKind)
    : timetable(std::move(shown)), kind(rowKind), places(problem().tasks.size()),
      figures(figuresOf(*timetable)) {
    extent.from = problem().instances.empty() ? 0 : problem().toUnits(problem().instances.front().begin);
    extent.to = std::max(extent.from, figures.makespan);
    const std::vector<Time> leaves = ganttLeaveTimes(*timetable);
    const bool byJob = kind == GanttRows::ByJob;
    for (int i = 0; i < (byJob ? problem().instanceCount() : problem().processorCount()); ++i) {
        rows.push_back((byJob ? ganttRowOfInstance : ganttRowOfProcessor)(*timetable, i, leaves));
        indexGanttRow(*this, i);
    }
    for (int instance = 0; instance < problem().instanceCount(); ++instance)
        markGanttInstance(*this, instance);
    // Due times just past the end are worth a little room; distant ones would squeeze the bars.
    const double farthest = extent.to + 0.15 * extent.length();
    for (GanttRow& row : rows) {
        std::ranges::sort(row.marks, {}, &GanttMark::time);
        for (const GanttMark& mark : row.marks)
            if (mark.time <= farthest)
                extent.to = std::max(extent.to, mark.time);
    }
    if (extent.length() <= 0)
        extent.to = extent.from + 1;
}

} // namespace switchyard
