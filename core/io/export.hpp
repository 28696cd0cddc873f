#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <filesystem>
#include <functional>

namespace switchyard {

template <class... Content>
struct ExportFormat {
    std::string name; ///< What `--to` takes.
    std::string description;
    std::string extension; ///< Without the dot. Of formats that share one, it picks the first.
    /// The bytes of a file. Throws InputError if the format cannot hold the content.
    std::function<std::string(const Content&...)> write;
};

using ScenarioFormat = ExportFormat<Scenario>;
using ScheduleFormat = ExportFormat<Scenario, Schedule>;

const std::vector<ScenarioFormat>& scenarioFormats();
const std::vector<ScheduleFormat>& scheduleFormats();

/// "json, csv, xlsx"
template <class Format>
std::string formatNames(const std::vector<Format>& formats);

/// The format that `name` gives, or else the path's extension; the first if there is neither. Among
/// formats that share a name, the extension picks. Throws InputError if they name none.
template <class Format>
Format chooseFormat(const std::vector<Format>& formats, const std::string& name,
                    const std::filesystem::path& path);

} // namespace switchyard
