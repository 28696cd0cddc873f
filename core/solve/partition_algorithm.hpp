#pragma once

#include "core/milp/partition/partition.hpp"
#include "core/solve/registry.hpp"

namespace switchyard {

Algorithm partitionAlgorithm();

/// The keys `segments`, `alpha` and `theta`.
std::vector<Parameter> partitioningParameters();
milp::PartitionOptions partitionOptions(const Problem& problem, const Settings& settings);

} // namespace switchyard
