#include "core/maxplus/boost_graph.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <boost/graph/strong_components.hpp>

namespace switchyard::maxplus {
namespace {

struct BoostEdge {
    double weight = 0;
    double delay = 0;
    int index = 0;
};
using BoostGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, BoostEdge,
                                                      boost::no_property, unsigned, unsigned>;

/// Without self-loops, which none of the algorithms needs.
BoostGraph toBoost(const Graph& graph) {
    std::vector<std::pair<unsigned, unsigned>> ends;
    std::vector<BoostEdge> properties;
    for (int index = 0; const Edge& edge : graph.edges) {
        if (edge.from != edge.to) {
            ends.emplace_back(edge.from, edge.to);
            properties.push_back({edge.weight, static_cast<double>(edge.delay), index});
        }
        ++index;
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), properties.begin(),
            static_cast<unsigned>(graph.nodeCount)};
}

struct FinishRecorder : boost::default_dfs_visitor {
    std::vector<int>* finished;

    void finish_vertex(unsigned node, const BoostGraph&) const {
        finished->push_back(static_cast<int>(node));
    }
};

/// The number of circuits when each node keeps its heaviest edge, which is where Howard's iteration begins.
std::int64_t greedyCircuitCount(const Graph& graph) {
    std::vector<const Edge*> heaviest(graph.nodeCount);
    for (const Edge& edge : graph.edges)
        if (edge.from != edge.to && (!heaviest[edge.from] || edge.weight > heaviest[edge.from]->weight))
            heaviest[edge.from] = &edge;
    std::vector<int> walk(graph.nodeCount, -1);
    std::int64_t circuits = 0;
    for (int first = 0; first < graph.nodeCount; ++first) {
        int node = first;
        for (; walk[node] < 0; node = heaviest[node]->to)
            walk[node] = first;
        circuits += walk[node] == first;
    }
    return circuits;
}

} // namespace

Components strongComponents(const Graph& graph) {
    Components components{0, std::vector<int>(graph.nodeCount)};
    if (graph.nodeCount == 0)
        return components;
    const BoostGraph converted = toBoost(graph);
    components.count = static_cast<int>(boost::strong_components(
        converted,
        boost::make_iterator_property_map(components.of.begin(), get(boost::vertex_index, converted))));
    // Tarjan's algorithm finishes the last components first.
    for (int& component : components.of)
        component = components.count - 1 - component;
    return components;
}

std::vector<int> forwardOrder(const Graph& graph) {
    std::vector<int> order;
    boost::depth_first_search(toBoost(graph), boost::visitor(FinishRecorder{{}, &order}));
    std::ranges::reverse(order);
    return order;
}

std::vector<int> howardCircuit(const Graph& graph) {
    // In each round, Boost clears an array of all nodes for every circuit of the policy.
    constexpr std::int64_t mostCircuits = 200;
    if (graph.nodeCount < 2 || greedyCircuitCount(graph) > mostCircuits)
        return {};
    const BoostGraph converted = toBoost(graph);
    std::vector<BoostGraph::edge_descriptor> circuit;
    boost::maximum_cycle_ratio(converted, get(boost::vertex_index, converted),
                               get(&BoostEdge::weight, converted), get(&BoostEdge::delay, converted),
                               &circuit);
    std::vector<int> edges;
    edges.reserve(circuit.size());
    for (const auto& edge : circuit)
        edges.push_back(converted[edge].index);
    return edges;
}

} // namespace switchyard::maxplus
