#pragma once

#include "core/solve/registry.hpp"

namespace switchyard {

/// Conflict-driven search, as an algorithm of its own.
Algorithm proverAlgorithm();

} // namespace switchyard
