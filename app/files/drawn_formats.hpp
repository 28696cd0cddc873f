#pragma once

#include "core/io/export.hpp"

namespace switchyard {

// Formats of a schedule that hold its Gantt chart, and so need a QApplication.

ScheduleFormat reportFormat();
/// The report, and the chart alone as SVG, PDF and PNG.
std::vector<ScheduleFormat> drawnScheduleFormats();

} // namespace switchyard
