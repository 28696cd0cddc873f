#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// A task in a relaxation in which only one processor, or one set of them, is scarce.
struct Demand {
    Time head;
    Time duration;
    Time tail;
    double weight = 0;
};

/// The least max(end + tail) if tasks may be interrupted (Jackson's schedule).
Time preemptiveMakespan(std::vector<Demand> demands);

/// A lower bound on Σ weight × (end + tail), from the mean busy times when the densest task always runs.
double preemptiveWeightedSum(std::vector<Demand> demands);

/// A lower bound on max(end + tail) on `count` identical processors.
Time parallelMakespan(std::vector<Demand> demands, int count);

} // namespace switchyard
