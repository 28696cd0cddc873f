#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// Throws InputError with the place and the cause.
Schedule parseSchedule(std::string_view text);
std::string writeSchedule(const Schedule& schedule);

/// Throws InputError with the place and the cause.
std::vector<Disturbance> parseDisturbances(std::string_view text);
std::string writeDisturbances(const std::vector<Disturbance>& disturbances);

} // namespace switchyard
