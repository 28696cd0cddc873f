#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

std::vector<Parameter> tabuParameters();

/// Tabu search (7.2) on each thread, with run.settings for tabuParameters().
void searchTabu(const Run& run, const Interlude& interlude = {});

} // namespace switchyard
