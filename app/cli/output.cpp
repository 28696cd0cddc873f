#include "app/cli/output.hpp"

#include "app/cli/console.hpp"
#include "app/files/drawn_formats.hpp"
#include "core/io/csv/csv_export.hpp"
#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"

#include <QApplication>
#include <QLoggingCategory>

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

bool goesToFile(const Arguments& arguments) {
    return arguments.text("--output", "-") != "-";
}

} // namespace

Option outputOption(const std::string& help, bool required) {
    return {"--output", "OUT", help, required};
}

void requireWritableOutput(const Arguments& arguments) {
    if (!goesToFile(arguments))
        return;
    requireWritable(arguments.text("--output"));
    requireOtherFile(arguments, "--output", "FILE");
    for (const std::string& added : arguments.all("--with"))
        if (std::error_code absent; std::filesystem::equivalent(added, arguments.text("--output"), absent))
            throw InputError(fmt::format(
                "--output would write over {}, which is also an input; choose another name", added));
}

void requireOtherFile(const Arguments& arguments, const std::string& option, const std::string& other) {
    namespace fs = std::filesystem;
    const auto resolved = [&](const std::string& name) {
        std::error_code unreachable;
        return fs::weakly_canonical(fs::absolute(arguments.text(name), unreachable), unreachable);
    };
    const fs::path path = resolved(option);
    if (std::error_code absent;
        arguments.has(option) && !path.empty() && path == resolved(other) && !fs::is_other(path, absent))
        throw InputError(fmt::format("{} would write over {}, which is also {}; choose another name", option,
                                     arguments.text(option),
                                     other == "FILE" ? "the input" : "given to " + other));
}

void writeOutput(const Arguments& arguments, std::string_view bytes) {
    if (goesToFile(arguments))
        writeFile(arguments.text("--output"), bytes);
    else
        printResult(bytes);
}

Option byteOrderMarkOption() {
    return {"--bom", "", "Begins CSV with the byte-order mark that Excel needs for letters beyond ASCII"};
}

std::string markedAsAsked(const Arguments& arguments, const std::string& extension, std::string bytes) {
    if (arguments.has("--bom") && extension == "csv")
        return markedForExcel(bytes);
    return bytes;
}

std::vector<ScheduleFormat> scheduleOutputFormats() {
    std::vector<ScheduleFormat> formats = scheduleFormats();
    std::vector<ScheduleFormat> drawn = drawnScheduleFormats();
    std::ranges::move(workListFormats(), std::back_inserter(drawn));
    for (ScheduleFormat& format : drawn) {
        format.write = [draw = format.write](const Scenario& scenario, const Schedule& schedule) {
            prepareToDraw();
            return draw(scenario, schedule);
        };
        formats.push_back(std::move(format));
    }
    return formats;
}

Options scheduleOutputOptionList() {
    return {outputOption(
                "The schedule's file, in the format of its extension (default: JSON on standard output)"),
            {"--to", "FORMAT", "Settles the format: " + formatNames(scheduleOutputFormats())},
            byteOrderMarkOption()};
}

ScheduleOutput::ScheduleOutput(const Arguments& arguments)
    : arguments_(arguments),
      format_(chooseFormat(scheduleOutputFormats(), arguments.text("--to"), arguments.text("--output"))) {
    requireWritableOutput(arguments);
}

int ScheduleOutput::write(const Scenario& scenario, const Schedule& schedule) const {
    const bool exists = schedule.status == Status::Optimal || schedule.status == Status::Feasible;
    const auto bytes = [&] {
        try {
            return markedAsAsked(arguments_, format_.extension, format_.write(scenario, schedule));
        } catch (const InputError& error) {
            if (exists)
                throw;
            // Not every format can say that there is no schedule, which is no fault of the input.
            throw NoResult(fmt::format("{}: the status is {}", error.what(), statusName(schedule.status)));
        }
    };
    try {
        writeOutput(arguments_, bytes());
    } catch (const InputError& error) {
        if (!goesToFile(arguments_) || arguments_.has("--schedule"))
            throw;
        printResult(writeSchedule(schedule));
        throw InputError(std::string(error.what()) + "; the schedule went to standard output instead");
    }
    return exists ? exitDone : exitNoResult;
}

void prepareToDraw() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME"); // A desktop's theme may want its display.
    QLoggingCategory::setFilterRules("default.warning=false");
    static int count = 1;
    static std::string name = "switchyard";
    static std::array<char*, 2> words{name.data(), nullptr};
    // It lasts until the program ends: Qt's own statics do not allow destroying it among them.
    new QApplication(count, words.data());
}

} // namespace switchyard
