#pragma once

#include "core/model/scenario.hpp"

#include <span>

namespace switchyard {

/// Measures how much of a stretch of a finished schedule is open time. The evaluator asks the opposite
/// question, when work will end, and has an implementation of its own.
class WorkClock {
public:
    explicit WorkClock(const Scenario& scenario);

    /// For how long all these processors are open together in [from, to). The cost does not grow with the
    /// number of periods in between.
    Decimal openTime(std::span<const int> processors, Decimal from, Decimal to) const;
    Decimal openTime(int processor, Decimal from, Decimal to) const {
        return openTime({&processor, 1}, from, to);
    }
    bool isOpen(std::span<const int> processors, Decimal time) const;

    /// The least difference between two times.
    static constexpr Decimal instant = Decimal::fromMillionths(1);

private:
    /// A calendar in millionths. Each list holds the edges of disjoint windows: from, to, from, to…
    struct Edges {
        std::int64_t period = 0;
        std::int64_t origin = 0;
        std::vector<std::int64_t> open;
        std::vector<std::int64_t> extra;
        std::vector<std::int64_t> closed;
    };

    static std::int64_t walkPatterns(std::span<const Edges* const> calendars, std::int64_t from,
                                     std::int64_t to);
    static std::int64_t openByPatterns(std::span<const Edges* const> calendars, std::int64_t from,
                                       std::int64_t to);

    std::vector<Edges> calendars_;
    std::vector<int> calendarOf_; ///< By processor; -1 for none.
};

} // namespace switchyard
