#pragma once

#include "core/control/controller.hpp"

#include <deque>

namespace switchyard {

/// The controller for a plant that is not ours to simulate. Its user says when a step is due, and what has
/// been delayed. Between steps the plant is taken to keep the routes and orders of the last plan, and to
/// start each operation as early as they and the delays allow.
class SteppedController {
public:
    /// A delay must be told within so many steps of its operation's planned end.
    static constexpr std::size_t stepsRemembered = 1000;

    /// Throws InputError for a flawed scenario or option.
    SteppedController(std::shared_ptr<const Scenario> scenario, ControlOptions options);

    /// Plans anew all that has not started before `now`. If an operation that is due at `now` is among the
    /// new delays, all that is due then has started too.
    ///
    /// A delay replaces what was told of its operation before, and may come before, while or after that runs.
    /// If it comes so late that other work was wrongly taken to have started, the past is worked out again.
    ///
    /// The controller stays as it was if the state has failed, and if this throws InputError.
    ControlState step(Decimal now, std::span<const Disturbance> delays = {},
                      const std::stop_token& stop = {});

    /// All that has started, and then the last plan. Its notes name the limits that it breaks.
    Schedule schedule() const;
    /// All that has been told, by cycle.
    std::vector<Disturbance> delays() const { return listOf(delays_); }

private:
    using Key = std::tuple<int, std::string, std::string>; ///< Cycle, job and operation.
    using Delays = std::map<Key, Decimal>;

    /// The state after a step, and how long the logs were then.
    struct Memory {
        ControlState state;
        std::size_t begun;
        std::size_t broken;
    };

    static std::vector<Disturbance> listOf(const Delays& delays, int firstCycle = 0);
    std::size_t stepsThatStand(const Delays& news) const;
    void expect(const Delays& foreseen, int firstCycle);
    ControlState resume(const ControlState& earlier) const;
    void advance(ControlState& state, Decimal time, bool includesIt) const;
    void retrace(ControlState& state, const ControlState& remembered) const;
    std::optional<Horizon::Step> nextStep(ControlState state) const;
    void plan(ControlState& state, const std::stop_token& stop) const;
    bool planAhead(ControlState& state, const Delays& told, int firstCycle, const std::stop_token& stop);
    void forgetAfter(std::size_t steps);
    void remember(ControlState state);

    Controller controller_;
    Delays delays_;
    Delays foretold_; ///< As they were known before their operations started.
    std::deque<Memory> steps_;
    std::vector<ScheduledOperation> begun_;
    std::map<Key, std::size_t> positions_; ///< In `begun_`.
    std::vector<std::string> broken_;
    double seconds_ = 0;
};

} // namespace switchyard
