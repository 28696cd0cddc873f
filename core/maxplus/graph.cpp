#include "core/maxplus/graph.hpp"

#include <algorithm>

namespace switchyard::maxplus {

Graph communicationGraph(const SparseMatrix& a) {
    requireSameSize(a.rows(), a.columns(), "communication graph");
    Graph graph{a.rows(), {}};
    graph.edges.reserve(a.entries().size());
    for (const auto& entry : a.entries())
        graph.edges.push_back({entry.column, entry.row, entry.value});
    return graph;
}

Circuit circuitAlong(const Graph& graph, std::vector<int> edges) {
    const auto lowest = std::ranges::min_element(edges, {}, [&](int edge) { return graph.edges[edge].from; });
    std::rotate(edges.begin(), lowest, edges.end());
    Circuit circuit;
    long double weight = 0;
    for (const int index : edges) {
        const Edge& edge = graph.edges[index];
        circuit.nodes.push_back(edge.from);
        weight += edge.weight;
        circuit.delay += edge.delay;
    }
    circuit.weight = static_cast<double>(weight);
    circuit.edges = std::move(edges);
    return circuit;
}

bool isIrreducible(const SparseMatrix& a) {
    return strongComponents(communicationGraph(a)).count == 1;
}

} // namespace switchyard::maxplus
