#pragma once

#include "core/search/bounds/lagrangian.hpp"
#include "core/search/learning/group_bound.hpp"

namespace switchyard {

/// Raises a run's bound on sums by the relaxations that suit its problem, each for as long as it gains.
class SumBounds {
public:
    /// They take about `seconds` in all, at the most.
    SumBounds(const Problem& problem, double seconds);

    bool isDone() const { return lagrangian_.isDone && groups_.isDone; }
    /// Works for some milliseconds. The run must have a schedule.
    void advance(const Run& run);

private:
    template <class Method>
    struct Effort {
        bool isDone;
        std::optional<Method> method;
        double spent = 0;
        double spentAtGain = 0;
    };

    template <class Method>
    void advance(const Run& run, Effort<Method>& effort);

    double seconds_;
    Effort<Lagrangian> lagrangian_;
    Effort<learning::GroupBound> groups_;
};

} // namespace switchyard
