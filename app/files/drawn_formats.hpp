#pragma once

#include "core/io/export.hpp"

namespace switchyard {

// Formats of a schedule that are painted, and so need a QApplication.

ScheduleFormat reportFormat();
/// The report, and the chart alone as SVG, PDF and PNG.
std::vector<ScheduleFormat> drawnScheduleFormats();
/// They share the name "worklists", and differ in their extensions.
std::vector<ScheduleFormat> workListFormats();

} // namespace switchyard
