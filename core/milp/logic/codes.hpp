#pragma once

#include <functional>
#include <span>
#include <vector>

namespace switchyard::milp {

/// ⌈log₂ count⌉: the binaries that tell `count` choices apart.
int bitsFor(int count);

/// The codes that those binaries can spell beyond the choices.
std::vector<int> unusedCodes(int count);

/// Theorem 8.5: the sets of bits, counted from the highest, that may not all be 1 in a code below `count`.
std::vector<std::vector<int>> codeFacets(int count);

/// The orders of 0 … size − 1 that keep each a before b where `precedes(a, b)`, sorted as in (5.17).
std::vector<std::vector<int>> listOrders(int size, const std::function<bool(int, int)>& precedes = {});

/// The sizes of the groups in which a processor's operations are coded (section 5.4), with `perCycle` of
/// them in each cycle and an overtaking limit of `overtake`.
std::vector<int> groupSizes(int operations, int perCycle, int overtake);

} // namespace switchyard::milp
