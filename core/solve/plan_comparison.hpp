#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// What a new plan changes for those who had the old one. It goes by names, so the two may be of different
/// versions of a scenario. Its lists follow the new plan's order of events.
struct PlanComparison {
    /// An operation with another start or mode.
    struct Move {
        ScheduledOperation before;
        ScheduledOperation after;
    };
    /// One job in one cycle, with a due time.
    struct Order {
        std::string job;
        int cycle = 0;
        Decimal due;
        std::optional<Decimal> before; ///< Its completion in the old plan; nothing for a new order.
        Decimal after;
    };

    std::vector<Move> moved;
    std::vector<ScheduledOperation> added;
    std::vector<ScheduledOperation> dropped;
    int kept = 0; ///< Operations with the same start and mode.

    std::vector<Order> becameLate; ///< New orders that are late are among them.
    std::vector<Order> stayedLate;
    std::vector<Order> noLongerLate;
};

/// `after` must be a schedule of the scenario, whose due times count for both.
PlanComparison comparePlans(const Scenario& scenario, const Schedule& before, const Schedule& after);

/// "3 of 40 operations moved, and 2 are new; 1 order became late"
std::string summarize(const PlanComparison& comparison);
/// "J2/drill starts at 14 instead of 10 (4 h later), on M2 instead of M1"
std::string describe(const Scenario& scenario, const PlanComparison::Move& move);
/// "J2 is complete at 30 instead of 24: 2 h after its due time of 28"
std::string describe(const Scenario& scenario, const PlanComparison::Order& order);

} // namespace switchyard
