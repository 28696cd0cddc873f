#pragma once

#include "core/io/tables/order_rows.hpp"

namespace switchyard {

/// Throws InputError if a field that the table's role needs has no column, or one has two.
void requireColumns(const PlanTable& table);

/// The columns whose cells are kept with the jobs, such as the customer: those that have one value for each.
std::vector<int> findKeptColumns(const PlanTable& table, const std::vector<OrderRows>& orders);

/// Tells what was read from where, what was not, and warns where that may change the plan.
void remarkOnColumns(const PlanTable& table, const std::vector<int>& kept, TableNotes& notes);

} // namespace switchyard
