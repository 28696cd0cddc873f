#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The features that occur in the problem. Whoever changes a problem renews its traits with this.
Problem::Traits traitsOf(const Problem& problem);

} // namespace switchyard
