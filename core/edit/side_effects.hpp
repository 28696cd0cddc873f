#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// Gives each job of `after` the colour that it had in `before`, wherever it now stands in the list, and each
/// new job one that no other has.
void keepJobColors(const Scenario& before, Scenario& after);

/// What the jobs have lost together with the processors that an edit deleted, as a sentence; or nothing.
std::string describeLostWork(const Scenario& before, const Scenario& after);

} // namespace switchyard
