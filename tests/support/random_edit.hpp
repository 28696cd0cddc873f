#pragma once

#include "core/model/scenario.hpp"
#include "core/run/random.hpp"

namespace switchyard::test {

/// Renames, deletes, copies, draws, moves or converts something. These edits keep all references right.
/// It may throw InputError, as when the user asks for what cannot be.
void editStructureAtRandom(Scenario& scenario, Random& random);

/// Types or pastes some text, sensible or not, into any table, or changes its rows. It may throw InputError.
void editSheetAtRandom(Scenario& scenario, Random& random);

} // namespace switchyard::test
