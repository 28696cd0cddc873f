#pragma once

#include "core/run/run.hpp"
#include "core/search/line/flow_line.hpp"

namespace switchyard {

/// What a beam makes of the time that stations spend idle, blocked or setting up.
struct BeamGuide {
    double weight = 0;
    double earlyShare = 0; ///< From 0 to 1: how much more it counts on the first stations than on the last.
};

/// Whether a beam has a guide for the objective: the makespan, or a sum of completion times.
bool suitsBeam(const Problem& problem);

/// Builds many orders side by side, one job at a time, and keeps the most promising at each length: beam
/// search, with a guide after Libralesso, Focke, Secardin and Jost. Short orders are judged by the time that
/// they waste on the stations, and long ones by their cost. The best is offered, and its cost returned; that
/// is infinite if the run ends first, or the order misses a limit.
Cost searchBeam(const Run& run, const FlowLine& line, const BeamGuide& guide, int width);

} // namespace switchyard
