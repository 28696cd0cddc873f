#pragma once

#include "widgets/common/theme.hpp"
#include "widgets/gantt/gantt_layout.hpp"

class QPainter;

namespace switchyard::gantt {

/// The labels above the plot and the grid lines across it.
void drawTimeAxis(QPainter& painter, const GanttLayout& layout, const Scenario& scenario, const Theme& theme);
/// A dashed line where each cycle begins, unless they are too close to tell apart.
void drawCycleBoundaries(QPainter& painter, const GanttLayout& layout, const Cycles& cycles,
                         const Theme& theme);
void drawNowLine(QPainter& painter, const GanttLayout& layout, double now, const Theme& theme);

} // namespace switchyard::gantt
