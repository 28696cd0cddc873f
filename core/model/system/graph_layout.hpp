#pragma once

#include "core/model/system/marked_graph.hpp"

namespace switchyard {

enum class GraphLayout { Automatic, Time, Force, Circle };

/// "auto", "time", "force" or "circle". Throws InputError for any other name.
GraphLayout parseGraphLayout(const std::string& name);

struct GraphPoint {
    double x = 0;
    double y = 0;
};

struct GraphPlacement {
    struct Lane {
        std::string name;
        double y;
    };

    std::vector<GraphPoint> centres; ///< By node.
    std::vector<Lane> lanes;         ///< In the layout by time.
};

/// Places nodes of the given size so that none overlap and the arrows between them have room.
GraphPlacement placeNodes(const MarkedGraph& graph, GraphLayout layout, GraphPoint nodeSize);

} // namespace switchyard
