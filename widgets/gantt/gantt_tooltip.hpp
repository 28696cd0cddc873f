#pragma once

#include "widgets/gantt/gantt_decoration.hpp"

#include <QString>

namespace switchyard {

/// Rich text on one bar of a row, with the pointer at `time`.
QString ganttBarToolTip(const GanttData& data, int row, const GanttBar& bar,
                        const GanttDecoration& decoration, double time);
/// Rich text on a time at which a row has no bar. Empty unless its processor is closed or unavailable then.
QString ganttGapToolTip(const GanttData& data, int row, double time, const GanttDecoration& decoration);
/// Rich text on one row.
QString ganttRowToolTip(const GanttData& data, int row);

} // namespace switchyard
