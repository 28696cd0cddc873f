#pragma once

#include "core/model/timetable.hpp"
#include "core/solve/solve.hpp"

namespace switchyard {

/// A fair schedule within moments, for analyses that need decisions and were given none.
/// Null if there is none or none was found.
std::shared_ptr<const Timetable> quickTimetable(const std::shared_ptr<const Scenario>& scenario,
                                                const CompileOptions& conditions = {},
                                                const std::stop_token& stop = {});

} // namespace switchyard
