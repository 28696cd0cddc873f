#include "app/python/bindings/background_work.hpp"
#include "app/python/bindings/bindings.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/options/run_options.hpp"
#include "core/options/solve_request.hpp"
#include "core/solve/registry.hpp"

namespace switchyard::python {
namespace {

using Outcome = std::pair<Schedule, bool>; ///< With whether Ctrl-C ended the run.
using Solver = std::function<Schedule(const std::stop_token&, const ProgressHandler&)>;

Outcome solveWatched(const Solver& solver, const std::optional<nb::callable>& watcher) {
    BackgroundWork work;
    const ProgressHandler report = [&](const Progress& progress) {
        const auto objective = progress.best ? std::optional(progress.best->cost) : std::nullopt;
        work.post([&watcher, seconds = progress.seconds, objective, bound = progress.bound] {
            return watcher && (*watcher)(seconds, asWritten(objective), asWritten(bound)).is(nb::bool_(true));
        });
    };
    Schedule schedule;
    const bool isInterrupted = work.run(
        [&](const std::stop_token& stop) { schedule = solver(stop, watcher ? report : ProgressHandler()); });
    if (isInterrupted)
        schedule.notes.emplace_back(interruptedNote);
    return {std::move(schedule), isInterrupted};
}

Outcome solveScenario(const SharedScenario& scenario, OptionValues values, std::optional<Schedule> start,
                      const std::string& disturbances, const std::optional<nb::callable>& watcher) {
    const Arguments arguments(std::move(values));
    SolveOptions options = readSolveOptions(arguments);
    options.start = std::move(start);
    const SolveRequest request(arguments, scenario.value, std::move(options),
                               disturbancesOf(*scenario.value, disturbances));
    return solveWatched(std::bind_front(&SolveRequest::run, &request), watcher);
}

Outcome findPattern(const SharedScenario& scenario, OptionValues values, std::optional<Schedule> start,
                    const std::string& disturbances, const std::optional<nb::callable>& watcher) {
    const Arguments arguments(std::move(values));
    SolveOptions options = readSolveOptions(arguments);
    options.start = std::move(start);
    const int span = readSpan(arguments);
    const std::vector<Disturbance> delays = disturbancesOf(*scenario.value, disturbances);
    return solveWatched(
        [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
            return shortestPeriod(scenario.value, span, options, stop, onProgress, delays);
        },
        watcher);
}

nb::list listAlgorithms() {
    nb::list list;
    for (const Algorithm& algorithm : algorithms()) {
        nb::dict defaults;
        for (const Parameter& parameter : algorithm.parameters)
            defaults[parameter.key.c_str()] = parameter.defaultValue;
        list.append(nb::make_tuple(algorithm.name, algorithm.summary, defaults));
    }
    return list;
}

} // namespace

void bindSolving(nb::module_& module) {
    module.def("solve", solveScenario, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none());
    module.def("cycle", findPattern, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none());
    module.def("algorithms", listAlgorithms);
}

} // namespace switchyard::python
