#include "core/milp/partition/tie_graph.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// One integer column of the row, or -1.
int someInteger(const LinearProgram& program, int row) {
    for (const Entry& entry : program.entriesOf(row))
        if (program.columns[entry.column].integer)
            return entry.column;
    return -1;
}

void mergeParallel(std::vector<TieGraph::Edge>& edges) {
    std::ranges::sort(edges, {}, &TieGraph::Edge::to);
    std::vector<TieGraph::Edge> merged;
    for (const TieGraph::Edge& edge : edges) {
        if (merged.empty() || merged.back().to != edge.to)
            merged.push_back({edge.to, 0});
        merged.back().entries += edge.entries;
    }
    edges = std::move(merged);
}

} // namespace

TieGraph::TieGraph(const LinearProgram& program) {
    boost::disjoint_sets_with_storage<> tied(program.columns.size());
    for (int row = 0; row < program.rowCount(); ++row) {
        const int integer = someInteger(program, row);
        for (const Entry& entry : program.entriesOf(row))
            if (program.columns[entry.column].integer)
                tied.union_set(integer, entry.column);
    }
    double totalWeight = 0;
    for (const LinearProgram::Column& column : program.columns)
        totalWeight += std::abs(column.cost);
    std::vector<int> nodeOfSet(program.columns.size(), -1);
    for (int column = 0; column < program.columnCount(); ++column) {
        int& node = nodeOfSet[tied.find_set(column)];
        if (node < 0) {
            node = size();
            nodes.emplace_back();
        }
        nodeOfColumn.push_back(node);
        ++nodes[node].columns;
        nodes[node].integers += program.columns[column].integer ? 1 : 0;
        nodes[node].weight += totalWeight > 0 ? std::abs(program.columns[column].cost) / totalWeight : 0;
    }
    for (int row = 0; row < program.rowCount(); ++row) {
        const int integer = someInteger(program, row);
        const int node = integer < 0 ? size() : nodeOfColumn[integer];
        if (integer < 0)
            nodes.emplace_back();
        nodeOfRow.push_back(node);
        nodes[node].hasRows = true;
        for (const Entry& entry : program.entriesOf(row)) {
            if (const int other = nodeOfColumn[entry.column]; other != node) {
                nodes[node].edges.push_back({other, 1});
                nodes[other].edges.push_back({node, 1});
            }
        }
    }
    for (Node& node : nodes)
        mergeParallel(node.edges);
}

} // namespace switchyard::milp
