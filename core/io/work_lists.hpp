#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// What is handed out on the shop floor.
struct WorkLists {
    std::string title;
    std::string unitNote; ///< "Times in min", where the cells do not show it.
    /// One for each processor, with its work in order, and last the orders. None has a column that holds
    /// nothing.
    std::vector<Table> tables;
};

/// Throws InputError if there is no schedule, or it names what the scenario does not have.
WorkLists workListsOf(const Scenario& scenario, const Schedule& schedule);

std::string writeWorkListsXlsx(const Scenario& scenario, const Schedule& schedule);
/// In print, each list begins a page.
std::string writeWorkListsHtml(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
