#include "app/commands/analysis_input.hpp"

#include "app/cli/input.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/model/error.hpp"

namespace switchyard {
namespace {

/// Nothing unless some option speaks of one.
std::optional<Schedule> scheduleToAnalyze(const Arguments& arguments,
                                          const std::shared_ptr<const Scenario>& scenario) {
    if (arguments.has("--span")) {
        const int span = readSpan(arguments);
        if (arguments.has("--schedule"))
            throw InputError("--span seeks a pattern, so it cannot go with --schedule");
        return solvePattern(arguments, scenario, span);
    }
    for (const Option& option : scheduleOptionList())
        if (arguments.has(option.name) && option.name != "--quiet" && option.name != "--disturbances")
            return readOrSolveSchedule(arguments, scenario);
    return std::nullopt;
}

} // namespace

Options cycleOptionList() {
    const std::string group = "Max-plus";
    return {
        {.name = "--cycle",
         .valueName = "K",
         .help = "The cycle to analyse (default: the middle one)",
         .group = group},
        {.name = "--as-scheduled", .help = "Takes the cycle as it is, not repeated for ever", .group = group},
        {.name = "--span",
         .valueName = "H",
         .help = "Takes the pattern with the shortest period, in which a job may take H periods",
         .group = group}};
}

Schedule solvePattern(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario, int span) {
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    const std::vector<Disturbance> disturbances = readDisturbances(arguments, *scenario);
    Schedule schedule =
        solveWatched(arguments, [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
            return shortestPeriod(scenario, span, options, stop, onProgress, disturbances);
        });
    if (!schedule.period)
        throw NoResult("there is no pattern: the status is " + statusName(schedule.status));
    return schedule;
}

std::shared_ptr<const CycleAnalysis> readCycleAnalysis(const Arguments& arguments,
                                                       const std::shared_ptr<const Scenario>& scenario) {
    const CompileOptions conditions{readDisturbances(arguments, *scenario)};
    return analyzeCycle(arguments, scenario, scheduleToAnalyze(arguments, scenario), conditions);
}

Options stabilityOptionList() {
    const std::string group = "Stability";
    return {
        {.name = "--period",
         .valueName = "TIME",
         .help =
             "Repeats the cycle at this period, or at the `least` (default: its own, if it can keep that)",
         .group = group},
        {.name = "--late",
         .valueName = "JOB/OPERATION=TIME",
         .help = "Follows a delay: that operation takes so much longer, once",
         .group = group}};
}

} // namespace switchyard
