#pragma once

// Switchyard as a library: #include <switchyard.hpp>, and link Switchyard::core.
//
// These are the names that programs are meant to use, all in namespace switchyard. Each is described in the
// header that follows it. The other installed headers keep working, but they hold the inner parts of the
// solvers and the editor. Bad input throws InputError, whose message is meant for the user.

// The model: Scenario with its Processor, Calendar, Job, Operation, Mode, Link and Term; Disturbance;
// Schedule with its Status and ScheduledOperation. Times are exact Decimals, and dates are DateTimes.
#include "core/model/error.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

// validate() lists a scenario's Flaws, and check() gives a Verdict on a schedule.
#include "core/model/checker.hpp"
#include "core/model/validation.hpp"

// Files: importFile() and importScheduleFile() read every format. chooseFormat() picks a writer among
// scenarioFormats() or scheduleFormats(), and writeFile() saves its bytes. parseScenario(), writeScenario(),
// parseSchedule() and writeSchedule() are for JSON text.
#include "core/io/export.hpp"
#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"

// solve() with SolveOptions and CompileOptions; algorithms() with their Parameters; withLatestTiming().
#include "core/cycle/shortest_period.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/registry.hpp"
#include "core/solve/solve.hpp"

// replan() from a Present, and comparePlans() for what that changes.
#include "core/solve/plan_comparison.hpp"
#include "core/solve/replan.hpp"

// simulate() with ControlOptions: the closed loop. SteppedController controls a plant of your own.
#include "core/control/simulation.hpp"
#include "core/control/stepped_controller.hpp"

// The algebra, in switchyard::maxplus: epsilon, Vector, Matrix, SparseMatrix, oplus(), otimes(), star(),
// leastSolution(), eigenvalue() and spectrum().
#include "core/maxplus/spectrum.hpp"
#include "core/maxplus/star.hpp"
