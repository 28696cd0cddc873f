#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"

namespace switchyard {
namespace {

int runSolve(const Arguments& arguments) {
    const ScheduleOutput output(arguments);
    const auto scenario = readScenario(arguments);
    return output.write(*scenario, solveAsAsked(arguments, scenario));
}

} // namespace

Command solveCommand() {
    return {"solve", "Finds a schedule",
            joined({scheduleOutputOptionList(), solveOptionList(), inputOptionList()}), runSolve,
            "A run ends at the first limit it meets, or when it has proved its result.\n"
            "Ctrl-C ends it too, and writes the best schedule so far.\n\n"
            "Examples:\n"
            "  switchyard solve plant.smpl.json -o schedule.json\n"
            "  switchyard solve orders.csv --algorithm tabu --time-limit 60 -o plan.xlsx"};
}

} // namespace switchyard
