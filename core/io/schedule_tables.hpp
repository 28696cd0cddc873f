#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

// Each throws InputError if the schedule names what the scenario does not have.

/// A row for each operation, in the order of events.
Table operationsTable(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
