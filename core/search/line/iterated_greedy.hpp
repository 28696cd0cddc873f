#pragma once

#include "core/search/budget.hpp"
#include "core/search/line/flow_line.hpp"
#include "core/search/pricing.hpp"

namespace switchyard {

/// The order that inserting the jobs one by one gives, the longest first (Nawaz, Enscore and Ham). It is
/// offered.
std::vector<int> insertLongestFirst(const Run& run, const FlowLine& line, const Aim& aim,
                                    std::vector<int> jobs);

/// One thread of iterated greedy search (Ruiz and Stützle), for a maximum such as the makespan. A step takes
/// one job out and puts it back in its best place. When no job gains any more, a few are taken out at once,
/// and the result is kept as in annealing.
void searchGreedily(const Run& run, Budget& budget, const FlowLine& line, const Aim& aim,
                    std::vector<int> order);

} // namespace switchyard
