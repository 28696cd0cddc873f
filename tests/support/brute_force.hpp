#pragma once

#include "core/model/decisions.hpp"

#include <functional>

namespace switchyard::test {

/// Visits the earliest solution of every feasible combination of routes, modes and orders.
void forEachSolution(const Problem& problem, const std::function<void(const Solution&)>& visit);

/// The least cost, or nothing if the problem is infeasible.
std::optional<Cost> bruteForceOptimum(const Problem& problem);

} // namespace switchyard::test
