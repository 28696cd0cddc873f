#include "core/model/gantt_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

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

/// Gives each bar the lanes that are free at its start: neighbouring ones where it can, so that it stays
/// whole.
void assignGanttLanes(GanttRow& row, const Timetable& timetable, int processor) {
    std::vector<const GanttBar*> holders(row.capacity);
    for (GanttBar& bar : row.bars) {
        const Problem& problem = *timetable.problem;
        const int units = problem.findUse(timetable.solution.decisions.modes[bar.task], processor)->units;
        const auto lanesWhere = [&](auto isFree) {
            unsigned lanes = 0;
            for (int lane = 0; lane < row.capacity; ++lane)
                lanes |= !holders[lane] || isFree(*holders[lane]) ? 1U << lane : 0;
            return lanes;
        };
        unsigned free = lanesWhere([&](const GanttBar& holder) { return holder.clearUntil <= bar.start; });
        // An instance may take over the units that it has itself left to clear.
        if (std::popcount(free) < units)
            free |= lanesWhere([&](const GanttBar& holder) {
                return problem.tasks[holder.task].instance == problem.tasks[bar.task].instance;
            });
        unsigned lanes = (1U << units) - 1;
        while (lanes < 1U << row.capacity && (lanes & free) != lanes)
            lanes <<= 1;
        if (lanes >= 1U << row.capacity)
            for (lanes = free; std::popcount(lanes) > units;)
                lanes &= lanes - 1;
        bar.lanes = static_cast<std::uint8_t>(std::max(lanes, 1U));
        for (int lane = 0; lane < row.capacity; ++lane)
            if ((bar.lanes >> lane & 1) != 0 &&
                (!holders[lane] || holders[lane]->clearUntil <= bar.clearUntil))
                holders[lane] = &bar;
    }
}

std::vector<GanttLoad> ganttLoadOf(const GanttRow& row, const Timetable& timetable, int processor) {
    std::map<double, int> changes;
    for (const GanttBar& bar : row.bars) {
        const int units =
            timetable.problem->findUse(timetable.solution.decisions.modes[bar.task], processor)->units;
        changes[bar.start] += units;
        changes[bar.clearUntil] -= units;
    }
    std::vector<GanttLoad> load;
    for (int units = 0; const auto& [time, change] : changes)
        if (change != 0)
            load.push_back({time, std::min(units += change, row.capacity)});
    return load;
}

GanttRow ganttRowOfProcessor(const Timetable& timetable, int processor, std::span<const Time> leaves) {
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    GanttRow row{.label = problem.processorName(processor),
                 .capacity = problem.processors[processor].capacity};
    row.bars.reserve(decisions.orders[processor].size());
    for (const int task : decisions.orders[processor]) {
        GanttBar bar = plainGanttBar(timetable, task, leaves[task]);
        if (const Time setup =
                setupAfter(problem, processor, row.bars.empty() ? none : row.bars.back().task, task);
            setup > 0) {
            bar.setup = problem.toUnits(setup);
            bar.setupFrom = problem.toUnits(beforeSetup(problem, processor, timetable.start(task), setup));
        }
        bar.clearUntil =
            problem.toUnits(leaves[task] + problem.findUse(decisions.modes[task], processor)->clear);
        row.bars.push_back(bar);
    }
    if (row.capacity > 1) {
        // Units are taken in an order that need not be that of the starts.
        std::ranges::stable_sort(row.bars, {},
                                 [](const GanttBar& bar) { return std::pair(bar.start, bar.clearUntil); });
        if (row.showsLoad())
            row.load = ganttLoadOf(row, timetable, processor);
        else
            assignGanttLanes(row, timetable, processor);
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
        if (const int present = data.places[bar.task].row;
            present == none || data.rows[present].capacity > row.capacity)
            data.places[bar.task] = {index, position};
        row.reach = std::max(row.reach, bar.clearUntil - bar.setupFrom);
        data.extent = {std::min(data.extent.from, bar.setupFrom), std::max(data.extent.to, bar.clearUntil)};
        data.features.setups |= bar.setupFrom < bar.start;
        data.features.blocking |= bar.leave > bar.end;
        const Problem::Mode& mode = data.problem().modes[data.timetable->solution.decisions.modes[bar.task]];
        data.features.pauses |=
            mode.pauses && data.timetable->end(bar.task) - data.timetable->start(bar.task) > mode.duration;
        data.features.clearTimes |= bar.clearUntil > bar.leave;
    }
}

/// When the first work begins. A step that holds nothing and takes no time is none.
double ganttWorkBegins(const GanttData& data) {
    double first = data.extent.to;
    for (const GanttRow& row : data.rows)
        for (const GanttBar& bar : row.bars)
            if (bar.end > bar.start || data.kind == GanttRows::ByProcessor)
                first = std::min(first, bar.setupFrom);
    return first;
}

} // namespace

std::span<const GanttBar> GanttRow::barsNear(TimeRange range) const {
    return {std::ranges::lower_bound(bars, range.from - reach, {}, &GanttBar::start),
            std::ranges::upper_bound(bars, range.to + reach, {}, &GanttBar::start)};
}

const GanttBar* GanttRow::findBar(int task, double start) const {
    for (auto bar = std::ranges::lower_bound(bars, start, {}, &GanttBar::start); bar != bars.end(); ++bar)
        if (bar->task == task)
            return &*bar;
    return nullptr;
}

int GanttRow::loadAt(double time) const {
    const auto next = std::ranges::upper_bound(load, time, {}, &GanttLoad::time);
    return next == load.begin() ? 0 : std::prev(next)->units;
}

GanttData::GanttData(std::shared_ptr<const Timetable> shown, GanttRows rowKind)
    : timetable(std::move(shown)), kind(rowKind), places(problem().tasks.size()),
      figures(figuresOf(*timetable)) {
    extent.from = problem().instances.empty() ? 0 : problem().toUnits(problem().instances.front().begin);
    extent.to = std::max(extent.from, figures.makespan);
    features.closedTime = problem().traits.calendars;
    const std::vector<Time> leaves = ganttLeaveTimes(*timetable);
    const bool byJob = kind == GanttRows::ByJob;
    for (int i = 0; i < (byJob ? problem().instanceCount() : problem().processorCount()); ++i) {
        rows.push_back((byJob ? ganttRowOfInstance : ganttRowOfProcessor)(*timetable, i, leaves));
        indexGanttRow(*this, i);
    }
    for (int instance = 0; instance < problem().instanceCount(); ++instance)
        markGanttInstance(*this, instance);
    if (const double first = ganttWorkBegins(*this);
        first < extent.to && first - extent.from > 0.1 * extent.length())
        extent.from = first - 0.01 * (extent.to - first);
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
