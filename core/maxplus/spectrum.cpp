#include "core/maxplus/spectrum.hpp"

#include "core/maxplus/cycle_ratio.hpp"
#include "core/maxplus/longest_paths.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard::maxplus {
namespace {

/// A strongly connected part of a graph, with nodes and edges numbered anew.
struct Part {
    Graph graph;
    std::vector<int> edges; ///< Their positions in the whole graph.
};

std::vector<Part> splitIntoParts(const Graph& graph, const Components& components) {
    std::vector<Part> parts(components.count);
    std::vector<int> local(graph.nodeCount);
    for (int node = 0; node < graph.nodeCount; ++node)
        local[node] = parts[components.of[node]].graph.nodeCount++;
    for (int index = 0; const Edge& edge : graph.edges) {
        if (components.of[edge.from] == components.of[edge.to]) {
            Part& part = parts[components.of[edge.from]];
            part.graph.edges.push_back({local[edge.from], local[edge.to], edge.weight, edge.delay});
            part.edges.push_back(index);
        }
        ++index;
    }
    return parts;
}

std::vector<int> lookUp(std::vector<int> indices, const std::vector<int>& table) {
    for (int& index : indices)
        index = table[index];
    return indices;
}

bool isAbove(double a, double b) {
    return a > b && (b == epsilon || a - b > 1e-14 * std::max(std::abs(a), std::abs(b)));
}

/// The greatest common divisor of the delays of the circuits of a strongly connected graph.
std::int64_t commonDelay(const Graph& graph) {
    std::vector<std::vector<const Edge*>> leaving(graph.nodeCount);
    for (const Edge& edge : graph.edges)
        leaving[edge.from].push_back(&edge);
    std::vector<std::int64_t> depth(graph.nodeCount);
    std::vector<bool> seen(graph.nodeCount);
    seen[0] = true;
    std::int64_t divisor = 0;
    for (std::vector<int> open{0}; !open.empty();) {
        const int node = open.back();
        open.pop_back();
        for (const Edge* edge : leaving[node]) {
            if (!seen[edge->to]) {
                seen[edge->to] = true;
                depth[edge->to] = depth[node] + edge->delay;
                open.push_back(edge->to);
            }
            divisor = std::gcd(divisor, depth[node] + edge->delay - depth[edge->to]);
        }
    }
    return divisor;
}

/// Circuits of one component's greatest mean that hang together.
struct CriticalClass {
    int component;
    std::vector<int> edges;
    std::int64_t cyclicity;
};

class SpectrumBuilder {
public:
    explicit SpectrumBuilder(const Graph& graph) : graph_(graph), search_(graph) {}

    Spectrum build(int mostEigenvectors) {
        result_.components = strongComponents(graph_);
        circuits_.resize(result_.components.count);
        result_.componentMeans.assign(result_.components.count, epsilon);
        for (int component = 0; const Part& part : splitIntoParts(graph_, result_.components))
            analyze(component++, part);
        if (!result_.deadlock) {
            keepSpectralClasses(spreadMeans());
            findPrincipal();
        }
        if (result_.deadlock)
            return {.components = std::move(result_.components), .deadlock = std::move(result_.deadlock)};
        findBasis(mostEigenvectors);
        return std::move(result_);
    }

private:
    double meanOf(const CriticalClass& critical) const { return result_.componentMeans[critical.component]; }
    int nodeOf(const CriticalClass& critical) const { return graph_.edges[critical.edges.front()].from; }

    void analyze(int component, const Part& part) {
        if (part.edges.empty())
            return;
        const CycleRatio ratio = cycleRatio(part.graph);
        if (ratio.deadlock)
            result_.deadlock = circuitAlong(graph_, lookUp(ratio.deadlock->edges, part.edges));
        if (ratio.deadlock || !ratio.critical)
            return;
        circuits_[component] = circuitAlong(graph_, lookUp(ratio.critical->edges, part.edges));
        result_.componentMeans[component] = ratio.value();
        Graph tight{part.graph.nodeCount, {}};
        for (const int edge : ratio.tightEdges)
            tight.edges.push_back(part.graph.edges[edge]);
        for (const Part& critical : splitIntoParts(tight, strongComponents(tight)))
            if (const std::int64_t delay = critical.edges.empty() ? 0 : commonDelay(critical.graph))
                classes_.push_back(
                    {component, lookUp(lookUp(critical.edges, ratio.tightEdges), part.edges), delay});
    }

    /// Sets the cycle times, and returns the greatest mean at or after each component.
    Vector spreadMeans() {
        const std::vector<int>& of = result_.components.of;
        std::vector<std::pair<int, int>> crossings;
        for (const Edge& edge : graph_.edges)
            if (of[edge.from] != of[edge.to])
                crossings.emplace_back(of[edge.from], of[edge.to]);
        std::ranges::sort(crossings);
        Vector before = result_.componentMeans;
        for (const auto& [from, to] : crossings)
            before[to] = oplus(before[to], before[from]);
        for (const int component : of)
            result_.cycleTimes.push_back(before[component]);
        std::ranges::reverse(crossings);
        Vector after = result_.componentMeans;
        for (const auto& [from, to] : crossings)
            after[from] = oplus(after[from], after[to]);
        return after;
    }

    /// A component's mean is an eigenvalue unless it feeds a slower component.
    void keepSpectralClasses(const Vector& meansAfter) {
        std::erase_if(classes_,
                      [&](const auto& it) { return isAbove(meansAfter[it.component], meanOf(it)); });
        std::ranges::sort(classes_, {}, [&](const auto& it) { return std::pair(-meanOf(it), nodeOf(it)); });
        for (const CriticalClass& critical : classes_)
            if (result_.eigenvalues.empty() || isAbove(result_.eigenvalues.back(), meanOf(critical)))
                result_.eigenvalues.push_back(meanOf(critical));
    }

    void findPrincipal() {
        Vector start(graph_.nodeCount, epsilon);
        if (classes_.empty()) {
            // A ⊗ v = ε where v is finite only at nodes that nothing follows.
            result_.eigenvector.assign(graph_.nodeCount, 0);
            for (const Edge& edge : graph_.edges)
                result_.eigenvector[edge.from] = epsilon;
            return;
        }
        result_.eigenvalue = meanOf(classes_.front());
        result_.criticalCircuit = circuits_[classes_.front().component];
        for (const CriticalClass& critical : classes_) {
            if (isAbove(result_.eigenvalue, meanOf(critical)))
                break;
            start[nodeOf(critical)] = 0;
            result_.criticalEdges.insert(result_.criticalEdges.end(), critical.edges.begin(),
                                         critical.edges.end());
            if (result_.cyclicity < std::numeric_limits<std::int64_t>::max() / critical.cyclicity)
                result_.cyclicity = std::lcm(result_.cyclicity, critical.cyclicity);
        }
        std::ranges::sort(result_.criticalEdges);
        Paths paths = pathsFrom(start, classes_.front());
        for (Circuit& circuit : paths.circuits)
            if (circuit.delay <= 0)
                result_.deadlock = std::move(circuit);
        result_.eigenvector = std::move(paths.lengths);
    }

    void findBasis(int most) {
        result_.basisSize = static_cast<int>(classes_.size());
        for (int i = 0; i < std::min(most, result_.basisSize); ++i) {
            Vector start(graph_.nodeCount, epsilon);
            start[nodeOf(classes_[i])] = 0;
            result_.basis.push_back({meanOf(classes_[i]), pathsFrom(start, classes_[i]).lengths});
        }
    }

    /// The longest paths at the rate of a class, scaled as an eigenvector.
    Paths pathsFrom(const Vector& start, const CriticalClass& critical) const {
        const Rate rate = rateOf(circuits_[critical.component]);
        Paths paths = search_.fromFew(start, rate);
        const double first = *std::ranges::find_if(paths.lengths, [](double x) { return x != epsilon; });
        for (double& length : paths.lengths)
            length = (length - first) / rate.cycles;
        return paths;
    }

    const Graph& graph_;
    LongestPaths search_;
    Spectrum result_;
    std::vector<Circuit> circuits_; ///< By component, one of its greatest mean.
    std::vector<CriticalClass> classes_;
};

} // namespace

Spectrum spectrum(const Graph& graph, int mostEigenvectors) {
    return SpectrumBuilder(graph).build(mostEigenvectors);
}

Spectrum spectrum(const SparseMatrix& a, int mostEigenvectors) {
    return spectrum(communicationGraph(a), mostEigenvectors);
}

double eigenvalue(const SparseMatrix& a) {
    const Graph graph = communicationGraph(a);
    double greatest = epsilon;
    for (const Part& part : splitIntoParts(graph, strongComponents(graph)))
        if (!part.edges.empty())
            greatest = oplus(greatest, cycleRatio(part.graph).value());
    return greatest;
}

} // namespace switchyard::maxplus
