#pragma once

#include "widgets/gantt/gantt_decoration.hpp"
#include "widgets/stability/heat_map_painter.hpp"

namespace switchyard {

/// One finding about a network, as the window and `render` show it. It may be made on any thread.
struct StabilityPicture {
    Figure figure() const;

    std::shared_ptr<const DelayNetwork> network;
    QString summary;
    std::shared_ptr<const GanttData> chart; ///< Null if it has a grid.
    GanttDecoration decoration;
    NodeTable listed;
    std::shared_ptr<const HeatGrid> grid;
    Plot decay; ///< Of a delay, if there is more than one cycle.
};

StabilityPicture slackPicture(const std::shared_ptr<const DelayNetwork>& network,
                              const std::stop_token& stop = {});
StabilityPicture delayPicture(const std::shared_ptr<const DelayNetwork>& network, NodeDelay delay);
StabilityPicture recoveryPicture(const std::shared_ptr<const DelayNetwork>& network,
                                 const std::stop_token& stop = {});
StabilityPicture bottleneckPicture(const std::shared_ptr<const DelayNetwork>& network,
                                   const std::stop_token& stop = {});

} // namespace switchyard
