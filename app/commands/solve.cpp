#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/model/error.hpp"
#include "core/solve/latest_timing.hpp"
#include "core/solve/plan_comparison.hpp"
#include "core/solve/replan.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

bool wantsLatestTiming(const Arguments& arguments) {
    const std::string timing = arguments.text("--timing", "earliest");
    if (timing != "earliest" && timing != "latest")
        throw InputError(fmt::format("--timing takes earliest or latest, not '{}'", timing));
    return timing == "latest";
}

template <class Change>
void printChanges(const Scenario& scenario, std::string_view label, const std::vector<Change>& changes) {
    constexpr std::size_t mostPrinted = 20;
    for (const Change& change : std::span(changes).first(std::min(mostPrinted, changes.size())))
        printMessage(fmt::format("  {}: {}", label, describe(scenario, change)));
    if (changes.size() > mostPrinted)
        printMessage(fmt::format("  {}: {} more", label, changes.size() - mostPrinted));
}

Schedule replanAsAsked(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                       Decimal now, bool isLatest) {
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    if (!options.start)
        throw InputError("--now needs --start, the schedule that has been followed so far");
    const Schedule& plan = *options.start;
    const Present present{.now = now,
                          .overruns = readDisturbances(arguments, *scenario),
                          .shiftsPast = arguments.has("--shift-past")};
    Schedule schedule =
        solveWatched(arguments, [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
            return replan(scenario, plan, present, options, stop, onProgress);
        });
    if (schedule.operations.empty())
        return schedule;
    if (isLatest)
        schedule = withLatestTiming(scenario, std::move(schedule), conditionsAt(scenario, plan, present));
    if (!arguments.has("--quiet")) {
        const PlanComparison comparison = comparePlans(*scenario, plan, schedule);
        printMessage(summarize(comparison));
        printChanges(*scenario, "late", comparison.becameLate);
        printChanges(*scenario, "moved", comparison.moved);
    }
    return schedule;
}

int runSolve(const Arguments& arguments) {
    const ScheduleOutput output(arguments);
    const bool isLatest = wantsLatestTiming(arguments);
    const auto scenario = readScenario(arguments);
    if (const std::optional<Decimal> now = readMoment(arguments, "--now", *scenario))
        return output.write(*scenario, replanAsAsked(arguments, scenario, *now, isLatest));
    if (arguments.has("--shift-past"))
        throw InputError("--shift-past needs --now");
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    const CompileOptions conditions{readDisturbances(arguments, *scenario)};
    const Schedule schedule =
        solveWatched(arguments, [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
            return solve(scenario, options, conditions, stop, onProgress);
        });
    return output.write(*scenario, isLatest ? withLatestTiming(scenario, schedule, conditions) : schedule);
}

} // namespace

Command solveCommand() {
    Options own{
        {"--now", "TIME", "Replans: what starts before this number or date in --start stays"},
        {"--shift-past", "", "With --now: started work that an overrun or a breakdown hits starts later"},
        {"--timing", "earliest|latest", "latest: just in time, at the same objective (default: earliest)"}};
    for (Option& option : own)
        option.group = "Replanning and timing";
    return {"solve", "Finds a schedule",
            joined({scheduleOutputOptionList(), solveOptionList(), own, inputOptionList()}), runSolve,
            "A run ends at the first limit it meets, or when it has proved its result.\n"
            "Ctrl-C ends it too, and writes the best schedule so far.\n\n"
            "Examples:\n"
            "  switchyard solve plant.smpl.json -o schedule.json\n"
            "  switchyard solve orders.csv --algorithm tabu --time-limit 60 -o plan.xlsx\n"
            "  switchyard solve plant.smpl.json --start schedule.json --now 2027-03-03T10:00 -o new.json"};
}

} // namespace switchyard
