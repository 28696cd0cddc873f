#include "core/control/simulation.hpp"

#include "core/model/checker.hpp"
#include "core/model/objective.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace switchyard {
namespace {

CarriedOut runToEnd(const Controller& controller, const Scenario& scenario,
                    std::span<const Disturbance> disturbances, const std::stop_token& stop,
                    const StateHandler& onState) {
    CarriedOut carriedOut;
    for (ControlState state = controller.begin(stop);; state = controller.next(state, stop)) {
        carriedOut.add(state);
        if (onState)
            onState(state);
        if (state.cause == ControlState::Cause::End)
            break;
    }
    const Schedule& schedule = carriedOut.schedule();
    if (!schedule.operations.empty() && carriedOut.keptAllLimits())
        if (const Verdict verdict = check(scenario, schedule, disturbances); verdict.fault)
            throw std::logic_error("control gave a schedule that the checker rejects: " + *verdict.fault);
    return carriedOut;
}

} // namespace

void CarriedOut::add(const ControlState& state) {
    schedule_.operations.insert(schedule_.operations.end(), state.begun.begin(), state.begun.end());
    schedule_.seconds += state.seconds;
    for (const Breach& breach : state.broken) {
        schedule_.notes.push_back(breach.message);
        keptAllLimits_ = false;
    }
    if (state.hasFailed()) {
        schedule_.status = state.status;
        schedule_.operations.clear();
        schedule_.notes = state.notes;
    } else if (state.cause == ControlState::Cause::End) {
        schedule_.status = Status::Feasible;
        schedule_.objective = state.objective;
        schedule_.trace = {{schedule_.seconds, state.objective}};
    }
}

Schedule simulate(const std::shared_ptr<const Scenario>& scenario, const ControlOptions& options,
                  std::span<const Disturbance> disturbances, const std::stop_token& stop,
                  const StateHandler& onState) {
    const CarriedOut run =
        runToEnd(Controller(scenario, options, disturbances), *scenario, disturbances, stop, onState);
    Schedule schedule = run.schedule();
    // Delays excuse broken limits only if the controller can keep all limits without them.
    if (!schedule.operations.empty() && !run.keptAllLimits() && !stop.stop_requested()) {
        const Schedule undisturbed =
            runToEnd(Controller(scenario, options, {}), *scenario, {}, stop, {}).schedule();
        if (undisturbed.operations.empty() && !stop.stop_requested()) {
            schedule = {.seconds = schedule.seconds, .notes = schedule.notes};
            schedule.notes.push_back("the run fails without the delays too: " + undisturbed.notes.back());
        }
    }
    schedule.algorithm = options.solve.algorithm;
    schedule.seed = options.solve.seed;
    return schedule;
}

Schedule undisturbedPlan(const std::shared_ptr<const Scenario>& scenario, const ControlOptions& options,
                         const std::stop_token& stop, const StateHandler& onState) {
    if (options.solve.start && check(*scenario, *options.solve.start).isValid())
        return *options.solve.start;
    return simulate(scenario, options, {}, stop, onState);
}

Schedule simulateWithoutControl(const std::shared_ptr<const Scenario>& scenario, Schedule plan, int horizon,
                                std::span<const Disturbance> disturbances, const StateHandler& onState) {
    Schedule schedule = runToEnd(Controller::keeping(std::move(plan), scenario, horizon, disturbances),
                                 *scenario, disturbances, {}, onState)
                            .schedule();
    schedule.algorithm = "no control";
    return schedule;
}

std::string summarize(const Scenario& scenario, const ControlState& state) {
    if (state.cause == ControlState::Cause::End)
        return state.hasFailed() ? "no plan" : "all work is done";
    std::vector<std::string> parts;
    for (const Disturbance& it : state.learnt)
        parts.push_back(describe(scenario, it));
    if (state.learnt.empty())
        parts.push_back(fmt::format("planned up to cycle {}", state.cycles.last - 1));
    if (state.changes.reordered + state.changes.rerouted > 0)
        parts.push_back(
            fmt::format("{} reordered, {} rerouted", state.changes.reordered, state.changes.rerouted));
    else if (!state.learnt.empty())
        parts.emplace_back("routes and orders kept");
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::string describeSaving(Cost withControl, Cost withoutControl) {
    if (!isCheaper(withControl, withoutControl) && !isCheaper(withoutControl, withControl))
        return "control makes no difference";
    const Cost saved = withoutControl - withControl;
    const std::string share =
        withoutControl > 0 ? fmt::format(" ({:.0f}%)", 100 * std::abs(saved) / withoutControl) : "";
    return fmt::format("control {} {}{}", saved > 0 ? "saves" : "adds", formatNumber(std::abs(saved)), share);
}

} // namespace switchyard
