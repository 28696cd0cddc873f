#pragma once

#include "core/solve/plan_comparison.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

#include <map>
#include <set>

namespace switchyard {

/// What a replanning has changed, by the tasks of its timetable.
struct ChangedTasks {
    ChangedTasks(const Timetable& timetable, const PlanComparison& comparison);

    std::map<int, FormerPlace> moved;
    std::set<int> added;
    QString summary;
};

/// Adds the Now line, and the look of what has started before it.
void decorateWithNow(GanttDecoration& decoration, std::shared_ptr<const Timetable> timetable, Decimal now);
/// Flags what has moved and what is new.
void decorateWithChanges(GanttDecoration& decoration, const std::shared_ptr<const ChangedTasks>& changes);

} // namespace switchyard
