#include "core/model/system/graph_layout.hpp"

#include "core/maxplus/boost_graph.hpp"
#include "core/model/error.hpp"
#include "core/model/system/force_layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace switchyard {
namespace {

constexpr double arrowRoom = 54;
constexpr double laneGap = 36;

/// Left to right in the order of events, though not to scale, with a lane for each processor in use.
GraphPlacement placeByTime(const MarkedGraph& graph, GraphPoint size) {
    GraphPlacement placement{std::vector<GraphPoint>(graph.nodes.size()), {}};
    std::map<int, double> laneHeights;
    for (const SystemNode& node : graph.nodes)
        laneHeights[node.lane] = 0;
    for (auto& [lane, y] : laneHeights) {
        y = static_cast<double>(placement.lanes.size()) * (size.y + laneGap);
        placement.lanes.push_back({graph.lanes[lane], y});
    }
    std::vector<int> order(graph.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int node) { return graph.nodes[node].time; });
    std::vector<double> laneEnds(graph.lanes.size(), 0);
    double x = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        const SystemNode& node = graph.nodes[order[i]];
        if (i > 0 && node.time != graph.nodes[order[i - 1]].time)
            x += size.x / 2;
        x = std::max(x, laneEnds[node.lane]);
        laneEnds[node.lane] = x + size.x + arrowRoom;
        placement.centres[order[i]] = {x, laneHeights[node.lane]};
    }
    return placement;
}

/// Clockwise along the arrows, on a ring that is wider than high, as screens and pages are.
std::vector<GraphPoint> placeOnCircle(const MarkedGraph& graph, GraphPoint size) {
    std::vector<int> order = maxplus::forwardOrder(graph.plain());
    if (!graph.hasTimes() && graph.remark.empty())
        std::ranges::sort(order);
    std::ranges::stable_sort(order, {}, [&](int node) { return graph.components[node]; });
    const double count = static_cast<double>(std::max<std::size_t>(order.size(), 2));
    const double radius = std::max(1.3, 0.5 / std::sin(std::numbers::pi / count));
    const double room = graph.links.size() > 2 * order.size() ? 1.5 * arrowRoom : 0.8 * arrowRoom;
    std::vector<GraphPoint> centres(order.size());
    for (double position = 0; const int node : order) {
        const double angle = 2 * std::numbers::pi * position++ / count;
        centres[node] = {-std::cos(angle) * radius * (size.x + room),
                         -std::sin(angle) * radius * (size.y + room)};
    }
    return centres;
}

/// Each component clockwise along two rows of its own, which takes less room than one ring for all.
/// Nothing if a component is too long for that.
std::optional<std::vector<GraphPoint>> placeInLoops(const MarkedGraph& graph, GraphPoint size) {
    constexpr std::size_t longestLoop = 16;
    std::map<int, std::vector<int>> loops;
    for (const int node : maxplus::forwardOrder(graph.plain()))
        loops[graph.components[node]].push_back(node);
    std::vector<GraphPoint> centres(graph.nodes.size());
    const GraphPoint step{size.x + 1.5 * arrowRoom, size.y + 0.8 * arrowRoom};
    double top = 0;
    for (const auto& [component, nodes] : loops) {
        if (nodes.size() > longestLoop)
            return std::nullopt;
        const int count = static_cast<int>(nodes.size());
        for (int i = 0; i < count; ++i)
            centres[nodes[i]] = 2 * i < count ? GraphPoint{i * step.x, top}
                                              : GraphPoint{(count - 1 - i) * step.x, top + step.y};
        top += 2 * step.y;
    }
    return centres;
}

} // namespace

GraphLayout parseGraphLayout(const std::string& name) {
    const std::vector<std::string> names{"auto", "time", "force", "circle"};
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw InputError("no layout '" + name + "'; there are auto, time, force and circle");
    return static_cast<GraphLayout>(found - names.begin());
}

GraphPlacement placeNodes(const MarkedGraph& graph, GraphLayout layout, GraphPoint nodeSize) {
    if (layout == GraphLayout::Automatic || (layout == GraphLayout::Time && !graph.hasTimes())) {
        const bool isLongCircuit = !graph.remark.empty() && graph.nodes.size() > 10;
        if (auto centres = isLongCircuit ? placeInLoops(graph, nodeSize) : std::nullopt)
            return {std::move(*centres), {}};
        if (graph.hasTimes())
            layout = isLongCircuit ? GraphLayout::Circle : GraphLayout::Time;
        else
            layout = graph.nodes.size() <= 12 || isLongCircuit ? GraphLayout::Circle : GraphLayout::Force;
    }
    if (layout == GraphLayout::Time)
        return placeByTime(graph, nodeSize);
    std::vector<GraphPoint> centres = placeOnCircle(graph, nodeSize);
    if (layout == GraphLayout::Force)
        centres = placeByForce(graph.plain(), centres, {nodeSize.x + arrowRoom, nodeSize.y + arrowRoom});
    return {std::move(centres), {}};
}

} // namespace switchyard
