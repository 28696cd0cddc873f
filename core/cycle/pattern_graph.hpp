#pragma once

#include "core/cycle/period_finder.hpp"

namespace switchyard::cycle {

/// The arcs of a pattern's routes and orders, and the least period that they allow.
///
/// Where only neighbours count for a setup, an operation between two others spares theirs only if its cycle
/// is one of theirs or lies between. So production can begin and end with any cycle.
class PatternGraph {
public:
    /// No pattern has a period below `bound`.
    explicit PatternGraph(const CycleProblem& problem, Time bound = 1);

    /// Gives the pattern the least period and the earliest starts for its orders, unless they break a rule or
    /// need a period above `highest`. It is quickest if the period does not fall.
    bool settle(Pattern& pattern, Time highest = never);

    /// Makes the arcs alone. Returns false if the orders break a rule.
    bool collect(const Pattern& pattern);
    /// The rest of settle(), for the pattern that was just collected.
    bool settleCollected(Pattern& pattern, Time highest);
    std::span<const CycleArc> arcs() const { return arcs_; }
    /// The time of work and setups in a period, in the mean over the processors.
    double meanLoad(const Pattern& pattern) const;

private:
    /// In its round r, the processor serves this task of cycle r − offset.
    struct Turn {
        int task;
        int offset;
        int units;
        Time clear;
    };
    using Round = std::vector<Turn>;

    bool isWithinReach(const Pattern& pattern) const;
    void sortByPhase(const Pattern& pattern);
    bool keepsOrderRules(int processor) const;
    bool keepsSameOrder(std::span<const int> processors);
    void addFollowers(const Pattern& pattern, int processor, int position);
    void addFirstSetups(int processor);
    bool hasRoomForAll(const Pattern& pattern, int processor) const;
    bool addUnits(const Pattern& pattern, int processor);

    const CycleProblem& problem_;
    Time bound_;
    PeriodFinder finder_;
    std::vector<CycleArc> arcs_;
    std::vector<int> next_;                          ///< By task, on its route.
    std::vector<int> offsets_;                       ///< By task.
    std::vector<std::tuple<Time, int, int>> phases_; ///< With rank and task. Sorted at the last call.
    std::vector<int> order_;                         ///< The performed tasks by phase.
    std::vector<Round> rounds_;                      ///< By processor.
    std::vector<int> meetings_;                      ///< By pair of jobs.
};

} // namespace switchyard::cycle
