#pragma once

#include "core/model/problem.hpp"

namespace switchyard::milp {

/// How many routes a routing allows.
double countRoutes(const Problem::Routing& routing);

/// All of them, as positions in the job.
std::vector<std::vector<int>> listRoutes(const Problem::Routing& routing);

/// The operations, sorted, if every route is an order of the same ones, as R3 needs; otherwise nothing.
std::vector<int> permutedOperations(const Problem::Routing& routing);

double factorial(std::size_t count);

} // namespace switchyard::milp
