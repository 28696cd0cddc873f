#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// A schedule as planners list it, at exactly its own times.
struct ScheduleTables {
    Table summary;
    Table operations; ///< In the order of events.
    Table jobs;       ///< A row for each job in each cycle.
    Table processors;
};

/// Throws InputError if the schedule names what the scenario does not have.
ScheduleTables tablesOf(const Scenario& scenario, const Schedule& schedule);

/// The disturbances under which the schedule's operations last as long as they do. Throws likewise.
std::vector<Disturbance> delaysIn(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
