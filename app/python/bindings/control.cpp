#include "app/python/bindings/background_work.hpp"
#include "app/python/bindings/bindings.hpp"
#include "core/control/simulation.hpp"
#include "core/control/stepped_controller.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/error.hpp"
#include "core/options/run_options.hpp"

#include <fmt/ranges.h>

namespace switchyard::python {
namespace {

ControlOptions controlOptionsOf(const Arguments& arguments, std::optional<Schedule> start) {
    SolveOptions solve = readSolveOptions(arguments);
    solve.start = std::move(start);
    return readControlOptions(arguments, std::move(solve));
}

nb::tuple planOf(const Scenario& scenario, const ControlState& state) {
    return nb::make_tuple(state.now.toDouble(), statusName(state.status), asWritten(state.objective),
                          rowsOf(scenario, state.upcoming()), numberOrNone(state.nextStep), state.seconds,
                          state.notes);
}

std::tuple<Schedule, bool, std::string> simulateScenario(const SharedScenario& scenario, OptionValues values,
                                                         std::optional<Schedule> start,
                                                         const std::string& disturbances,
                                                         const std::optional<nb::callable>& watcher) {
    const Arguments arguments(std::move(values));
    const ControlOptions options = controlOptionsOf(arguments, std::move(start));
    const std::vector<Disturbance> delays =
        withRandomDelays(arguments, *scenario.value, disturbancesOf(*scenario.value, disturbances));
    BackgroundWork work;
    const StateHandler report = [&](const ControlState& state) {
        if (watcher && state.cause != ControlState::Cause::End)
            work.post([&, state] { return (*watcher)(planOf(*scenario.value, state)).is(nb::bool_(true)); });
    };
    Schedule schedule;
    const bool isInterrupted = work.run([&](const std::stop_token& stop) {
        schedule = simulate(scenario.value, options, delays, stop, report);
    });
    if (isInterrupted)
        schedule.notes.emplace_back(interruptedControlNote);
    return {std::move(schedule), isInterrupted, writeDisturbances(delays)};
}

/// A step runs without the interpreter's lock, so another thread could reach the controller meanwhile.
class GuardedController {
public:
    GuardedController(const SharedScenario& scenario, OptionValues values, std::optional<Schedule> start)
        : scenario_(scenario.value),
          controller_(scenario_, controlOptionsOf(Arguments(std::move(values)), std::move(start))) {}

    nb::tuple step(const std::string& now, const std::string& delays) {
        const Decimal time = readMoment(Arguments({{"now", {now}}}), "now", *scenario_).value_or(0);
        ControlState state;
        BackgroundWork().runOrRaise([&](const std::stop_token& stop) {
            const std::lock_guard lock(mutex_);
            state = controller_.step(time, parseDisturbances(delays), stop);
        });
        if (state.hasFailed())
            throw NoResult(fmt::to_string(fmt::join(state.notes, "; ")));
        return planOf(*scenario_, state);
    }

    std::pair<Schedule, std::string> schedule() {
        const std::lock_guard lock(mutex_);
        return {controller_.schedule(), writeDisturbances(controller_.delays())};
    }

private:
    std::shared_ptr<const Scenario> scenario_;
    SteppedController controller_;
    std::mutex mutex_;
};

} // namespace

void bindControl(nb::module_& module) {
    module.def("simulate", simulateScenario, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
               nb::arg().none());
    nb::class_<GuardedController>(module, "Controller")
        .def(nb::init<const SharedScenario&, OptionValues, std::optional<Schedule>>(), nb::arg(), nb::arg(),
             nb::arg().none())
        .def("step", &GuardedController::step)
        .def("schedule", &GuardedController::schedule, nb::call_guard<nb::gil_scoped_release>());
}

} // namespace switchyard::python
