#pragma once

#include "core/milp/partition/partition.hpp"
#include "core/solve/registry.hpp"

namespace switchyard {

Algorithm partitionAlgorithm();

inline constexpr int mostSegments = 256;

/// The keys of a formulation, and `segments`, `alpha` and `theta`.
std::vector<Parameter> partitionedModelParameters();
milp::PartitionOptions partitionOptions(const Problem& problem, const Settings& settings);

} // namespace switchyard
