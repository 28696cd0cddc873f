#pragma once

#include "core/search/budget.hpp"

namespace switchyard {

/// Searches with whatever suits the shape of the problem's decisions. Where several searches do, they race.
void searchByShape(const Run& run, const Interlude& interlude = {});

} // namespace switchyard
