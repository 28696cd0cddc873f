#include "core/milp/partition/partition.hpp"

#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/partition/assignment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace switchyard::milp {
namespace {

/// The partitioning program is tried with up to this many binaries.
constexpr int mostProgramBinaries = 6000;

void requireEnoughNodes(const LinearProgram& program, const TieGraph& graph, int segments) {
    const auto groups =
        std::ranges::count_if(graph.nodes, [](const TieGraph::Node& node) { return node.columns > 0; });
    if (groups >= segments)
        return;
    throw NoPartition(fmt::format(
        "no partition into {} segments exists: each segment needs a variable, and {}", segments,
        groups == program.columnCount()
            ? fmt::format("the model has only {}", groups)
            : fmt::format(
                  "integers that share a row must stay together, which ties the {} variables into {} {}",
                  program.columnCount(), groups, groups == 1 ? "group" : "groups")));
}

CutRequest cutRequestFor(const TieGraph& graph, int segments) {
    const bool hasIntegers = std::ranges::any_of(graph.nodes, &TieGraph::Node::integers);
    CutRequest request{.parts = segments};
    for (const TieGraph::Node& node : graph.nodes) {
        for (const TieGraph::Edge& edge : node.edges) {
            request.neighbours.push_back(edge.to);
            request.edgeWeights.push_back(edge.entries);
        }
        request.starts.push_back(static_cast<int>(request.neighbours.size()));
        request.nodeWeights.push_back(hasIntegers ? node.integers : node.columns);
    }
    return request;
}

/// Deals the nodes out, which leaves no segment empty.
std::vector<int> inTurn(const TieGraph& graph, int segments) {
    std::vector<int> parts(graph.nodes.size());
    for (int node = 0; node < graph.size(); ++node)
        parts[node] = node % segments;
    return parts;
}

/// The best of some cuts by METIS, from strict to loose in their balance.
Assignment cutByMetis(const TieGraph& graph, const PartitionOptions& options) {
    constexpr std::array imbalances{10, 50, 150, 400};
    const int tries = std::clamp(40'000 / graph.size(), 1, options.tries);
    CutRequest request = cutRequestFor(graph, options.segments);
    Assignment best(graph, options, inTurn(graph, options.segments));
    for (int attempt = 0; attempt < tries && options.segments > 1; ++attempt) {
        request.seed = static_cast<int>((options.seed * 16LL + attempt) % 1'000'000'007);
        request.imbalance = imbalances[attempt % imbalances.size()];
        std::vector<int> parts = cutGraph(request, options.shouldStop);
        if (parts.empty())
            break;
        Assignment assignment(graph, options, std::move(parts));
        assignment.refine();
        if (assignment.score() < best.score())
            best = std::move(assignment);
    }
    best.refine();
    return best;
}

Partition partitionOf(const TieGraph& graph, const Assignment& assignment) {
    Partition partition{.segments = assignment.segments(),
                        .offBlock = assignment.offBlock(),
                        .imbalance = assignment.imbalance(),
                        .objective = assignment.score().objective};
    for (const int node : graph.nodeOfColumn)
        partition.segmentOfColumn.push_back(assignment.segmentOfNode()[node]);
    for (const int node : graph.nodeOfRow) {
        partition.segmentOfRow.push_back(assignment.segmentOfNode()[node]);
        ++partition.segments[partition.segmentOfRow.back()].rows;
    }
    for (Partition::Segment& segment : partition.segments)
        segment.share = segment.share < 1e-12 ? 0 : segment.share;
    return partition;
}

} // namespace

Partition partitionProgram(const LinearProgram& program, const PartitionOptions& options) {
    const TieGraph graph(program);
    requireEnoughNodes(program, graph, options.segments);
    const auto carriers =
        std::ranges::count_if(graph.nodes, [](const TieGraph::Node& node) { return node.weight > 0; });
    PartitionOptions attainable = options;
    if (carriers < options.segments)
        attainable.leastShare = 0;
    Assignment assignment = cutByMetis(graph, attainable);
    Partition::Method method = Partition::Method::Metis;
    if (options.seconds > 0 && graph.size() <= mostProgramBinaries / options.segments) {
        auto [solved, proved] = solvePartitionProgram(graph, attainable, assignment);
        assignment = std::move(solved);
        method = proved ? Partition::Method::ProvedProgram : Partition::Method::Program;
    }
    Partition partition = partitionOf(graph, assignment);
    partition.method = method;
    partition.isWellPartitioned =
        carriers == 0 || (attainable.leastShare == options.leastShare && assignment.score().shortfall == 0);
    if (!partition.isWellPartitioned && carriers < options.segments)
        partition.notes.push_back(
            fmt::format("the objective rests on {} of the variables, too few to give each of {} "
                        "segments a share, so θ is left out",
                        carriers, options.segments));
    else if (!partition.isWellPartitioned)
        partition.notes.emplace_back(
            "no partition was found that gives each segment θ/p of the objective; try a lower θ");
    return partition;
}

} // namespace switchyard::milp
