#include "core/control/state_changes.hpp"

#include "core/model/objective.hpp"

#include <algorithm>

namespace switchyard {

ControlState successorOf(const ControlState& state) {
    return {.now = state.now,
            .cycles = state.cycles,
            .plan = state.plan,
            .started = state.started,
            .stale = state.stale,
            .status = state.status,
            .breaches = state.breaches,
            .conceded = state.conceded,
            .closed = state.closed,
            .objective = state.objective,
            .disturbed = state.disturbed,
            .families = state.families,
            .setupCost = state.setupCost};
}

void adoptForecast(ControlState& state, const StepModel& model, Forecast forecast) {
    state.plan.resize(state.started);
    std::ranges::move(forecast.upcoming, std::back_inserter(state.plan));
    state.breaches = std::move(forecast.breaches);
    Tally tally = state.closed;
    tally.add(model.problem(), forecast.solution, state.cycles);
    state.objective =
        tally.value() + state.setupCost + setupsCost(model.problem(), forecast.solution.decisions.orders);
}

} // namespace switchyard
