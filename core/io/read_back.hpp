#pragma once

#include "core/model/scenario.hpp"

#include <filesystem>

namespace switchyard {

// Whatever is written can be read again. A file with a row for each task may therefore exceed the usual limit
// on size by as much as its scenario calls for, and a scenario beyond a limit is not written.

/// The size up to which a schedule or the disturbances of this scenario are read.
std::size_t mostBytesOfRows(const Scenario& scenario);

/// Throws InputError with the file, the place and the cause.
std::vector<Disturbance> importDisturbancesFile(const std::filesystem::path& path, const Scenario& scenario);

// Each returns the text of a scenario, and throws InputError if its reader would refuse it as too large.

std::string readableJson(std::string text);
std::string readableTable(std::string text);
std::string readableBenchmark(std::string text);

} // namespace switchyard
