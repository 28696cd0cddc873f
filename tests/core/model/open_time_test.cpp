#include "core/model/open_time.hpp"
#include "core/run/random.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

/// Calendars read from their definition, one tick at a time.
struct TickByTick {
    /// Far beyond the last holiday and the longest joint period, so what is not found by then never comes.
    static constexpr Time reach = 700;

    std::vector<Calendar> calendars;
    Time parts = 1; ///< Ticks in a unit of the calendars.

    bool isOpen(Time tick) const {
        const Time time = (tick + 2 * reach * parts) / parts - 2 * reach;
        const auto holds = [](const std::vector<Interval>& windows, Time at) {
            return std::ranges::any_of(windows,
                                       [&](const Interval& it) { return it.from <= at && at < it.to; });
        };
        return std::ranges::all_of(calendars, [&](const Calendar& it) {
            const Time period = static_cast<Time>(it.period.value_or(0).toDouble());
            const bool isUsual =
                period == 0 ||
                holds(it.open,
                      (time - static_cast<Time>(it.origin.toDouble()) + 2 * reach * period) % period);
            return (isUsual || holds(it.extra, time)) && !holds(it.closed, time);
        });
    }
    Time afterWork(Time time, Time work) const {
        for (; work > 0 && time < reach; ++time)
            work -= isOpen(time) ? 1 : 0;
        return work > 0 ? never : time;
    }
    Time beforeWork(Time time, Time work) const {
        while (work > 0 && time > -reach)
            work -= isOpen(--time) ? 1 : 0;
        return work > 0 ? -never : time;
    }
    Time firstFit(Time time, Time length) const {
        for (Time end = time; end < reach; ++end) {
            if (end - time == length)
                return time;
            time = isOpen(end) ? time : end + 1;
        }
        return never;
    }
    Time closesAfter(Time time) const {
        while (time < reach && isOpen(time))
            ++time;
        return time < reach ? time : never;
    }
};

Calendar randomCalendar(Random& random) {
    const auto windowsUpTo = [&](int most) {
        std::vector<Interval> windows(random.below(4));
        for (Interval& window : windows) {
            const int from = random.between(0, most);
            window = {from, std::min(most, from + random.between(0, 9))};
        }
        return windows;
    };
    Calendar calendar{.extra = windowsUpTo(50), .closed = windowsUpTo(50)};
    if (const int period = random.below(9); period > 0) {
        calendar.period = period;
        calendar.origin = random.between(-10, 10);
        calendar.open = windowsUpTo(period);
    }
    return calendar;
}

void expectSameAnswers(const OpenTime& open, const TickByTick& naive, Random& random) {
    for (int question = 0; question < 6; ++question) {
        const Time time = random.between(-15, 70) * naive.parts + random.below(2);
        const Time work = random.between(1, 10);
        SCOPED_TRACE(testing::Message() << "time " << time << ", work " << work);
        EXPECT_EQ(open.afterWork(time, work), naive.afterWork(time, work));
        EXPECT_EQ(open.beforeWork(time, work), naive.beforeWork(time, work));
        EXPECT_EQ(open.firstFit(time, work), naive.firstFit(time, work));
        const OpenTime::Window stretch = open.stretchFrom(time);
        EXPECT_EQ(stretch.from, naive.firstFit(time, 1));
        EXPECT_EQ(stretch.to, naive.closesAfter(stretch.from));
        Time count = 0;
        for (Time tick = time; tick < time + 7 * work; ++tick)
            count += naive.isOpen(tick) ? 1 : 0;
        EXPECT_EQ(open.openBetween(time, time + 7 * work), count);
    }
}

TEST(OpenTime, AgreesWithReadingTheCalendarTickByTick) {
    for (int seed = 0; seed < 120 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Calendar first = randomCalendar(random);
        const Calendar second = randomCalendar(random);
        const OpenTime open(first, 1);
        expectSameAnswers(open, {{first}}, random);
        expectSameAnswers(open.withFinerTick(2), {{first}, 2}, random);
        expectSameAnswers(open.sharedWith(OpenTime(second, 1)).value(), {{first, second}}, random);
    }
}

// Week by week, this would take hours.
TEST(OpenTime, LooksAnyDistanceAheadInOneStep) {
    const OpenTime open({.period = 168, .open = {{8, 16}, {32, 36}}, .closed = {{0, 168}}}, 1);
    constexpr Time weeks = 1'000'000'000'000;
    EXPECT_EQ(open.afterWork(0, 12 * weeks), 168 * weeks + 36);
    EXPECT_EQ(open.beforeWork(168 * weeks + 36, 12 * weeks), 168 + 8);
    EXPECT_EQ(open.firstFit(168 * weeks + 12, 5), 168 * (weeks + 1) + 8);
    EXPECT_EQ(open.firstFit(0, 9), never);
}

} // namespace
} // namespace switchyard
