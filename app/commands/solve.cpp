#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/options/solve_request.hpp"
#include "core/solve/plan_comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

template <class Change>
void printChanges(const Scenario& scenario, std::string_view label, const std::vector<Change>& changes) {
    constexpr std::size_t mostPrinted = 20;
    for (const Change& change : std::span(changes).first(std::min(mostPrinted, changes.size())))
        printMessage(fmt::format("  {}: {}", label, describe(scenario, change)));
    if (changes.size() > mostPrinted)
        printMessage(fmt::format("  {}: {} more", label, changes.size() - mostPrinted));
}

int runSolve(const Arguments& arguments) {
    const ScheduleOutput output(arguments);
    const auto scenario = readScenario(arguments);
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    const SolveRequest request(arguments, scenario, options, readDisturbances(arguments, *scenario));
    const Schedule schedule = solveWatched(arguments, std::bind_front(&SolveRequest::run, &request));
    if (arguments.has("--now") && options.start && !schedule.operations.empty() &&
        !arguments.has("--quiet")) {
        const PlanComparison comparison = comparePlans(*scenario, *options.start, schedule);
        printMessage(summarize(comparison));
        printChanges(*scenario, "late", comparison.becameLate);
        printChanges(*scenario, "moved", comparison.moved);
    }
    return output.write(*scenario, schedule);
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
