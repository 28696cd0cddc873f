#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/commands/control_input.hpp"
#include "core/control/simulation.hpp"
#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/time_display.hpp"
#include "core/platform/interruption.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

constexpr std::array sideOutputs{"--save-disturbances", "--steps", "--no-control"};

/// Tells of each state on standard error, and keeps its figures as a row of CSV.
class StepLog {
public:
    StepLog(const Scenario& scenario, bool quiet) : scenario_(scenario), quiet_(quiet) {}

    void add(const ControlState& state) {
        if (state.cause == ControlState::Cause::End)
            return;
        csv_ += fmt::format("{},{},{},{},{},{},{:.4f},{},{}\n", state.now.toString(),
                            state.learnt.empty() ? "period" : "delay", state.cycles.first,
                            state.cycles.last - 1, statusName(state.status), formatNumber(state.objective),
                            state.seconds, state.changes.reordered, state.changes.rerouted);
        if (quiet_)
            return;
        const std::string now = TimeDisplay(scenario_).moment(state.now.toDouble());
        printMessage(fmt::format("{:>8}  {} (objective {}, {:.2f} s)", now, summarize(scenario_, state),
                                 formatNumber(state.objective), state.seconds));
        for (const std::string& note : state.notes)
            printMessage(fmt::format("{:>8}  {}", "", note));
    }
    const std::string& csv() const { return csv_; }

private:
    const Scenario& scenario_;
    bool quiet_;
    std::string csv_ = "time,cause,first_cycle,last_cycle,status,objective,seconds,reordered,rerouted\n";
};

void compareWithNoControl(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                          const ControlOptions& options, std::span<const Disturbance> disturbances,
                          double controlled, const std::stop_token& stop) {
    Schedule schedule = undisturbedPlan(scenario, options, stop);
    if (!schedule.operations.empty())
        schedule = simulateWithoutControl(scenario, std::move(schedule), options.horizon, disturbances);
    writeFile(arguments.text("--no-control"), writeSchedule(schedule));
    if (schedule.objective && !arguments.has("--quiet"))
        printMessage(fmt::format("without control: objective {}; {}", formatNumber(*schedule.objective),
                                 describeSaving(controlled, *schedule.objective)));
}

int runSimulate(const Arguments& arguments) {
    const ScheduleOutput output(arguments);
    std::vector<std::string> taken{"FILE", "--output"};
    for (const char* option : sideOutputs) {
        if (!arguments.has(option))
            continue;
        requireWritable(arguments.text(option));
        for (const std::string& other : taken)
            requireOtherFile(arguments, option, other);
        taken.emplace_back(option);
    }
    const auto scenario = readScenario(arguments);
    const ControlOptions options = readControlOptions(arguments, *scenario);
    const std::vector<Disturbance> disturbances = readAndDrawDisturbances(arguments, *scenario);
    if (arguments.has("--save-disturbances"))
        writeFile(arguments.text("--save-disturbances"), writeDisturbances(disturbances));

    const platform::Interruption interruption;
    StepLog log(*scenario, arguments.has("--quiet"));
    Schedule schedule = simulate(scenario, options, disturbances, interruption.token(),
                                 [&](const ControlState& state) { log.add(state); });
    if (interruption.token().stop_requested())
        schedule.notes.emplace_back(interruptedControlNote);
    if (!arguments.has("--quiet"))
        printMessage(describeOutcome(schedule));
    const int status = output.write(*scenario, schedule);
    if (arguments.has("--steps"))
        writeFile(arguments.text("--steps"), log.csv());
    if (arguments.has("--no-control") && schedule.objective)
        compareWithNoControl(arguments, scenario, options, disturbances, *schedule.objective,
                             interruption.token());
    return status;
}

} // namespace

Command simulateCommand() {
    const Options own{
        {"--no-control", "FILE", "Also writes what happens if the undisturbed plan's routes and orders hold"},
        {"--steps", "FILE", "Also writes each step's time, objective and solve time, as CSV"},
        {"--save-disturbances", "FILE", "Also writes all delays, as `check --disturbances` needs them"}};
    return {
        "simulate", "Controls the scenario in closed loop, and gives the schedule that was carried out",
        joined({scheduleOutputOptionList(), own, controlOptionList(), solveOptionList(), inputOptionList()}),
        runSimulate,
        "The controller learns of each delay when its operation starts. The limits of\n"
        "the solving options are those of each step. If a delay breaks a deadline, a\n"
        "latest start, a link, a longest wait, an unavailable window or the end of a\n"
        "shift, the schedule's notes say which.\n\n"
        "Examples:\n"
        "  switchyard simulate railway.smpl.json --horizon 4 --disturbances delays.json\n"
        "  switchyard simulate railway.smpl.json --random-delays 3 -o with.json --no-control without.json"};
}

} // namespace switchyard
