#include "core/model/system/bottleneck.hpp"

#include "core/maxplus/longest_paths.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// A network's edges as a graph in ticks. One more node is the beginning of the cycle.
class BoundGraph {
public:
    BoundGraph(const DelayNetwork& network, std::vector<DelayNetwork::Edge> given)
        : edges(std::move(given)), beginning(network.nodeCount()), graph{beginning + 1, {}} {
        // Another repetition may drift from the cycles' beginnings, as its cycle time has it.
        if (!network.period || network.timetable().isPattern)
            for (int node = 0; node < beginning; ++node)
                if (network.nodes[node].isPerformed)
                    tieToBeginning(network, node);
        for (const DelayNetwork::Edge& edge : edges)
            graph.edges.push_back({edge.from, edge.to, static_cast<double>(edge.weight), edge.cycles});
    }

    /// How often an edge's weight holds the node's duration: 1, 0 or −1.
    int shareOf(int node, int edge) const {
        const DelayNetwork::Edge& it = edges[edge];
        return (it.fromEnd && it.from == node ? 1 : 0) -
               (it.kind == Arc::Kind::Wait && it.to == node ? 1 : 0);
    }
    int shareOf(int node, const maxplus::Circuit& circuit) const {
        int share = 0;
        for (const int edge : circuit.edges)
            share += shareOf(node, edge);
        return share;
    }

    std::vector<DelayNetwork::Edge> edges;
    int beginning;
    maxplus::Graph graph;

private:
    void tieToBeginning(const DelayNetwork& network, int node) {
        const DelayNetwork::Node& it = network.nodes[node];
        const auto add = [&](int from, int to, Time weight, int cycles, bool fromEnd) {
            edges.push_back({{from, to, weight, Arc::Kind::Link, none}, cycles, fromEnd});
        };
        add(beginning, node, it.earliest, 0, false);
        if (const std::optional<int> span = network.period ? network.timetable().span : 1; span && it.isLast)
            add(node, beginning, it.end - it.start, *span, true);
        if (network.period && it.latest != never)
            add(node, beginning, -it.latest, 0, false);
        if (network.period && it.deadline != never)
            add(node, beginning, it.end - it.start - it.deadline, 0, true);
    }
};

/// Newton's method: while another circuit is slower than the shortened critical one, go back to where the two
/// are level.
double usefulShortening(const BoundGraph& bound, const maxplus::Vector& starts,
                        const maxplus::Circuit& critical, int node, double duration) {
    const auto cycles = static_cast<double>(critical.delay);
    maxplus::Graph shortened = bound.graph;
    for (double cut = duration; cut > 0;) {
        for (int edge = 0; edge < std::ssize(shortened.edges); ++edge)
            shortened.edges[edge].weight = bound.graph.edges[edge].weight - bound.shareOf(node, edge) * cut;
        double level = cut;
        const maxplus::Paths paths =
            maxplus::LongestPaths(shortened).from(starts, {(critical.weight - cut) / cycles, 1});
        for (const maxplus::Circuit& other : paths.circuits) {
            const double weight = circuitAlong(bound.graph, other.edges).weight;
            const auto otherCycles = static_cast<double>(other.delay);
            if (const double closing = otherCycles - bound.shareOf(node, other) * cycles; closing > 0)
                level = std::min(level, (otherCycles * critical.weight - weight * cycles) / closing);
        }
        if (level == cut)
            return cut;
        cut = level;
    }
    return 0;
}

void findShortenings(const DelayNetwork& network, const BoundGraph& found, const maxplus::Circuit& critical,
                     Bottleneck& bottleneck, const std::stop_token& stop) {
    constexpr std::size_t fewestSteps = 5;
    constexpr std::size_t mostEdgeVisits = 2'000'000;
    const auto durationOf = [&](int node) { return network.nodes[node].end - network.nodes[node].start; };
    std::vector<Bottleneck::Step*> steps;
    for (Bottleneck::Step& step : bottleneck.steps)
        if (durationOf(step.node) > 0 && found.shareOf(step.node, critical) > 0)
            steps.push_back(&step);
        else
            step.shortening = 0;
    std::ranges::stable_sort(steps, {},
                             [&](const Bottleneck::Step* step) { return -durationOf(step->node); });
    steps.resize(std::min(steps.size(), std::max(fewestSteps, mostEdgeVisits / found.edges.size())));

    std::vector<int> nodes;
    nodes.reserve(steps.size());
    for (const Bottleneck::Step* step : steps)
        nodes.push_back(step->node);
    const BoundGraph bound(network, network.edgesIfShortened(nodes));
    maxplus::Vector starts(bound.graph.nodeCount, 0);
    for (int node = 0; node < network.nodeCount(); ++node)
        starts[node] = static_cast<double>(network.nodes[node].start);
    for (Bottleneck::Step* step : steps)
        if (!stop.stop_requested())
            step->shortening =
                network.units(1) * usefulShortening(bound, starts, critical, step->node,
                                                    static_cast<double>(durationOf(step->node)));
}

} // namespace

Bottleneck bottleneckOf(const DelayNetwork& network, const std::stop_token& stop) {
    if (network.meetsClosedTime())
        return {};
    const BoundGraph bound(network, network.edges);
    const std::optional<maxplus::Circuit> critical = maxplus::spectrum(bound.graph).criticalCircuit;
    if (!critical)
        return {};
    Bottleneck bottleneck{.time = network.units(1) * critical->weight,
                          .cycles = static_cast<double>(critical->delay)};
    // It is told from the cycle's beginning on, or else from its earliest start.
    std::vector<int> edges = critical->edges;
    const auto first = std::ranges::min_element(edges, {}, [&](int index) {
        const DelayNetwork::Edge& edge = bound.edges[index];
        return edge.from == bound.beginning ? -never
               : edge.to == bound.beginning ? never
                                            : network.nodes[edge.to].start;
    });
    std::rotate(edges.begin(), first, edges.end());
    for (const int index : edges) {
        const DelayNetwork::Edge& edge = bound.edges[index];
        if (edge.to == bound.beginning)
            bottleneck.end = edge.cycles > 0 ? Bottleneck::End::Finish : Bottleneck::End::Limit;
        else
            bottleneck.steps.push_back({edge.to, edge.from == bound.beginning ? none : edge.from, edge.cycles,
                                        edge.kind, edge.kind == Arc::Kind::Link ? none : edge.subject});
    }
    findShortenings(network, bound, *critical, bottleneck, stop);
    return bottleneck;
}

} // namespace switchyard
