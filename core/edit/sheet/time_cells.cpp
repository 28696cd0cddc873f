#include "core/edit/sheet/time_cells.hpp"

#include "core/edit/retiming.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

bool holdsOnlyNumbers(std::string_view text) {
    return text.find_first_not_of("0123456789+-eE,; .") == std::string_view::npos && !readDate(text);
}

bool isMidnight(Decimal time, const TimeDisplay& times) {
    const std::optional<DateTime> dateTime = times.dateTimeAt(time.toDouble());
    return dateTime && times.toSeconds(time) && timePointOf(*dateTime) == dayOf(*dateTime);
}

} // namespace

TimeCell::TimeCell(const Scenario& scenario, TimeKind kind)
    : times_(scenario), kind_(kind),
      showsLengths_(kind == TimeKind::Length ||
                    (kind != TimeKind::Moment && times_.hasDates() && !hasOneBeginning(scenario))) {}

std::string TimeCell::show(Decimal time) const {
    return showsLengths_ ? times_.exactLength(time) : times_.exactMoment(time);
}

std::string TimeCell::show(const PerCycle& times) const {
    std::string text;
    for (const Decimal time : times.values)
        text += (text.empty() ? "" : "; ") + show(time);
    return text;
}

void TimeCell::read(std::string_view text, Decimal& time) const {
    using enum TimeDisplay::WholeDay;
    time = kind_ == TimeKind::Length
               ? times_.parseLength(text)
               : times_.parseMoment(text, time, kind_ == TimeKind::Latest ? End : Beginning);
}

void TimeCell::read(std::string_view text, PerCycle& times) const {
    std::vector<Decimal> values;
    for (const std::string_view entry : splitOutsideQuotes(text, ";")) {
        PerCycle part = times.at(static_cast<int>(values.size()));
        if (entry.empty())
            continue;
        // Commas part numbers, but not the words of a date.
        if (holdsOnlyNumbers(entry))
            readCell(entry, part);
        else
            read(entry, part.values.front());
        values.insert(values.end(), part.values.begin(), part.values.end());
    }
    if (values.empty())
        throw InputError(fmt::format("{} is not a number", excerpt(text)));
    times = PerCycle(std::move(values));
}

std::string showDatedWindow(const Interval& window, const TimeDisplay& times) {
    const std::string firstDay = times.day(window.from.toDouble());
    if (window.from < window.to && isMidnight(window.from, times) && isMidnight(window.to, times)) {
        const double secondBefore = window.to.toDouble() - 1 / static_cast<double>(times.unitSeconds());
        const std::string lastDay = times.day(secondBefore);
        return firstDay == lastDay ? firstDay : firstDay + " to " + lastDay;
    }
    const bool isWithinDay = window.from < window.to && times.toSeconds(window.from) &&
                             times.toSeconds(window.to) && !firstDay.empty() &&
                             firstDay == times.day(window.to.toDouble());
    return times.exactMoment(window.from) + " to " +
           (isWithinDay ? times.timeOfDay(window.to.toDouble()) : times.exactMoment(window.to));
}

Interval readDatedWindow(std::string_view text, const TimeDisplay& times) {
    using WholeDay = TimeDisplay::WholeDay;
    constexpr std::string_view joint = " to ";
    if (const std::optional<WrittenDate> day = readDate(text); day && !day->time)
        return {times.parseMoment(text), times.parseMoment(text, 0, WholeDay::End)};
    const std::size_t word = text.find(joint);
    const std::size_t spaced = text.find(" - ");
    const std::size_t split = word != std::string_view::npos     ? word
                              : spaced != std::string_view::npos ? spaced + 1
                                                                 : text.rfind('-');
    if (split == std::string_view::npos || split == 0)
        throw InputError(fmt::format("{} has no end; write it as {}", excerpt(text),
                                     times.hasDates() ? "5 Mar, or 6 Mar 06:00 to 12:00" : "8 to 16"));
    const std::string_view end = trimmed(text.substr(split + (split == word ? joint.size() : 1)));
    const Decimal from = times.parseMoment(text.substr(0, split));
    Decimal to = times.parseMoment(end, from, WholeDay::End);
    if (to <= from && times.hasDates() && readTimeOfDay(end))
        to += times.fromSeconds(std::chrono::seconds(std::chrono::days(1)).count());
    return {from, to};
}

} // namespace switchyard
