#pragma once

#include "core/model/timetable.hpp"
#include "widgets/common/selection.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

namespace switchyard {

// Between the selection and pins, which have names, and a timetable, which has numbers.

/// The performed tasks of the selected operations; with `wholeParts`, of the jobs and processors too.
std::vector<int> selectedTasks(const Timetable& timetable, const Selection& selection,
                               bool wholeParts = false);

/// The selection after a click on a task. With `extend`, the task joins it or leaves it.
Selection selectionAfterClick(const Problem& problem, Selection selection, int task, bool extend);

/// Fades the tasks that neither the selection nor the chain touches. Null if nothing is selected.
std::function<BarLook(int)> lookOfSelection(const Timetable& timetable, const Selection& selection,
                                            std::span<const Arc> chain);

/// The task where the timetable has it, as a pin.
ScheduledOperation pinOf(const Timetable& timetable, int task);
/// The tasks that the pins name. They must fit the timetable's scenario.
std::vector<int> pinnedTasks(const Timetable& timetable, std::span<const ScheduledOperation> pins);
/// The pins with all of `tasks` pinned where they are or, if they all were, unpinned.
std::vector<ScheduledOperation>
toggledPins(const Timetable& timetable, std::span<const ScheduledOperation> pins, std::span<const int> tasks);

} // namespace switchyard
