#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// Whether the scenario is a railway: it has stations, or its jobs block their way through a graph of tracks,
/// as those of DISPLIB do.
bool isRailway(const Scenario& scenario);

/// Whether the map of this shop would be a tangle, so that it is better seen as rows of routes.
bool isDenseShop(const Scenario& scenario);

/// How often work goes from one processor to another.
using ProcessorMoves = std::map<std::pair<int, int>, int>;

/// How work moves between processors.
struct ProcessorFlow {
    /// Of a very large scenario it takes a sample of the jobs, unless `isExact`.
    explicit ProcessorFlow(const Scenario& scenario, bool isExact = false);

    std::vector<double> progress; ///< By processor: how far into their jobs its operations are.
    ProcessorMoves moves;
};

/// The moves of either direction together, under the lower processor first.
ProcessorMoves bothWays(const ProcessorMoves& moves);

/// A railway's processors from one end of its line to the other. The platforms of a station, and tracks side
/// by side, share a column.
std::vector<std::vector<int>> columnsAlongLine(const Scenario& scenario);

} // namespace switchyard
