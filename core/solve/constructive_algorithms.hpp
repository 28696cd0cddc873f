#pragma once

#include "core/solve/registry.hpp"

namespace switchyard {

/// `greedy`, `random-greedy` and the twelve dispatching rules.
std::vector<Algorithm> constructiveAlgorithms();

} // namespace switchyard
