#include "app/cli/console.hpp"

#include "core/model/error.hpp"
#include "core/platform/terminal.hpp"
#include "core/run/incumbent.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <utility>

namespace switchyard {
namespace {

constexpr const char* eraseLine = "\r\033[K";

std::string describeFigures(std::optional<double> objective, std::optional<double> bound) {
    std::string text = objective ? "objective " + formatNumber(*objective) : "no schedule";
    if (bound)
        text += ", bound " + formatNumber(*bound);
    if (const auto gap = relativeGap(objective, bound))
        text += fmt::format(", gap {:.2f}%", 100 * *gap);
    return text;
}

} // namespace

void printResult(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() && std::fflush(stdout) == 0)
        return;
    if (errno == EPIPE) // As with `| head`, which is no fault to report.
        platform::endForBrokenPipe();
    throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
}

void printMessage(std::string_view line) {
    // Names from a file must not steer the terminal.
    std::string text(line);
    std::replace(text.begin(), text.end(), '\033', '?');
    std::fputs((text + "\n").c_str(), stderr);
}

std::string describeOutcome(const Schedule& schedule) {
    std::string text = fmt::format("{}: {} ({}, {:.2f} s)", statusName(schedule.status),
                                   describeFigures(schedule.objective, schedule.bound), schedule.algorithm,
                                   schedule.seconds);
    if (schedule.objective && endsAtItsStart(schedule))
        text += "; this is its start, which it did not improve";
    for (const std::string& note : schedule.notes)
        text += "\nnote: " + note;
    return text;
}

ProgressLine::ProgressLine(bool quiet) {
    if (!quiet)
        printer_ = std::jthread([this](const std::stop_token& stop) { repeatUntil(stop); });
}

void ProgressLine::set(std::string text) {
    const std::lock_guard lock(mutex_);
    text_ = std::move(text);
}

void ProgressLine::show(const Progress& progress) {
    set(describeFigures(progress.best ? std::optional(progress.best->cost) : std::nullopt, progress.bound));
}

void ProgressLine::repeatUntil(const std::stop_token& stop) {
    const bool onTerminal = platform::isErrorOutputATerminal();
    const std::chrono::milliseconds pause(onTerminal ? 100 : 1000);
    const Clock::time_point began = Clock::now();
    std::condition_variable_any wakeUp;
    std::string shown;
    while (true) {
        std::unique_lock lock(mutex_);
        if (wakeUp.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); }))
            break;
        const bool isNews = std::exchange(shown, text_) != text_;
        lock.unlock();
        const std::string line =
            fmt::format("{:6.1f} s  {}", std::chrono::duration<double>(Clock::now() - began).count(), shown);
        if (onTerminal) // A line that wraps could not be overwritten.
            std::fputs((eraseLine + line.substr(0, platform::terminalWidth() - 1)).c_str(), stderr);
        else if (isNews)
            printMessage(line);
    }
    if (onTerminal)
        std::fputs(eraseLine, stderr);
}

} // namespace switchyard
