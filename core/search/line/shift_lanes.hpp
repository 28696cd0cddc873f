#pragma once

#include "core/run/random.hpp"
#include "core/search/line/flow_line.hpp"

#include <array>

namespace switchyard {

/// Rates all other places for several neighbouring jobs at once, each in one lane of the processor's vector
/// registers. The orders that remain differ only between those jobs, so nearly all data is the same for every
/// lane.
class ShiftLanes {
public:
    static constexpr int count = 8;

    /// An order of jobs with its fronts and backs, and the overshoot within each prefix and suffix. They are
    /// indexed by their number of jobs, and are needed up to the rated jobs from both ends.
    struct Order {
        std::span<const int> jobs;
        const Time* limits; ///< By job.
        const Time* fronts;
        const Time* frontWorst;
        const Time* backs;
        const Time* backWorst;
    };

    struct Shift {
        Time overshoot;
        int place; ///< In the order without the job.
    };

    /// Whether all jobs are plain or all block, and the times fit a lane.
    static bool suit(const FlowLine& line);

    explicit ShiftLanes(const FlowLine& line);

    /// The best other place for each of the jobs from position `first` on. Ties are broken at random.
    std::array<Shift, count> rate(const Order& order, int first, Random& random);

    /// Some lanes of times. Its alignment is the same on every kind of processor.
    struct alignas(count * sizeof(std::int32_t)) Cell {
        using Lanes = std::int32_t __attribute__((vector_size(count * sizeof(std::int32_t))));
        Lanes lanes;
    };

private:
    const FlowLine& line_;
    std::vector<Cell> cells_;
};

} // namespace switchyard
