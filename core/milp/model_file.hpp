#pragma once

#include "core/milp/formulation/formulation.hpp"

namespace switchyard::milp {

// Both carry the objective's constant on a column `constant` that is fixed at 1, since solvers differ in
// how they read one.

/// The CPLEX LP format.
std::string writeLp(const Problem& problem, const Formulation& formulation, std::span<const Cut> cuts = {});
/// The free MPS format, which has room for readable names.
std::string writeMps(const Problem& problem, const Formulation& formulation, std::span<const Cut> cuts = {});

} // namespace switchyard::milp
