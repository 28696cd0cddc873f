#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/model/weekly_hours.hpp"

#include <fmt/format.h>

#include <cctype>

namespace switchyard {
namespace {

constexpr auto calendarsOf = [](auto& scenario, const Place&) -> auto& {
    return scenario.calendars;
};
using CalendarList = ListSheet<Calendar, calendarsOf>;

std::string showWindowList(const std::vector<Interval>& windows, const TimeDisplay& times) {
    std::string text;
    for (const Interval& window : windows)
        text += (text.empty() ? "" : "; ") + showDatedWindow(window, times);
    return text;
}

std::vector<Interval> readWindowList(std::string_view text, const TimeDisplay& times) {
    std::vector<Interval> windows;
    for (const std::string_view entry : splitOutsideQuotes(text, ";"))
        if (!entry.empty())
            windows.push_back(readDatedWindow(entry, times));
    return windows;
}

/// By weekday only if that text gives the very same calendar; else as times within the period.
std::string showOpenTime(const Scenario& scenario, const Calendar& calendar) {
    if (const std::optional<WeeklyHours> hours = enteredHoursOf(calendar, TimeDisplay(scenario)))
        return showWeeklyHours(*hours);
    std::string text;
    for (const Interval& window : calendar.open)
        text += fmt::format("{}{} to {}", text.empty() ? "" : "; ",
                            TimeCell(scenario, TimeKind::Length).show(window.from),
                            TimeCell(scenario, TimeKind::Length).show(window.to));
    return text.empty() && calendar.period ? "never" : text;
}

void readOpenTime(const Scenario& scenario, Calendar& calendar, std::string_view text) {
    const TimeDisplay times(scenario);
    if (text.empty()) {
        calendar.period.reset();
        calendar.origin = 0;
        calendar.open.clear();
    } else if (text == "never") {
        calendar.period = calendar.period.value_or(1);
        calendar.open.clear();
    } else if (std::isalpha(static_cast<unsigned char>(text.front())) != 0 ||
               (times.hasDates() && text.find(':') != std::string_view::npos)) {
        setWeeklyHours(calendar, parseWeeklyHours(text), times);
    } else {
        calendar.open = readWindowList(text, TimeDisplay(scenario.timeUnit));
    }
}

void addWindowColumn(CalendarList& list, SheetColumn head, std::vector<Interval> Calendar::*windows) {
    addScenarioColumn(
        list, std::move(head),
        [windows](const Scenario& scenario, const Calendar& calendar) {
            return showWindowList(calendar.*windows, TimeDisplay(scenario));
        },
        [windows](const Scenario& scenario, Calendar& calendar, std::string_view text) {
            calendar.*windows = readWindowList(text, TimeDisplay(scenario));
        });
}

} // namespace

std::string describeCalendar(const Calendar& calendar, const Scenario& scenario) {
    const TimeDisplay times(scenario);
    const std::optional<WeeklyHours> hours = weeklyHoursOf(calendar, times);
    std::string text = !calendar.period ? "always open"
                       : hours          ? showWeeklyHours(*hours)
                                        : "repeats every " + times.length(calendar.period->toDouble());
    if (const std::size_t count = calendar.closed.size(); count > 0)
        text += fmt::format(", {} holiday{}", count, count == 1 ? "" : "s");
    return calendar.extra.empty() ? text : text + ", overtime";
}

Sheet calendarSheet(const Scenario& scenario, const SheetScope&) {
    using Kind = SheetColumn::Kind;
    CalendarList list(scenario,
                      {"Calendars", "calendar",
                       "When processors work. Give each processor its Calendar, or use Shifts for both."});
    list.rowsAreParts(&Place::calendar);
    list.sheet.add = [](Scenario& target, const Place& owner) {
        return CalendarList::append(target, owner, {.id = idForCopy(idsOf(target.calendars), "Shifts")});
    };
    list.id("Calendar", [](Scenario& target, const SheetRow& row, std::string_view text) {
        renameCalendar(target, row.index, std::string(text));
    });
    addScenarioColumn(
        list,
        {"Open",
         "With a start date: Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00. Or times within the "
         "period: 8 to 16; 32 to 40.",
         Kind::Text, "always"},
        showOpenTime, readOpenTime);
    addWindowColumn(list,
                    {"Holidays", "Closed whatever else holds: 5 Mar; 24 Dec to 2 Jan; or 168 to 192.",
                     Kind::Text, "none"},
                    &Calendar::closed);
    addWindowColumn(list,
                    {"Overtime", "Open as well: 6 Mar 06:00 to 12:00; or 126 to 132.", Kind::Text, "none"},
                    &Calendar::extra);
    addTimeColumn(
        list, {.label = "Period", .help = "After this long the open times repeat.", .placeholder = "none"},
        TimeKind::Length, &Calendar::period);
    addTimeColumn(list, {"Origin", "A time at which a period begins."}, TimeKind::Moment, &Calendar::origin);
    list.notes();
    return std::move(list.sheet);
}

} // namespace switchyard
