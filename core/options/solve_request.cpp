#include "core/options/solve_request.hpp"

#include "core/model/error.hpp"
#include "core/options/run_options.hpp"
#include "core/solve/latest_timing.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

bool wantsLatestTiming(const Arguments& arguments) {
    const std::string timing = arguments.text("--timing", "earliest");
    if (timing != "earliest" && timing != "latest")
        throw InputError(fmt::format("--timing takes earliest or latest, not '{}'", timing));
    return timing == "latest";
}

} // namespace

SolveRequest::SolveRequest(const Arguments& arguments, std::shared_ptr<const Scenario> scenario,
                           SolveOptions options, std::vector<Disturbance> disturbances)
    : scenario_(std::move(scenario)),
      options_(std::move(options)), present_{.overruns = std::move(disturbances),
                                             .shiftsPast = arguments.has("--shift-past")},
      isLatest_(wantsLatestTiming(arguments)) {
    if (const std::optional<Decimal> now = readMoment(arguments, "--now", *scenario_)) {
        if (!options_.start)
            throw InputError("--now needs --start, the schedule that has been followed so far");
        present_.now = *now;
        planInForce_.swap(options_.start);
    } else if (present_.shiftsPast) {
        throw InputError("--shift-past needs --now");
    }
}

Schedule SolveRequest::run(const std::stop_token& stop, const ProgressHandler& onProgress) const {
    const CompileOptions delayed{present_.overruns};
    Schedule schedule = planInForce_ ? replan(scenario_, *planInForce_, present_, options_, stop, onProgress)
                                     : solve(scenario_, options_, delayed, stop, onProgress);
    if (!isLatest_ || schedule.operations.empty())
        return schedule;
    return withLatestTiming(scenario_, std::move(schedule),
                            planInForce_ ? conditionsAt(scenario_, *planInForce_, present_) : delayed);
}

} // namespace switchyard
