#include "core/maxplus/cycle_ratio.hpp"

#include "core/maxplus/boost_graph.hpp"
#include "core/maxplus/longest_paths.hpp"

#include <algorithm>

namespace switchyard::maxplus {
namespace {

/// Keeps the circuit if it is the slowest so far, and returns whether it was.
bool keepSlower(std::optional<Circuit>& slowest, Circuit circuit) {
    if (slowest && circuit.mean() <= slowest->mean())
        return false;
    slowest = std::move(circuit);
    return true;
}

std::optional<Circuit> firstGuess(const Graph& graph, const LongestPaths& search) {
    std::optional<Circuit> slowest;
    bool allDelayed = true;
    for (int index = 0; const Edge& edge : graph.edges) {
        allDelayed = allDelayed && edge.delay > 0;
        if (edge.from == edge.to && edge.delay > 0)
            keepSlower(slowest, circuitAlong(graph, {index}));
        ++index;
    }
    if (allDelayed)
        if (std::vector<int> edges = howardCircuit(graph); !edges.empty())
            keepSlower(slowest, circuitAlong(graph, std::move(edges)));
    if (!slowest) {
        constexpr Rate delaysOnly{-1, 0};
        for (Circuit& circuit : search.from(Vector(graph.nodeCount, 0), delaysOnly).circuits)
            keepSlower(slowest, std::move(circuit));
    }
    return slowest;
}

std::vector<int> edgesWithoutSlack(const Graph& graph, const Paths& paths, Rate rate) {
    // Each length may lag by the tolerance, and along a circuit that adds up.
    const double tolerance = 16 * paths.tolerance;
    std::vector<int> tight;
    for (int index = 0; const Edge& edge : graph.edges) {
        const double length = paths.lengths[edge.from] + rate.gain(edge.weight, edge.delay);
        if (length + tolerance >= paths.lengths[edge.to])
            tight.push_back(index);
        ++index;
    }
    return tight;
}

} // namespace

CycleRatio cycleRatio(const Graph& graph) {
    const LongestPaths search(graph);
    CycleRatio result;
    result.critical = firstGuess(graph, search);
    // A circuit that is positive at the present rate is slower. When none is left, the rate is proved.
    for (;;) {
        const Rate rate = result.critical ? rateOf(*result.critical) : Rate{};
        Paths paths = search.from(Vector(graph.nodeCount, 0), rate);
        bool raised = false;
        for (Circuit& circuit : paths.circuits) {
            if (circuit.delay <= 0)
                result.deadlock = std::move(circuit);
            else
                raised = keepSlower(result.critical, std::move(circuit)) || raised;
        }
        if (result.deadlock)
            return result;
        if (raised)
            continue;
        if (result.critical) {
            result.tightEdges = edgesWithoutSlack(graph, paths, rate);
            result.tightEdges.insert(result.tightEdges.end(), result.critical->edges.begin(),
                                     result.critical->edges.end());
            std::ranges::sort(result.tightEdges);
            result.tightEdges.erase(std::unique(result.tightEdges.begin(), result.tightEdges.end()),
                                    result.tightEdges.end());
        }
        return result;
    }
}

} // namespace switchyard::maxplus
