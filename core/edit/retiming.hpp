#pragma once

#include "core/model/scenario.hpp"
#include "core/model/time_display.hpp"

namespace switchyard {

/// Counts times anew for another start or unit, so that every date and length is shown as before. Unless
/// there are dates both before and after, the numbers stay. All throw InputError for what the new unit cannot
/// express.
class Retiming {
public:
    Retiming(TimeDisplay before, TimeDisplay after);

    bool changesNumbers() const { return changesNumbers_; }
    Decimal length(Decimal time) const;
    Decimal moment(Decimal time) const { return length(time) + shift_; }

    void apply(Calendar& calendar) const;
    /// It also gets the new start and unit. A release at the start stays there, and so does any that the
    /// start passes. Times that count from the beginning of each of several cycles move with the start.
    void apply(Scenario& scenario) const;

private:
    void apply(Processor& processor) const;
    void apply(Job& job, Decimal shift) const;
    void apply(PerCycle& times, Decimal shift) const;
    void apply(std::optional<PerCycle>& times, Decimal shift) const;
    void apply(std::vector<Interval>& windows, Decimal shift) const;

    TimeDisplay before_;
    TimeDisplay after_;
    bool changesNumbers_ = false;
    Decimal shift_; ///< The old time 0, counted anew.
};

/// Whether releases, due times and the like are shown as moments. In several cycles they are lengths.
inline bool hasOneBeginning(const Scenario& scenario) {
    return scenario.cycles.count <= 1 || scenario.cycles.period == 0;
}

} // namespace switchyard
