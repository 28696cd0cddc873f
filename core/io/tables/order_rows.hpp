#pragma once

#include "core/io/tables/step_rows.hpp"

namespace switchyard {

/// A job to be: its steps, and the rows that may hold its other values, those of the order first.
struct OrderRows {
    std::string id;
    std::size_t group = 0;
    std::vector<SourceRow> rows;
};

/// Joins each order to its steps. Without a table of orders, each group is a job. Throws InputError for an
/// order without steps.
std::vector<OrderRows> joinOrders(std::span<const PlanTable> tables, const std::vector<StepGroup>& groups,
                                  TableNotes& notes);

} // namespace switchyard
