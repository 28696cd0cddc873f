#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// Replaces `instances` by those whose earlier completion could lower one of the objective's terms.
void listCostlyInstances(const Problem& problem, std::span<const Time> completions,
                         std::vector<int>& instances);

} // namespace switchyard
