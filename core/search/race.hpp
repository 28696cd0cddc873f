#pragma once

#include "core/search/budget.hpp"

#include <span>

namespace switchyard {

/// It improves on the run's best schedule until the run ends, on all its threads.
using Search = std::function<void(const Run&, const Interlude&)>;

/// Shares a run among searches by what they gain. In a heat, each gets a short time from the same best
/// schedule. One that beats all others then gets most of what is left. Otherwise, and after that, there is
/// another and longer heat.
void race(const Run& run, std::span<const Search> searches, const Interlude& interlude);

} // namespace switchyard
