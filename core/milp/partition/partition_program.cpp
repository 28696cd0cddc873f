#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/partition/assignment.hpp"
#include "core/milp/relaxation.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

/// Column node × p + j says that the node is in segment j: the thesis's z and w in one.
class PartitionProgram {
public:
    PartitionProgram(const TieGraph& graph, const PartitionOptions& options)
        : graph_(graph), segments_(options.segments) {
        program.columns.assign(graph.nodes.size() * segments_, {0, 1, 0, true});
        double integers = 0;
        for (int node = 0; node < graph.size(); ++node) {
            integers += graph.nodes[node].integers;
            std::vector<Entry> row(segments_);
            for (int segment = 0; segment < segments_; ++segment)
                row[segment] = {column(node, segment), 1};
            program.addRow(row, 1, 1);
            if (graph.nodes[node].hasRows && !graph.nodes[node].edges.empty())
                addOffBlockCount(node);
        }
        const int most = program.addColumn({0, integers, options.balanceWeight});
        const int fewest = program.addColumn({0, integers, -options.balanceWeight});
        for (int segment = 0; segment < segments_; ++segment) {
            program.addRow(sumOver(segment, &TieGraph::Node::integers, {most, -1}), -unbounded, 0);
            program.addRow(sumOver(segment, &TieGraph::Node::integers, {fewest, -1}), 0);
            program.addRow(sumOver(segment, &TieGraph::Node::columns), 1);
            if (options.leastShare > 0) // (6.5)
                program.addRow(sumOver(segment, &TieGraph::Node::weight),
                               options.leastShare / segments_ - 1e-7);
        }
    }

    int column(int node, int segment) const { return node * segments_ + segment; }

    LinearProgram program;

private:
    /// (6.3)
    void addOffBlockCount(int node) {
        double entries = 0;
        for (const TieGraph::Edge& edge : graph_.nodes[node].edges)
            entries += edge.entries;
        const int offBlock = program.addColumn({0, entries, 1});
        for (int segment = 0; segment < segments_; ++segment) {
            std::vector<Entry> row{{offBlock, 1}, {column(node, segment), -entries}};
            for (const TieGraph::Edge& edge : graph_.nodes[node].edges)
                row.push_back({column(edge.to, segment), static_cast<double>(edge.entries)});
            program.addRow(row, 0);
        }
    }

    template <class Member>
    std::vector<Entry> sumOver(int segment, Member member, Entry extra = {0, 0}) const {
        std::vector<Entry> row{extra};
        for (int node = 0; node < graph_.size(); ++node)
            row.push_back({column(node, segment), static_cast<double>(graph_.nodes[node].*member)});
        normalize(row);
        return row;
    }

    const TieGraph& graph_;
    int segments_;
};

} // namespace

std::pair<Assignment, bool> solvePartitionProgram(const TieGraph& graph, const PartitionOptions& options,
                                                  const Assignment& start) {
    PartitionProgram model(graph, options);
    // Segments are alike, so one node may as well stay where it is.
    model.program.columns[model.column(0, start.segmentOfNode().front())].lower = 1;
    SearchRequest request{.options = {.seconds = options.seconds, .seed = options.seed}};
    if (const Assignment::Score score = start.score(); score.shortfall == 0 && score.emptySegments == 0)
        request.options.cutoff = score.objective - 1e-3;
    request.guide.resize(model.program.columns.size());
    for (int node = 0; node < graph.size(); ++node)
        request.guide[model.column(node, start.segmentOfNode()[node])] = 1;
    request.program = std::move(model.program);
    const SearchResult result =
        searchWithCbc(request, {.shouldStop = stopAfter(options.seconds, options.shouldStop)});
    const bool proved = result.ending == Ending::Complete;
    if (result.best.empty())
        return {start, proved && request.options.cutoff < unbounded};
    std::vector<int> segmentOfNode(graph.nodes.size());
    for (int node = 0; node < graph.size(); ++node) {
        const auto own = std::span(result.best).subspan(model.column(node, 0), options.segments);
        segmentOfNode[node] = static_cast<int>(std::ranges::max_element(own) - own.begin());
    }
    Assignment found(graph, options, std::move(segmentOfNode));
    found.refine();
    return {std::move(found), proved};
}

} // namespace switchyard::milp
