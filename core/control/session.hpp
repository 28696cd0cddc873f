#pragma once

#include "core/control/controller.hpp"
#include "core/model/gantt_data.hpp"

namespace switchyard {

/// The states of one run so far. Copies share them.
class ControlTrace {
public:
    const std::vector<std::shared_ptr<const ControlState>>& states() const { return states_; }
    const ControlState& last() const { return *states_.back(); }
    bool isEmpty() const { return states_.empty(); }
    bool hasEnded() const { return !isEmpty() && last().cause == ControlState::Cause::End; }

    /// The position of the state in force at that time; 0 before the first.
    int indexAt(double time) const;
    /// The plan of a state, after what was done in the few cycles before it.
    Timetable timetableAt(std::shared_ptr<const Scenario> scenario, int index) const;
    Schedule carriedOut() const;

private:
    friend class ControlSession;

    std::vector<std::shared_ptr<const ControlState>> states_;
};

/// A closed loop beside what would have happened without control, worked out a step at a time, while the
/// disturbances may still change. It is a cheap value, so a worker thread can advance a copy.
class ControlSession {
public:
    ControlSession(std::shared_ptr<const Scenario> scenario, ControlOptions options);

    const std::shared_ptr<const Scenario>& scenario() const { return scenario_; }
    const ControlOptions& options() const { return options_; }
    const std::vector<Disturbance>& disturbances() const { return disturbances_; }
    /// Keeps the steps that were taken before any of the changes could be known. Throws InputError.
    void setDisturbances(std::vector<Disturbance> disturbances);

    /// Makes one more control step. Throws InputError for a flawed scenario or option.
    void advance(const std::stop_token& stop = {});
    bool isComplete() const;

    const ControlTrace& controlled() const { return controlled_; }
    /// Empty until the undisturbed run, whose routes and orders it keeps, has ended well.
    const ControlTrace& uncontrolled() const { return uncontrolled_; }
    /// From the first step to the end of the work, as far as that can be foreseen. Never empty.
    TimeRange span() const;
    /// How far a state's objective lies above that of the undisturbed run at the same stage, if that is
    /// known.
    std::optional<Cost> costOfDelays(const ControlState& state, bool isControlled) const;

private:
    static void extend(ControlTrace& trace, const Controller& controller, const std::stop_token& stop);
    bool followsUndisturbed() const;
    void shareUndisturbedSteps();
    ControlTrace runWithoutControl(std::span<const Disturbance> disturbances,
                                   const std::stop_token& stop) const;

    std::shared_ptr<const Scenario> scenario_;
    ControlOptions options_;
    std::vector<Disturbance> disturbances_;
    ControlTrace controlled_;
    ControlTrace uncontrolled_;
    ControlTrace undisturbed_;
    ControlTrace undisturbedUncontrolled_;
};

} // namespace switchyard
