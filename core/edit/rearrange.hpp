#pragma once

#include "core/model/timetable.hpp"

namespace switchyard {

// Changes to a schedule by hand. Whether their decisions have a schedule is for evaluate() to say.

/// The task's mode that holds `processor`: its present one if that does, else the shortest, else `none`.
int modeHolding(const Timetable& timetable, int task, int processor);

/// When half of the task's work is done, in ticks.
double middleOfWork(const Timetable& timetable, int task);

/// The task in `mode`, after the tasks on its processors that are more than half done at `time` (in ticks).
/// Its job follows on processors that keep the same order, and changes its route to match where it may.
/// It passes nothing that has started. Shared units go to the tasks in the order in which they would start.
Decisions moveTask(const Timetable& timetable, int task, int mode, double time);

/// Whether the decisions are the timetable's, or differ only in how units are passed on and give its times.
bool isSamePlan(const Timetable& timetable, const Decisions& decisions);

/// The time at which moveTask() puts the task one place later (`step` 1) or earlier (−1) on its processor
/// with the fewest units. Nothing if it is at that end already.
std::optional<double> timePastNeighbour(const Timetable& timetable, int task, int step);

/// Routes that the instance may take, as tasks, its present one among them. Of very many, some are given.
std::vector<std::vector<int>> routeChoices(const Timetable& timetable, int instance);

/// The instance on another route, fitted into the orders in the cheapest of a few simple ways.
Decisions changeRoute(const Timetable& timetable, int instance, const std::vector<int>& route);

/// The task of the same instance that stands for this one in the orders: itself if it holds a processor, or
/// else the last before it that does, or the first after it. `none` if there is no such task.
int holderNear(const Timetable& timetable, int task);

/// Like moveTask(), for a train: it keeps its new place before or behind the others along its way, as far as
/// it must to reach a point where they can pass each other.
Decisions moveTrain(const Timetable& timetable, int task, double time);

} // namespace switchyard
