#include "core/model/system/marked_graph.hpp"

#include "core/maxplus/longest_paths.hpp"
#include "core/maxplus/spectrum.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The given links between the nodes to keep, which are numbered anew.
MarkedGraph restricted(const MarkedGraph& graph, std::vector<MarkedGraph::Link> links,
                       std::vector<bool> keep) {
    MarkedGraph part{.name = graph.name, .lanes = graph.lanes, .showsDelays = graph.showsDelays};
    for (const MarkedGraph::Link& link : links)
        keep[link.edge.from] = keep[link.edge.to] = true;
    std::vector<int> numbers(graph.nodes.size());
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
        if (!keep[node])
            continue;
        numbers[node] = static_cast<int>(part.nodes.size());
        part.nodes.push_back(graph.nodes[node]);
        part.components.push_back(graph.components[node]);
    }
    for (MarkedGraph::Link& link : links)
        link.edge = {numbers[link.edge.from], numbers[link.edge.to], link.edge.weight, link.edge.delay};
    part.links = std::move(links);
    return part;
}

void numberComponents(MarkedGraph& graph, const maxplus::Components& components) {
    std::vector<bool> hasCircuit(components.count);
    for (const MarkedGraph::Link& link : graph.links)
        if (components.of[link.edge.from] == components.of[link.edge.to])
            hasCircuit[components.of[link.edge.to]] = true;
    std::vector<int> numbers(components.count, none);
    for (int component = 0, next = 0; component < components.count; ++component)
        if (hasCircuit[component])
            numbers[component] = next++;
    for (const int component : components.of)
        graph.components.push_back(numbers[component]);
}

std::vector<MarkedGraph::Link> linksMarked(const MarkedGraph& graph, MarkedGraph::Mark least) {
    std::vector<MarkedGraph::Link> links;
    std::ranges::copy_if(graph.links, std::back_inserter(links),
                         [&](const auto& it) { return it.mark >= least; });
    return links;
}

/// Or a positive circuit, if paths have no end.
std::vector<MarkedGraph::Link> heaviestPath(const MarkedGraph& graph) {
    const maxplus::Graph plain = graph.plain();
    const maxplus::Paths paths = maxplus::LongestPaths(plain).from(maxplus::Vector(plain.nodeCount, 0));
    std::vector<MarkedGraph::Link> links;
    if (!paths.circuits.empty()) {
        for (const int edge : paths.circuits.front().edges)
            links.push_back(graph.links[edge]);
        return links;
    }
    std::vector<const MarkedGraph::Link*> binding(plain.nodeCount);
    for (const MarkedGraph::Link& link : graph.links)
        if (paths.lengths[link.edge.from] + link.edge.weight >= paths.lengths[link.edge.to])
            binding[link.edge.to] = &link;
    const auto length = [&](const MarkedGraph::Link* link) {
        return link ? paths.lengths[link->edge.to] : -1;
    };
    const MarkedGraph::Link* link = binding.empty() ? nullptr : std::ranges::max(binding, {}, length);
    for (; link; link = binding[link->edge.from]) {
        links.push_back(*link);
        binding[link->edge.to] = nullptr;
    }
    return links;
}

} // namespace

maxplus::Graph MarkedGraph::plain() const {
    maxplus::Graph graph{static_cast<int>(nodes.size()), {}};
    for (const Link& link : links)
        graph.edges.push_back(link.edge);
    return graph;
}

bool MarkedGraph::hasTimes() const {
    return std::ranges::any_of(nodes, [](const SystemNode& node) { return node.time.has_value(); });
}

MarkedGraph markedGraph(const LabelledMatrix& matrix) {
    MarkedGraph graph{matrix.name, matrix.nodes, matrix.lanes, {}, {}, matrix.showsDelays};
    for (std::size_t i = 0; const auto& entry : matrix.values.entries()) {
        const LabelledMatrix::Column& column = matrix.columns[entry.column];
        graph.links.push_back(
            {{column.node, matrix.rows[entry.row], entry.value, column.delay}, matrix.influences[i++]});
    }
    const maxplus::Spectrum spectrum = maxplus::spectrum(graph.plain());
    numberComponents(graph, spectrum.components);
    for (const int edge : spectrum.criticalEdges)
        graph.links[edge].mark = MarkedGraph::Mark::Critical;
    if (const auto& circuit = spectrum.deadlock ? spectrum.deadlock : spectrum.criticalCircuit)
        for (const int edge : circuit->edges)
            graph.links[edge].mark = MarkedGraph::Mark::Circuit;

    std::vector<bool> performed;
    performed.reserve(graph.nodes.size());
    for (const SystemNode& node : graph.nodes)
        performed.push_back(node.time || node.job == none);
    return restricted(graph, graph.links, std::move(performed));
}

MarkedGraph criticalPart(const MarkedGraph& graph) {
    const std::vector<bool> noNodes(graph.nodes.size());
    MarkedGraph part = restricted(graph, linksMarked(graph, MarkedGraph::Mark::Critical), noNodes);
    std::string what = "The critical graph";
    if (part.links.empty()) {
        part = restricted(graph, heaviestPath(graph), noNodes);
        what = "The heaviest path";
    } else if (part.isTooLargeToRead()) {
        part = restricted(graph, linksMarked(graph, MarkedGraph::Mark::Circuit), noNodes);
        what = "One critical circuit";
    }
    part.remark = fmt::format("{}: {} of {} nodes", what, part.nodes.size(), graph.nodes.size());
    return part;
}

} // namespace switchyard
