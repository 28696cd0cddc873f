#include "core/model/system/force_layout.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>

#include <set>

namespace switchyard {
namespace {

using Plane = boost::rectangle_topology<>;

/// Fruchterman–Reingold, in a square with room for a few cells for each node.
std::vector<Plane::point_type> relaxedPositions(const maxplus::Graph& graph,
                                                const std::vector<GraphPoint>& start) {
    std::set<std::pair<int, int>> neighbours;
    for (const maxplus::Edge& edge : graph.edges)
        if (edge.from != edge.to)
            neighbours.insert(std::minmax(edge.from, edge.to));
    const boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> springs(
        neighbours.begin(), neighbours.end(), graph.nodeCount);

    const double half = 1.1 * std::sqrt(graph.nodeCount);
    GraphPoint extent{1, 1};
    for (const GraphPoint& point : start)
        extent = {std::max(extent.x, std::abs(point.x)), std::max(extent.y, std::abs(point.y))};
    std::vector<Plane::point_type> positions(start.size());
    for (std::size_t node = 0; node < start.size(); ++node) {
        positions[node][0] = 0.7 * half * start[node].x / extent.x;
        positions[node][1] = 0.7 * half * start[node].y / extent.y;
    }
    // Every round looks at every pair of nodes.
    const auto rounds =
        static_cast<std::size_t>(std::clamp(4e7 / graph.nodeCount / graph.nodeCount, 2.0, 300.0));
    const auto push = [](auto, auto, double ideal, double distance, const auto&) {
        // Distant nodes would only press each other against the walls.
        return distance < 1.5 * ideal ? ideal * ideal / distance / 3 : 0.0;
    };
    boost::fruchterman_reingold_force_directed_layout(
        springs, boost::make_iterator_property_map(positions.begin(), get(boost::vertex_index, springs)),
        Plane(-half, -half, half, half),
        boost::cooling(boost::linear_cooling<double>(rounds, half / 4))
            .force_pairs(boost::all_force_pairs())
            .repulsive_force(push));
    return positions;
}

/// Cells lie like bricks, so that fewer arrows pass through a node.
GraphPoint centreOfCell(int column, int row) {
    return {column + (row % 2 == 0 ? 0 : 0.5), static_cast<double>(row)};
}

GraphPoint takeNearestCell(std::set<std::pair<int, int>>& taken, double x, double y) {
    const int homeColumn = static_cast<int>(std::lround(x));
    const int homeRow = static_cast<int>(std::lround(y));
    for (int reach = 1;; reach *= 2) {
        std::optional<std::pair<int, int>> nearest;
        double least = std::numeric_limits<double>::infinity();
        for (int column = homeColumn - reach; column <= homeColumn + reach; ++column) {
            for (int row = homeRow - reach; row <= homeRow + reach; ++row) {
                const GraphPoint centre = centreOfCell(column, row);
                const double distance = std::hypot(centre.x - x, centre.y - y);
                if (distance < least && !taken.contains({column, row})) {
                    least = distance;
                    nearest = {column, row};
                }
            }
        }
        if (nearest) {
            taken.insert(*nearest);
            return centreOfCell(nearest->first, nearest->second);
        }
    }
}

} // namespace

std::vector<GraphPoint> placeByForce(const maxplus::Graph& graph, const std::vector<GraphPoint>& start,
                                     GraphPoint cell) {
    if (graph.nodeCount < 3)
        return start;
    std::set<std::pair<int, int>> taken;
    std::vector<GraphPoint> centres;
    for (const Plane::point_type& position : relaxedPositions(graph, start)) {
        const GraphPoint centre = takeNearestCell(taken, position[0], position[1]);
        centres.push_back({centre.x * cell.x, centre.y * cell.y});
    }
    return centres;
}

} // namespace switchyard
