#include "app/commands/analysis_input.hpp"

#include "app/cli/input.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/io/files.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/model/time_display.hpp"
#include "core/solve/quick_timetable.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

std::shared_ptr<const Timetable> timetableToAnalyze(const Arguments& arguments,
                                                    const std::shared_ptr<const Scenario>& scenario) {
    const CompileOptions conditions{readDisturbances(arguments, *scenario)};
    if (const auto span = arguments.integer("--span", 1, longestSpan)) {
        if (arguments.has("--schedule"))
            throw InputError("--span seeks a pattern, so it cannot go with --schedule");
        return timetableFor(scenario, solvePattern(arguments, scenario, static_cast<int>(*span)), conditions);
    }
    for (const Option& option : scheduleOptionList())
        if (arguments.has(option.name) && option.name != "--quiet" && option.name != "--disturbances")
            return timetableFor(scenario, readOrSolveSchedule(arguments, scenario), conditions);
    std::shared_ptr<const Timetable> timetable = quickTimetable(scenario, conditions);
    if (!timetable)
        throw NoResult("no schedule was found, so there are no decisions to analyse");
    return timetable;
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
    std::shared_ptr<const Timetable> timetable = timetableToAnalyze(arguments, scenario);
    const auto cycle =
        static_cast<int>(arguments.integer("--cycle").value_or(middleCycle(*timetable->problem)));
    return std::make_shared<const CycleAnalysis>(std::move(timetable), cycle);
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

DelayNetwork readDelayNetwork(const Arguments& arguments, std::shared_ptr<const CycleAnalysis> analysis) {
    if (!arguments.has("--period")) {
        const std::optional<Decimal> period =
            arguments.has("--as-scheduled") ? std::nullopt : usualPeriod(*analysis);
        return {std::move(analysis), period};
    }
    if (arguments.has("--as-scheduled"))
        throw InputError("--period repeats the cycle, so it cannot go with --as-scheduled");
    return namingFile("--period", [&] {
        const TimeDisplay display(*analysis->scheduled.timetable().problem->scenario);
        const std::string text = arguments.text("--period");
        return DelayNetwork(analysis, text == "least" ? leastPeriod(*analysis) : display.parseLength(text));
    });
}

std::optional<NodeDelay> readNodeDelay(const Arguments& arguments, const DelayNetwork& network) {
    if (!arguments.has("--late"))
        return std::nullopt;
    const std::string text = arguments.text("--late");
    const std::size_t sign = text.rfind('=');
    if (sign == std::string::npos)
        throw InputError(fmt::format("--late takes JOB/OPERATION=TIME, such as J1/cut=5, not '{}'", text));
    const std::string name = text.substr(0, sign);
    std::vector<std::string> names;
    names.reserve(network.cycle().stateCount());
    for (int state = 0; state < network.cycle().stateCount(); ++state)
        names.push_back(network.cycle().stateName(state));
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw InputError(
            fmt::format("--late: the scenario has no operation '{}'{}", name, suggestion(name, names)));
    const TimeDisplay display(*network.timetable().problem->scenario);
    return NodeDelay{network.nodeOf(static_cast<int>(found - names.begin())),
                     namingFile("--late", [&] { return display.parseLength(text.substr(sign + 1)); })};
}

} // namespace switchyard
