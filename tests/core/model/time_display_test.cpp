#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "core/model/weekly_hours.hpp"
#include "core/run/random.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// From Monday 1 March 2027, unless the start says otherwise.
TimeDisplay datedIn(const std::string& unit, std::string_view start = "2027-03-01T00:00") {
    return TimeDisplay(unit, DateTime::fromIso(start));
}

template <class Action>
std::string complaintOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

} // namespace

TEST(TimeDisplay, ShowsDatesOnlyWithAStart) {
    EXPECT_EQ(datedIn("h").moment(58), "Wed 3 Mar 10:00");
    EXPECT_EQ(datedIn("s").moment(61), "Mon 1 Mar 00:01:01");
    EXPECT_EQ(datedIn("d").moment(365.5), "Tue 29 Feb 2028 12:00");
    EXPECT_EQ(datedIn("d", "2026-12-21T00:00").moment(15), "Tue 5 Jan 00:00");
    EXPECT_EQ(datedIn("d").moment(1e9), "1000000000");
    EXPECT_EQ(datedIn("min").length(150), "2h 30m");
    EXPECT_EQ(datedIn("h").length(-30), "-30h");
    EXPECT_EQ(TimeDisplay("hh:mm").moment(425), "07:05");
    EXPECT_EQ(TimeDisplay("min").moment(425), "425");
    EXPECT_EQ(TimeDisplay("min").length(150), "150 min");
}

TEST(TimeDisplay, ReadsWhatPeopleType) {
    const TimeDisplay times = datedIn("h");
    for (const char* text :
         {"58", "58h", "2d 10h", "2027-03-03T10:00", "2027-03-03 10:00:00", "Wed 3 Mar 10:00",
          "3 march 2027 10:00", "March 3rd, 2027 at 10 am", "3.3.2027 10:00", "wed 10:00"})
        EXPECT_EQ(times.parseMoment(text), 58) << text;
    EXPECT_EQ(times.parseMoment("15:30", 50), Decimal::parse("63.5"));
    EXPECT_EQ(times.parseMoment("Mon 8:00", 50), 176);
    EXPECT_EQ(times.parseMoment("3 Mar"), 48);
    EXPECT_EQ(times.parseMoment("3 Mar", 0, TimeDisplay::WholeDay::End), 72);
    for (const char* text : {"2.5", "2h 30m", "2h30", "2:30", "150 min", "2.5 Hours", " 9000s "})
        EXPECT_EQ(times.parseLength(text), Decimal::parse("2.5")) << text;
    EXPECT_EQ(TimeDisplay("min").parseMoment("15:30"), 930);
    EXPECT_EQ(TimeDisplay("ticks").parseLength("12 ticks"), 12);
}

TEST(TimeDisplay, SaysWhyItCannotRead) {
    const auto complaint = [](const TimeDisplay& times, const char* text) {
        return complaintOf([&] { times.parseMoment(text); });
    };
    EXPECT_THAT(complaint(datedIn("h"), "10:20"), HasSubstr("cannot be counted in h"));
    EXPECT_THAT(complaint(datedIn("h"), "Thu 3 Mar"), HasSubstr("is a Wednesday, not a Thursday"));
    EXPECT_THAT(complaint(datedIn("h"), "2027-02-29"), HasSubstr("there is no 29 Feb 2027"));
    EXPECT_THAT(complaint(datedIn("h"), "2027-13-01"), HasSubstr("there is no month 13"));
    EXPECT_THAT(complaint(datedIn("h"), "3/4/2027"), HasSubstr("the day from the month"));
    EXPECT_THAT(complaint(datedIn("h"), "25:00"), HasSubstr("not a date or time"));
    EXPECT_THAT(complaint(datedIn("h"), "999999999999w"), HasSubstr("too long"));
    EXPECT_THAT(complaint(TimeDisplay("h"), "3 Mar"), HasSubstr("no start date"));
    EXPECT_THAT(complaint(TimeDisplay(), "2h"), HasSubstr("set the time unit"));
    EXPECT_THAT(complaint(TimeDisplay(), "2,5"), HasSubstr("with a point"));
}

TEST(TimeDisplay, ReadsBackExactlyWhatItShows) {
    Random random(1);
    for (const char* unit : {"", "ticks", "s", "min", "h", "d", "hh:mm", "hh:mm:ss"}) {
        for (const TimeDisplay& times : {TimeDisplay(unit), datedIn(unit, "2027-12-30T06:30")}) {
            for (int trial = 0; trial < 300; ++trial) {
                const std::int64_t grain = std::array{1, 250'000, 1'000'000, 1'000'000'000}[random.below(4)];
                const Decimal time = Decimal::fromMillionths(grain * random.between(-3000, 30'000));
                ASSERT_EQ(times.parseMoment(times.exactMoment(time), 77), time) << times.exactMoment(time);
                ASSERT_EQ(times.parseLength(times.exactLength(time)), time) << times.exactLength(time);
                if (times.toSeconds(time)) {
                    ASSERT_EQ(times.parseLength(times.length(time.toDouble())), time) << unit;
                }
            }
        }
    }
}

TEST(WeeklyHours, BecomeACalendarThatKnowsItsWeekdays) {
    // Time 0 is on a Wednesday at 06:00.
    const TimeDisplay times = datedIn("h", "2027-03-03T06:00");
    Calendar calendar;
    setWeeklyHours(calendar, parseWeeklyHours("Tue 6-14, 14.30 to 22; sunday 22:00–06:00"), times);
    EXPECT_EQ(calendar.period, 168);
    EXPECT_EQ(calendar.origin, -54);
    EXPECT_THAT(calendar.open, ElementsAre(Interval{0, 6}, Interval{30, 38},
                                           Interval{Decimal::parse("38.5"), 46}, Interval{166, 168}));
}

TEST(WeeklyHours, AreShownAsTheyWereTyped) {
    const TimeDisplay times = datedIn("min", "2027-03-04T09:10");
    for (const char* text :
         {"Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00", "Mon-Sun 22:00-06:00", "Mon-Sun 00:00-24:00",
          "Mon-Sun 06:00-14:00, 14:00-22:00, 22:00-06:00", "Sun 06:00-06:00", "closed"}) {
        Calendar calendar;
        setWeeklyHours(calendar, parseWeeklyHours(text), times);
        EXPECT_EQ(showWeeklyHours(weeklyHoursOf(calendar, times).value_or(WeeklyHours())), text);
    }
}

TEST(WeeklyHours, AreFoundOnlyInDailyAndWeeklyCalendars) {
    Calendar calendar{.period = 24, .open = {{8, 16}}};
    EXPECT_EQ(weeklyHoursOf(calendar, datedIn("h")), parseWeeklyHours("8-16"));
    EXPECT_FALSE(weeklyHoursOf(calendar, TimeDisplay("h")));
    calendar.period = 336;
    EXPECT_FALSE(weeklyHoursOf(calendar, datedIn("h")));
    EXPECT_THAT(complaintOf([] { parseWeeklyHours("Mon-Fry 6-14"); }), HasSubstr("'mon-fry' names no days"));
    EXPECT_THAT(complaintOf([] { parseWeeklyHours("Mon 6-25"); }), HasSubstr("'6-25' is not a shift"));
    EXPECT_THAT(complaintOf([&] { setWeeklyHours(calendar, parseWeeklyHours("Tue 6:20-14"), datedIn("h")); }),
                HasSubstr("Tue 2 Mar 06:20 cannot be counted in h"));
}

} // namespace switchyard
