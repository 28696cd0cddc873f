#include "core/edit/shift_draft.hpp"

#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/retiming.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/time_words.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using std::chrono::sys_days;

constexpr std::chrono::days oneDay(1);
constexpr std::chrono::days mostSpecialDays(366);

/// From a label such as "hours", or else from what would make the longest operation a day's work at most.
std::string proposedUnit(const std::string& label, Decimal longestDuration) {
    if (TimeDisplay(label).unitSeconds() > 0)
        return label;
    for (const char* unit : {"s", "min", "h", "d"})
        if (readLength("1 " + label) == std::chrono::seconds(TimeDisplay(unit).unitSeconds()))
            return unit;
    constexpr int hoursPerDay = 24;
    return longestDuration > 0 && longestDuration <= hoursPerDay ? "h" : "min";
}

/// The midnight at which the day begins or, if a night shift runs past it, the end of that shift.
DateTime workdayBegins(sys_days day, const WeeklyHours& hours) {
    std::chrono::seconds end = oneDay;
    for (const Shift& shift : hours[dayOfWeek(day - oneDay)])
        end = std::max(end, shift.to);
    return dateTimeOf(day - oneDay + end);
}

/// The windows of the special days. Whole days are one window, and begin as the `usual` hours say.
std::vector<Interval> windowsOfDays(const SpecialDays& days, const WeeklyHours& usual,
                                    const TimeDisplay& times) {
    if (days.last < days.first)
        throw InputError("the last day comes before the first");
    if (days.hours.empty())
        return {{times.timeAt(workdayBegins(days.first, usual)),
                 times.timeAt(workdayBegins(days.last + oneDay, usual))}};
    if (days.last - days.first >= mostSpecialDays)
        throw InputError("for more than a year, change the hours of the week instead");
    std::vector<Interval> windows;
    for (sys_days day = days.first; day <= days.last; day += oneDay)
        for (const Shift& shift : days.hours)
            windows.push_back(
                {times.timeAt(dateTimeOf(day + shift.from)), times.timeAt(dateTimeOf(day + shift.to))});
    return windows;
}

void cutOut(std::vector<Interval>& windows, const Interval& gap) {
    std::vector<Interval> kept;
    for (const Interval& window : windows) {
        if (window.from < gap.from)
            kept.push_back({window.from, std::min(window.to, gap.from)});
        if (window.to > gap.to)
            kept.push_back({std::max(window.from, gap.to), window.to});
    }
    windows = std::move(kept);
}

/// In order of time, and without overlap.
void putIn(std::vector<Interval>& windows, const Interval& window) {
    cutOut(windows, window);
    windows.insert(
        std::ranges::find_if(windows, [&](const Interval& other) { return other.from > window.from; }),
        window);
}

/// The day that begins at this time under the `usual` hours, if one does.
std::optional<sys_days> workdayAt(Decimal time, const WeeklyHours& usual, const TimeDisplay& times) {
    const std::optional<DateTime> dateTime = times.dateTimeAt(time.toDouble());
    if (!dateTime || !times.toSeconds(time))
        return std::nullopt;
    const sys_days day = dayOf(*dateTime);
    return workdayBegins(day, usual) == *dateTime ? std::optional(day) : std::nullopt;
}

} // namespace

WeeklyHours proposedHours(const TimeDisplay& times) {
    // A scenario that counts in days cannot express 08:00.
    const bool countsDays = std::chrono::seconds(times.unitSeconds()) >= oneDay;
    return parseWeeklyHours(countsDays ? "Mon-Fri" : "Mon-Fri 08:00-16:00");
}

ShiftDraft::ShiftDraft(const Scenario& scenario, sys_days today)
    : entered_(scenario.calendars.size()), pausing_(scenario.processors.size()),
      proposesDates_(!TimeDisplay(scenario).hasDates()) {
    draft_.calendars = scenario.calendars;
    for (const Processor& processor : scenario.processors)
        draft_.processors.push_back({.id = processor.id, .calendar = processor.calendar});
    const NameIndex processors(scenario.processors);
    for (const Job& job : scenario.jobs) {
        for (const Operation& operation : job.operations) {
            for (const Mode& mode : operation.modes) {
                longestDuration_ = std::max(longestDuration_, std::ranges::max(mode.duration.values));
                for (const std::string& id : mode.on)
                    if (const int processor = processors.find(id); processor >= 0)
                        pausing_[processor] = {pausing_[processor].some || operation.pausable,
                                               pausing_[processor].all && operation.pausable};
            }
        }
    }
    draft_.timeUnit = proposedUnit(scenario.timeUnit, longestDuration_);
    draft_.start =
        scenario.start.value_or(dateTimeOf(today + (std::chrono::Monday - std::chrono::weekday(today))));
}

sys_days ShiftDraft::firstDay() const {
    return dayOf(draft_.start.value_or(DateTime()));
}

void ShiftDraft::setDates(sys_days firstDay, const std::string& timeUnit) {
    const Retiming retiming(times(), TimeDisplay(timeUnit, dateTimeOf(firstDay)));
    std::vector<Calendar> calendars = draft_.calendars;
    for (std::size_t index = 0; index < calendars.size(); ++index)
        if (entered_[index].hasTimes)
            retiming.apply(calendars[index]);
    draft_.calendars = std::move(calendars);
    draft_.start = dateTimeOf(firstDay);
    draft_.timeUnit = timeUnit;
    hasChosenDates_ = true;
}

int ShiftDraft::addCalendar() {
    Calendar calendar{.id = idForCopy(idsOf(draft_.calendars), "Shifts")};
    setWeeklyHours(calendar, proposedHours(times()), times());
    if (draft_.calendars.empty())
        for (Processor& processor : draft_.processors)
            processor.calendar = calendar.id;
    draft_.calendars.push_back(std::move(calendar));
    entered_.push_back({.hasTimes = true});
    return static_cast<int>(draft_.calendars.size()) - 1;
}

void ShiftDraft::removeCalendar(int calendar) {
    removeParts(draft_, std::array{Place{.calendar = calendar}});
    entered_.erase(entered_.begin() + calendar);
}

void ShiftDraft::rename(int calendar, const std::string& id) {
    renameCalendar(draft_, calendar, id);
}

void ShiftDraft::setFollows(int processor, int calendar, bool follows) {
    std::optional<std::string>& followed = draft_.processors[processor].calendar;
    if (follows)
        followed = draft_.calendars[calendar].id;
    else if (followed == draft_.calendars[calendar].id)
        followed.reset();
}

void ShiftDraft::setHours(int calendar, const WeeklyHours& hours) {
    Calendar changed = draft_.calendars[calendar];
    const std::optional<WeeklyHours> old = weeklyHoursOf(changed, times());
    if (old == hours)
        return;
    setWeeklyHours(changed, hours, times());
    for (Interval& holiday : changed.closed) {
        const auto first = workdayAt(holiday.from, old.value_or(WeeklyHours()), times());
        const auto next = workdayAt(holiday.to, old.value_or(WeeklyHours()), times());
        if (first && next && *first < *next)
            holiday = windowsOfDays({*first, *next - oneDay}, hours, times()).front();
    }
    draft_.calendars[calendar] = std::move(changed);
    entered_[calendar].hasTimes = true;
}

void ShiftDraft::addHoliday(int calendar, const SpecialDays& days) {
    Calendar& changed = draft_.calendars[calendar];
    for (const Interval& window :
         windowsOfDays(days, weeklyHoursOf(changed, times()).value_or(WeeklyHours()), times())) {
        cutOut(changed.extra, window);
        putIn(changed.closed, window);
    }
    entered_[calendar].hasTimes = true;
}

void ShiftDraft::addOvertime(int calendar, const SpecialDays& days) {
    Calendar& changed = draft_.calendars[calendar];
    for (const Interval& window : windowsOfDays(days, {}, times())) {
        cutOut(changed.closed, window);
        putIn(changed.extra, window);
    }
    entered_[calendar].hasTimes = true;
}

void ShiftDraft::removeHoliday(int calendar, int index) {
    std::vector<Interval>& windows = draft_.calendars[calendar].closed;
    windows.erase(windows.begin() + index);
}

void ShiftDraft::removeOvertime(int calendar, int index) {
    std::vector<Interval>& windows = draft_.calendars[calendar].extra;
    windows.erase(windows.begin() + index);
}

std::optional<bool> ShiftDraft::pauses(int calendar) const {
    if (entered_[calendar].pauses)
        return entered_[calendar].pauses;
    Pausing together;
    for (std::size_t processor = 0; processor < pausing_.size(); ++processor)
        if (draft_.processors[processor].calendar == draft_.calendars[calendar].id)
            together = {together.some || pausing_[processor].some, together.all && pausing_[processor].all};
    return together.some && !together.all ? std::nullopt : std::optional(together.some);
}

void ShiftDraft::setPauses(int calendar, bool pauses) {
    entered_[calendar].pauses = pauses;
}

void ShiftDraft::applyTo(Scenario& scenario) const {
    if (hasChosenDates_ || std::ranges::any_of(entered_, &Entered::hasTimes)) {
        scenario.start = draft_.start;
        scenario.timeUnit = draft_.timeUnit;
    }
    scenario.calendars = draft_.calendars;
    std::map<std::string, bool> pausesOn;
    for (std::size_t index = 0; index < scenario.processors.size(); ++index) {
        Processor& processor = scenario.processors[index];
        processor.calendar = draft_.processors[index].calendar;
        if (const int calendar = indexOf(draft_.calendars, processor.calendar.value_or("")); calendar >= 0)
            if (const std::optional<bool> chosen = entered_[calendar].pauses)
                pausesOn[processor.id] = *chosen;
    }
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                for (const std::string& id : mode.on)
                    if (const auto chosen = pausesOn.find(id); chosen != pausesOn.end())
                        operation.pausable = chosen->second;
}

} // namespace switchyard
