#include "core/io/export.hpp"

#include "core/io/csv/csv_export.hpp"
#include "core/io/displib.hpp"
#include "core/io/plain_export.hpp"
#include "core/io/read_back.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/tables/table_export.hpp"
#include "core/io/text.hpp"
#include "core/io/xlsx.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {

const std::vector<ScenarioFormat>& scenarioFormats() {
    static const std::vector<ScenarioFormat> formats{
        {"smpl", "Switchyard scenario", "json",
         [](const Scenario& it) { return readableJson(writeScenario(it)); }},
        {"csv", "CSV table", "csv", [](const Scenario& it) { return readableTable(writeScenarioCsv(it)); }},
        {"jsp", "Job shop (OR-Library)", "txt",
         [](const Scenario& it) { return readableBenchmark(writeJobShop(it)); }},
        {"fjsp", "Flexible job shop", "fjs",
         [](const Scenario& it) { return readableBenchmark(writeFlexibleShop(it)); }},
        {"xlsx", "Excel workbook", "xlsx", writeScenarioWorkbook},
    };
    return formats;
}

const std::vector<ScheduleFormat>& scheduleFormats() {
    static const std::vector<ScheduleFormat> formats{
        {"json", "Switchyard schedule", "json",
         [](const Scenario&, const Schedule& it) { return writeSchedule(it); }},
        {"csv", "CSV table", "csv", writeScheduleCsv},
        {"displib", "DISPLIB solution", "json", writeDisplibSolution},
        {"xlsx", "Excel workbook", "xlsx", writeScheduleXlsx},
    };
    return formats;
}

template <class Format>
std::string formatNames(const std::vector<Format>& formats) {
    std::vector<std::string_view> names;
    for (const Format& format : formats)
        if (std::ranges::find(names, format.name) == names.end())
            names.push_back(format.name);
    return fmt::to_string(fmt::join(names, ", "));
}

template <class Format>
Format chooseFormat(const std::vector<Format>& formats, const std::string& name,
                    const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    if (name.empty() && extension.empty())
        return formats.front();
    std::vector<std::string> extensionsOfName;
    for (const Format& format : formats) {
        if (format.name != name)
            continue;
        if (extension == "." + format.extension)
            return format;
        extensionsOfName.push_back("." + format.extension);
    }
    if (extensionsOfName.size() > 1 && !extension.empty())
        throw InputError(
            fmt::format("--to {} writes {}, but not {}", name, fmt::join(extensionsOfName, ", "), extension));
    for (const Format& format : formats)
        if (name.empty() ? extension == "." + format.extension : name == format.name)
            return format;
    for (const Format& format : formats)
        if (name.empty() ? extension == "." + format.name : name == format.extension)
            return format;
    throw InputError(
        fmt::format("{}; --to takes {}",
                    name.empty() ? "no format has the extension " + extension : "no format " + excerpt(name),
                    formatNames(formats)));
}

template std::string formatNames(const std::vector<ScenarioFormat>&);
template std::string formatNames(const std::vector<ScheduleFormat>&);
template ScenarioFormat chooseFormat(const std::vector<ScenarioFormat>&, const std::string&,
                                     const std::filesystem::path&);
template ScheduleFormat chooseFormat(const std::vector<ScheduleFormat>&, const std::string&,
                                     const std::filesystem::path&);

} // namespace switchyard
