#pragma once

#include "core/milp/partition/partition.hpp"
#include "core/milp/partition/tie_graph.hpp"

namespace switchyard::milp {

/// The segment of each node of a tie graph, with the figures of section 6.1 kept up to date.
class Assignment {
public:
    /// The lower the better, in this order.
    struct Score {
        int emptySegments;
        double shortfall; ///< Of objective weight, below θ/p.
        double objective;
        double spread; ///< Of the integers; it leads off the plateaus of T₁ − T₂.

        auto operator<=>(const Score&) const = default;
    };

    Assignment(const TieGraph& graph, const PartitionOptions& options, std::vector<int> segmentOfNode);

    /// Moves single nodes for as long as that lowers the score.
    void refine();

    Score score() const;
    const std::vector<int>& segmentOfNode() const { return segmentOf_; }
    const std::vector<Partition::Segment>& segments() const { return segments_; }
    int offBlock() const { return offBlock_; }
    int imbalance() const;

private:
    bool improveNode(int node);
    /// Puts the node in another segment, where it has `gain` more entries than in its own.
    void move(int node, int segment, int gain);

    const TieGraph* graph_;
    const PartitionOptions* options_;
    std::vector<int> segmentOf_;
    std::vector<Partition::Segment> segments_;
    std::vector<int> entriesIn_; ///< By segment, of the node at hand.
    int offBlock_ = 0;
};

/// The partitioning program (6.2), (6.3) and (6.5) on the graph's nodes, solved from `start`.
/// Gives the best assignment, and whether it is proved to be.
std::pair<Assignment, bool> solvePartitionProgram(const TieGraph& graph, const PartitionOptions& options,
                                                  const Assignment& start);

} // namespace switchyard::milp
