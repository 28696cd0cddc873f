#pragma once

#include "core/search/bounds/one_processor.hpp"

namespace switchyard {

/// Processors whose open time counts as one supply, for tasks that each surely need some of it.
class Pool {
public:
    struct Load {
        Demand demand;
        int units;
        int family; ///< Or `none`.
        bool pauses = false;
    };

    /// The families that may come to a processor, each with its least setup after any other.
    using Entries = std::vector<std::pair<int, Time>>;
    static std::vector<Entries> findEntries(const Problem& problem);

    Pool(const Problem& problem, std::vector<int> processors, std::span<const Entries> entries);

    /// A lower bound on max(end + tail): the work that is released from some time on, or must be done some
    /// time before the end, has to fit in with its setups.
    Time makespan(std::vector<Load> loads) const;
    /// The setups that the loads cannot avoid.
    Time leastSetups(std::span<const Load> loads) const;

private:
    class Tally;

    double supply(Time from, Time to) const;
    Time raiseByPacking(std::span<const Load> loads, Time least) const;

    const Problem* problem_;
    std::vector<int> processors_;
    std::vector<Time> entries_; ///< By family, on any of the processors. Empty if all are 0.
};

/// As in one_processor.hpp, where the processor works only in its open time.
Time preemptiveMakespanOn(const Problem& problem, int processor, std::vector<Demand> demands);
double preemptiveWeightedSumOn(const Problem& problem, int processor, std::vector<Demand> demands);

} // namespace switchyard
