#pragma once

#include "widgets/common/theme.hpp"
#include "widgets/gantt/gantt_layout.hpp"

class QPainter;

namespace switchyard::gantt {

/// The labels above the plot and the grid lines across it. Dates take two lines where there is room. No label
/// reaches into `taken`.
void drawTimeAxis(QPainter& painter, const GanttLayout& layout, const Scenario& scenario, const Theme& theme,
                  const QRectF& taken = {});
/// The figure's title if it has one and wants it, and under that the axis title, with `remark` at the right.
/// Returns the rest of the area.
QRectF drawFigureHead(QPainter& painter, QRectF area, const Scenario& scenario, bool withTitle,
                      const QString& remark, const Theme& theme);
/// A dashed line where each cycle begins, unless they are too close to tell apart.
void drawCycleBoundaries(QPainter& painter, const GanttLayout& layout, const Cycles& cycles,
                         const Theme& theme);
/// With a `label`, the line hangs from a tag on the axis.
void drawNowLine(QPainter& painter, const GanttLayout& layout, double now, const Theme& theme,
                 const QString& label = {});
/// Where that tag is.
QRectF nowTagRect(const GanttLayout& layout, double now, const QString& label, const QFontMetricsF& metrics);

} // namespace switchyard::gantt
