#pragma once

#include "core/model/gantt_data.hpp"

#include <QString>

namespace switchyard {

/// Rich text on one bar. `scenario` gives the time format.
QString ganttBarToolTip(const GanttData& data, const GanttBar& bar, const Scenario& scenario);
/// Rich text on one row.
QString ganttRowToolTip(const GanttData& data, int row);

} // namespace switchyard
