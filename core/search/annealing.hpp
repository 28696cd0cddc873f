#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

std::vector<Parameter> annealingParameters();

/// Simulated annealing (7.3) on each thread, with run.settings for annealingParameters().
void anneal(const Run& run, const Interlude& interlude = {});

} // namespace switchyard
