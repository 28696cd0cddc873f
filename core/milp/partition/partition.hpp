#pragma once

#include "core/milp/cbc/helper_process.hpp"
#include "core/model/error.hpp"

namespace switchyard::milp {

struct PartitionOptions {
    int segments = 2;         ///< p
    double balanceWeight = 3; ///< α: what one integer of imbalance weighs against one off-block entry.
    double leastShare = 0.5;  ///< θ: each segment should hold θ/p of the objective's weight.
    double seconds = 1;       ///< For the partitioning program; 0 leaves it at METIS.
    int tries = 16;           ///< The most cuts by METIS to choose from; a large model gets fewer.
    int seed = 1;
    StopCheck shouldStop; ///< A stop gives the best partition so far.
};

/// Rows and columns in segments, with each entry of an integer column inside a block (section 6.1).
struct Partition {
    struct Segment {
        int rows = 0;
        int columns = 0;
        int integers = 0;
        double share = 0; ///< Of the objective's weight.
    };

    enum class Method { Metis, Program, ProvedProgram };

    std::vector<Segment> segments;
    std::vector<int> segmentOfColumn;
    std::vector<int> segmentOfRow;
    int offBlock = 0;     ///< Q
    int imbalance = 0;    ///< T₁ − T₂: the most integers in a segment less the fewest.
    double objective = 0; ///< α (T₁ − T₂) + Q
    bool isWellPartitioned = false;
    Method method = Method::Metis;
    std::vector<std::string> notes;
};

/// No partition exists; the message says why.
class NoPartition : public InputError {
public:
    using InputError::InputError;
};

/// Cuts with METIS, improves on that by single moves and, unless the model is large, by the program of
/// section 6.1. Throws NoPartition and HelperError.
Partition partitionProgram(const LinearProgram& program, const PartitionOptions& options);

} // namespace switchyard::milp
