#include "core/study/schedule_difference.hpp"

#include "core/model/error.hpp"
#include "core/model/schedule_figures.hpp"
#include "core/study/plot.hpp"
#include "core/study/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

/// The tasks of both lists that are outside a longest common subsequence. `positions` is scratch, by task.
std::vector<int> movedTasks(std::span<const int> first, std::span<const int> second,
                            std::vector<int>& positions) {
    for (int position = 0; const int task : first)
        positions[task] = position++;
    std::vector<int> shared;
    std::ranges::copy_if(second, std::back_inserter(shared),
                         [&](int task) { return positions[task] != none; });
    std::vector<int> ends; // The least position that ends an increasing run of each length.
    std::vector<std::ptrdiff_t> lengths;
    for (const int task : shared) {
        const auto end = std::ranges::lower_bound(ends, positions[task]);
        lengths.push_back(end - ends.begin() + 1);
        (end == ends.end() ? ends.emplace_back() : *end) = positions[task];
    }
    std::vector<int> moved;
    std::ptrdiff_t wanted = std::ssize(ends);
    for (std::size_t i = shared.size(); i-- > 0;) {
        if (lengths[i] == wanted)
            --wanted;
        else
            moved.push_back(shared[i]);
    }
    for (const int task : first)
        positions[task] = none;
    return moved;
}

int modeNumber(const Timetable& timetable, int task) {
    return timetable.isPerformed(task)
               ? timetable.problem->modes[timetable.solution.decisions.modes[task]].number
               : none;
}

} // namespace

ScheduleDifference::ScheduleDifference(const Timetable& first, const Timetable& second)
    : changes(first.problem->tasks.size()) {
    const Decisions& a = first.solution.decisions;
    const Decisions& b = second.solution.decisions;
    if (a.modes.size() != b.modes.size() || a.routes.size() != b.routes.size() ||
        a.orders.size() != b.orders.size())
        throw InputError("the two runs do not cover the same operations");
    std::vector<int> positions(changes.size(), none);
    for (std::size_t processor = 0; processor < a.orders.size(); ++processor)
        for (const int task : movedTasks(a.orders[processor], b.orders[processor], positions))
            changes[task] = Change::Order;
    for (std::size_t instance = 0; instance < a.routes.size(); ++instance) {
        std::vector<int> rerouted = movedTasks(a.routes[instance], b.routes[instance], positions);
        for (const int task : first.problem->instances[instance].tasks)
            if (modeNumber(first, task) != modeNumber(second, task))
                rerouted.push_back(task);
        for (const int task : rerouted)
            changes[task] = Change::Route;
        changedRoutes += !rerouted.empty();
    }
    changedOrders = static_cast<int>(std::ranges::count(changes, Change::Order));
}

Table differenceTable(const ComparedRun& first, const ComparedRun& second) {
    Table table{"Two runs", {"Figure", first.label, second.label, "Difference", "%"}, {}};
    const auto add = [&](const char* name, std::optional<double> a, std::optional<double> b, int places) {
        const double difference = a && b ? *b - *a : std::nan("");
        if (a || b)
            table.rows.push_back({name, numberCell(a, places), numberCell(b, places),
                                  numberCell(difference, places),
                                  numberCell(100 * difference / std::abs(a.value_or(0)), 1)});
    };
    const ScheduleFigures a = figuresOf(first.timetable);
    const ScheduleFigures b = figuresOf(second.timetable);
    // A pattern's objective is its period, which is no match for a cost.
    for (const bool ofPatterns : {false, true}) {
        const Schedule unlike;
        const Schedule& one = first.schedule.period.has_value() == ofPatterns ? first.schedule : unlike;
        const Schedule& other = second.schedule.period.has_value() == ofPatterns ? second.schedule : unlike;
        add(ofPatterns ? "Period" : "Objective", one.objective, other.objective, 6);
        add(ofPatterns ? "Period of its start" : "Found by its start", objectiveOfStart(one),
            objectiveOfStart(other), 6);
        add(ofPatterns ? "Bound on the period" : "Bound", one.bound, other.bound, 3);
    }
    add("Makespan", a.makespan, b.makespan, 6);
    add("Mean flow time", a.meanFlowTime, b.meanFlowTime, 2);
    if (a.dueInstances > 0) {
        add("Tardiness", a.tardiness, b.tardiness, 6);
        add("Late jobs", a.lateInstances, b.lateInstances, 0);
    }
    add("Utilization (%)", 100 * meanOf(a.utilization), 100 * meanOf(b.utilization), 1);
    add("Run time (s)", first.schedule.seconds, second.schedule.seconds, 3);
    return table;
}

} // namespace switchyard
