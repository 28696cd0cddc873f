#pragma once

#include "app/cli/command.hpp"
#include "core/options/import_options.hpp"
#include "core/options/run_options.hpp"

namespace switchyard {

// Options that several commands share. Each list has beside it the functions that read the files it names;
// core/options reads the other values.

/// --from, --instance, --encoding and those for tables.
Options importOptionList();
/// The valid scenario in a file, or on standard input for "-". Guesses go to standard error.
std::shared_ptr<const Scenario> readScenario(const Arguments& arguments, const std::string& file);

/// FILE and importOptionList().
Options inputOptionList();
std::shared_ptr<const Scenario> readScenario(const Arguments& arguments);

Option disturbancesOption();
std::vector<Disturbance> readDisturbances(const Arguments& arguments, const Scenario& scenario);

/// --algorithm, --time-limit, --iterations, --threads, --seed, --start, --set, --disturbances and --quiet.
Options solveOptionList();
SolveOptions readSolveOptions(const Arguments& arguments, const Scenario& scenario);
using WatchedSolver = std::function<Schedule(const std::stop_token&, const ProgressHandler&)>;
/// Runs the solver with progress and the outcome on standard error. Ctrl-C ends the search.
Schedule solveWatched(const Arguments& arguments, const WatchedSolver& solver);
/// Solves as those options say, and watched likewise.
Schedule solveAsAsked(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario);

/// --schedule and solveOptionList().
Options scheduleOptionList();
/// The schedule that --schedule names, once the checker has passed it; without that option, solveAsAsked().
/// Throws NoResult if there is none.
Schedule readOrSolveSchedule(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario);

} // namespace switchyard
