#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/commands/commands.hpp"
#include "core/model/checker.hpp"

namespace switchyard {
namespace {

int runCheck(const Arguments& arguments) {
    const auto scenario = readScenario(arguments);
    const Schedule schedule = importScheduleFile(arguments.text("SCHEDULE"), *scenario);
    const Verdict verdict = check(*scenario, schedule, readDisturbances(arguments, *scenario));
    if (verdict.fault) {
        printResult("invalid: " + *verdict.fault + "\n");
        return exitNoResult;
    }
    if (!verdict.objective)
        throw NoResult("there is no schedule to check: the status is " + statusName(schedule.status));
    printResult("valid: objective " + formatNumber(*verdict.objective) + "\n");
    return exitDone;
}

} // namespace

Command checkCommand() {
    const Options own{{.name = "SCHEDULE", .help = "The schedule to check", .required = true},
                      disturbancesOption()};
    return {"check", "Checks a schedule and recomputes its objective", joined({inputOptionList(), own}),
            runCheck, "Example:\n  switchyard check plant.smpl.json schedule.json"};
}

} // namespace switchyard
