#pragma once

#include "core/model/schedule.hpp"

#include <mutex>
#include <string_view>
#include <thread>

namespace switchyard {

struct Progress;

/// Writes to standard output. Throws InputError if that fails, as on a full disk.
void printResult(std::string_view bytes);
/// Writes a line to standard error.
void printMessage(std::string_view line);

/// "optimal: objective 55, bound 55, gap 0.0% (auto, 0.4 s)", with a remark if that is only the run's start,
/// and a line for each note.
std::string describeOutcome(const Schedule& schedule);

/// Progress on standard error: on a terminal one line that is kept up to date, and elsewhere a line a second
/// while there is news. Any thread may set it.
class ProgressLine {
public:
    explicit ProgressLine(bool quiet = false);

    void set(std::string text);
    /// Shows a run's objective, bound and gap.
    void show(const Progress& progress);

private:
    void repeatUntil(const std::stop_token& stop);

    std::mutex mutex_;
    std::string text_;
    std::jthread printer_;
};

} // namespace switchyard
