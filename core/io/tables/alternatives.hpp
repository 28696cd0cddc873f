#pragma once

#include "core/io/tables/step_rows.hpp"
#include "core/io/tables/table_plant.hpp"

namespace switchyard {

/// Takes apart the cells that list several processors, or hold a time beside one, so that each choice is left
/// with one name and its own time.
void splitAlternatives(std::vector<StepGroup>& groups, const TablePlant& plant, TableNotes& notes);

} // namespace switchyard
