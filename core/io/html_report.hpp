#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <span>

namespace switchyard {

struct ReportChart {
    std::string title;
    std::string svg; ///< A whole SVG document, whose text is escaped already.
};

/// One page that needs no other file: the schedule's figures, the charts, and its tables.
std::string writeHtmlReport(const Scenario& scenario, const Schedule& schedule,
                            std::span<const ReportChart> charts);

} // namespace switchyard
