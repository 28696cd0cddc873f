#pragma once

#include "core/milp/formulation/draft.hpp"

/// Encodings for an instance whose routes are orders of the same operations.
namespace switchyard::milp {

/// A binary for each pair of operations says which comes first. Its steps are not all direct ones.
void addPairwiseRoute(Draft& draft, int instance);
/// R3: a binary for each operation and each that may follow it directly.
void addSuccessorRoute(Draft& draft, int instance);
/// R3QM: those binaries as minimized functions of the order's code.
void addCodedSuccessorRoute(Draft& draft, int instance);

} // namespace switchyard::milp
