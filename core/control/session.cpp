#include "core/control/session.hpp"

#include "core/control/disturbances.hpp"
#include "core/control/simulation.hpp"
#include "core/model/checker.hpp"
#include "core/model/validation.hpp"

#include <algorithm>

namespace switchyard {

int ControlTrace::indexAt(double time) const {
    const auto after =
        std::ranges::upper_bound(states_, time, {}, [](const auto& state) { return state->now.toDouble(); });
    return std::max(0, static_cast<int>(after - states_.begin()) - 1);
}

Timetable ControlTrace::timetableAt(std::shared_ptr<const Scenario> scenario, int index) const {
    constexpr int earlierCycles = 8;
    const ControlState& state = *states_[index];
    const IndexRange cycles{std::max(0, state.cycles.first - earlierCycles), state.cycles.last};
    CompileOptions known{.cycles = cycles};
    Schedule schedule{.objective = state.objective};
    for (const auto& earlier : std::span(states_).first(index + 1)) {
        known.disturbances.insert(known.disturbances.end(), earlier->learnt.begin(), earlier->learnt.end());
        if (earlier->cycles.last > cycles.first)
            schedule.operations.insert(schedule.operations.end(), earlier->begun.begin(),
                                       earlier->begun.end());
    }
    schedule.operations.insert(schedule.operations.end(), state.upcoming().begin(), state.upcoming().end());
    return timetableOf(std::make_shared<const Problem>(compile(std::move(scenario), known)), schedule);
}

Schedule ControlTrace::carriedOut() const {
    CarriedOut gathered;
    for (const auto& state : states_)
        gathered.add(*state);
    return gathered.schedule();
}

ControlSession::ControlSession(std::shared_ptr<const Scenario> scenario, ControlOptions options)
    : scenario_(std::move(scenario)), options_(std::move(options)) {}

void ControlSession::setDisturbances(std::vector<Disturbance> disturbances) {
    requireValid(*scenario_, disturbances);
    const DelayTable before(disturbances_);
    const DelayTable after(disturbances);
    const auto isAffected = [&](const auto& state) {
        return std::ranges::any_of(state->begun,
                                   [&](const auto& it) { return before.of(it) != after.of(it); });
    };
    auto& states = controlled_.states_;
    states.erase(std::ranges::find_if(states, isAffected), states.end());
    uncontrolled_ = {};
    disturbances_ = std::move(disturbances);
    shareUndisturbedSteps();
}

void ControlSession::extend(ControlTrace& trace, const Controller& controller, const std::stop_token& stop) {
    trace.states_.push_back(std::make_shared<const ControlState>(
        trace.isEmpty() ? controller.begin(stop) : controller.next(trace.last(), stop)));
}

bool ControlSession::followsUndisturbed() const {
    const std::size_t count = controlled_.states_.size();
    return count == 0 || (count <= undisturbed_.states_.size() &&
                          controlled_.states_.back() == undisturbed_.states_[count - 1]);
}

/// Up to the first delay the two runs are one, so that a search's luck does not count as a saving.
void ControlSession::shareUndisturbedSteps() {
    const DelayTable delays(disturbances_);
    while (followsUndisturbed() && controlled_.states_.size() < undisturbed_.states_.size()) {
        const auto& next = undisturbed_.states_[controlled_.states_.size()];
        if (std::ranges::any_of(next->begun, [&](const auto& it) { return delays.of(it) != 0; }))
            return;
        controlled_.states_.push_back(next);
    }
}

ControlTrace ControlSession::runWithoutControl(std::span<const Disturbance> disturbances,
                                               const std::stop_token& stop) const {
    const std::optional<Schedule>& given = options_.solve.start;
    const Controller plant =
        Controller::keeping(given && check(*scenario_, *given).isValid() ? *given : undisturbed_.carriedOut(),
                            scenario_, options_.horizon, disturbances);
    ControlTrace trace;
    while (!trace.hasEnded() && !stop.stop_requested())
        extend(trace, plant, stop);
    return trace.hasEnded() ? trace : ControlTrace();
}

void ControlSession::advance(const std::stop_token& stop) {
    const bool undisturbedIsNext =
        !undisturbed_.hasEnded() && (controlled_.isEmpty() || controlled_.hasEnded() ||
                                     undisturbed_.last().now <= controlled_.last().now);
    if (undisturbedIsNext) {
        extend(undisturbed_, Controller(scenario_, options_, {}), stop);
        shareUndisturbedSteps();
    } else if (undisturbed_.hasEnded() && !undisturbed_.last().hasFailed() && uncontrolled_.isEmpty()) {
        if (undisturbedUncontrolled_.isEmpty())
            undisturbedUncontrolled_ = runWithoutControl({}, stop);
        uncontrolled_ = runWithoutControl(disturbances_, stop);
    } else if (!controlled_.hasEnded()) {
        extend(controlled_, Controller(scenario_, options_, disturbances_), stop);
    }
}

bool ControlSession::isComplete() const {
    return controlled_.hasEnded() && undisturbed_.hasEnded() &&
           (undisturbed_.last().hasFailed() || uncontrolled_.hasEnded());
}

TimeRange ControlSession::span() const {
    const double from = controlled_.isEmpty() ? 0 : controlled_.states_.front()->now.toDouble();
    double to = from;
    for (const ControlTrace* trace : {&controlled_, &uncontrolled_}) {
        if (trace->isEmpty())
            continue;
        const ControlState& state = trace->last();
        const double rest =
            scenario_->cycles.period.toDouble() * (scenario_->cycles.count - state.cycles.last);
        to = std::max(to, state.now.toDouble());
        for (const ScheduledOperation& operation : state.plan)
            to = std::max(to, operation.end.toDouble() + rest);
    }
    return {from, to > from ? to : from + 1};
}

std::optional<Cost> ControlSession::costOfDelays(const ControlState& state, bool isControlled) const {
    const auto& states = (isControlled ? undisturbed_ : undisturbedUncontrolled_).states_;
    auto match =
        std::ranges::lower_bound(states, state.cycles.last, {}, [](auto& it) { return it->cycles.last; });
    if (match == states.end() || (*match)->cycles.last != state.cycles.last || state.hasFailed())
        return std::nullopt;
    const bool isEnd = state.cause == ControlState::Cause::End;
    while (match + 1 != states.end() && match[1]->cycles.last == state.cycles.last &&
           (isEnd || match[1]->now <= state.now))
        ++match;
    return state.objective - (*match)->objective;
}

} // namespace switchyard
