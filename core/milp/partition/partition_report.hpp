#pragma once

#include "core/milp/formulation/formulation.hpp"
#include "core/milp/partition/partition.hpp"

namespace switchyard::milp {

/// By processor, the segment that holds most of its rows and its operations' starts; `none` if it is unused.
std::vector<int> segmentOfProcessors(const Problem& problem, const Formulation& formulation,
                                     const Partition& partition);

/// "3 segments: Q = 41, 92 to 95 binaries each, well partitioned (METIS)".
std::string describePartition(const Partition& partition);

/// The partition and its figures as JSON. Segments count from 1.
std::string writePartition(const Problem& problem, const Formulation& formulation, const Partition& partition,
                           const PartitionOptions& options);

} // namespace switchyard::milp
