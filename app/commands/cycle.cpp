#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/cycle/shortest_period.hpp"

namespace switchyard {
namespace {

int runCycle(const Arguments& arguments) {
    const ScheduleOutput output(arguments);
    const int span = readSpan(arguments);
    const auto scenario = readScenario(arguments);
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    const std::vector<Disturbance> disturbances = readDisturbances(arguments, *scenario);
    return output.write(*scenario, solveWatched(arguments, [&](const std::stop_token& stop,
                                                               const ProgressHandler& onProgress) {
        return shortestPeriod(scenario, span, options, stop, onProgress, disturbances);
    }));
}

} // namespace

Command cycleCommand() {
    const Options own{
        {"--span", "PERIODS", "How many periods a job may take from its cycle's beginning (default: 2)"}};
    return {
        "cycle", "Finds the least period at which one pattern can repeat",
        joined({own, scheduleOutputOptionList(), solveOptionList(), inputOptionList()}), runCycle,
        "auto, annealing, prover and milp search among patterns. Any other algorithm schedules one cycle,\n"
        "and its orders are repeated.\n\n"
        "Examples:\n"
        "  switchyard cycle line.smpl.json --span 3 -o pattern.json\n"
        "  switchyard cycle line.smpl.json --algorithm milp"};
}

} // namespace switchyard
