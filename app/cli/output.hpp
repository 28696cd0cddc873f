#pragma once

#include "app/cli/command.hpp"
#include "core/io/export.hpp"

namespace switchyard {

/// -o, with what it holds and which extensions it takes.
Option outputOption(const std::string& help, bool required = false);
/// Throws InputError if the file that -o names cannot be written, or is FILE; call it before long work.
void requireWritableOutput(const Arguments& arguments);
/// Throws InputError if the option names the same file as `other`, which writing it would destroy.
void requireOtherFile(const Arguments& arguments, const std::string& option, const std::string& other);
/// Writes to the file that -o names, or else to standard output.
void writeOutput(const Arguments& arguments, std::string_view bytes);
/// --bom, and the bytes of a format as it asks for them.
Option byteOrderMarkOption();
std::string markedAsAsked(const Arguments& arguments, const std::string& extension, std::string bytes);

/// Those of the core, and those that are drawn.
std::vector<ScheduleFormat> scheduleOutputFormats();
/// -o and --to for a schedule.
Options scheduleOutputOptionList();

/// Where a schedule goes, and in which format. Make it before the run, so that a fault costs no time.
class ScheduleOutput {
public:
    explicit ScheduleOutput(const Arguments& arguments);

    /// Returns the exit status that the schedule calls for. If the file cannot be written after all, the
    /// schedule goes to standard output before the error is thrown.
    int write(const Scenario& scenario, const Schedule& schedule) const;

private:
    const Arguments& arguments_;
    ScheduleFormat format_;
};

/// Makes the application object that figures need, with no display, unless there is one.
void prepareToDraw();

} // namespace switchyard
