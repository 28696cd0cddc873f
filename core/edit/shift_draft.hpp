#pragma once

#include "core/model/weekly_hours.hpp"

namespace switchyard {

/// Days on which the usual hours do not hold.
struct SpecialDays {
    std::chrono::sys_days first;
    std::chrono::sys_days last;
    DayHours hours; ///< On each of the days; none for all day.
};

/// A day shift on weekdays.
WeeklyHours proposedHours(const TimeDisplay& times);

/// A scenario's calendars, and who follows them, while the shift editor changes them. What is not changed
/// stays exactly as it was. A change that throws InputError has no effect.
class ShiftDraft {
public:
    /// For a scenario without dates it proposes the coming Monday as the start, and a unit that suits the
    /// durations.
    ShiftDraft(const Scenario& scenario, std::chrono::sys_days today);

    const std::vector<Calendar>& calendars() const { return draft_.calendars; }
    /// With their ids and calendars only.
    const std::vector<Processor>& processors() const { return draft_.processors; }
    TimeDisplay times() const { return TimeDisplay(draft_); }
    std::chrono::sys_days firstDay() const;
    Decimal longestDuration() const { return longestDuration_; }

    /// Whether the scenario has no dates yet, so that they are still to be chosen.
    bool proposesDates() const { return proposesDates_; }
    /// What was entered in this draft keeps its weekdays and dates; all else keeps its numbers.
    void setDates(std::chrono::sys_days firstDay, const std::string& timeUnit);

    /// Adds one with the proposed hours. All processors follow the first calendar.
    int addCalendar();
    void removeCalendar(int calendar);
    void rename(int calendar, const std::string& id);
    void setFollows(int processor, int calendar, bool follows);

    /// Holidays of whole days follow the night shifts; see addHoliday().
    void setHours(int calendar, const WeeklyHours& hours);
    /// A whole day off drops the shifts that begin on it: the night before is worked to its end.
    void addHoliday(int calendar, const SpecialDays& days);
    /// Closed time would overrule it, so it is cut out of any holiday.
    void addOvertime(int calendar, const SpecialDays& days);
    void removeHoliday(int calendar, int index);
    void removeOvertime(int calendar, int index);

    /// Whether the operations on the calendar's processors are pausable; nothing if only some are.
    std::optional<bool> pauses(int calendar) const;
    void setPauses(int calendar, bool pauses);

    /// To the scenario from which the draft was made.
    void applyTo(Scenario& scenario) const;

private:
    struct Entered {
        bool hasTimes = false; ///< Hours or dates, which mean nothing without the start.
        std::optional<bool> pauses;
    };
    struct Pausing {
        bool some = false;
        bool all = true;
    };

    Scenario draft_;
    std::vector<Entered> entered_; ///< By calendar.
    std::vector<Pausing> pausing_; ///< By processor, of its operations in the scenario.
    Decimal longestDuration_;
    bool proposesDates_;
    bool hasChosenDates_ = false;
};

} // namespace switchyard
