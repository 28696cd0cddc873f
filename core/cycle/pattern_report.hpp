#pragma once

#include "core/maxplus/graph.hpp"
#include "core/model/problem.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// The pattern that a schedule with a period repeats. Its states are the operations of one cycle, numbered
/// job by job as the scenario lists them, which is how SystemMatrices numbers them too.
struct PatternReport {
    /// One arc of a circuit. A state of `none` is the beginning of the cycle.
    struct Step {
        int from;
        int to;
        double time;
        int cycles;       ///< How many cycles later `to` is.
        std::string text; ///< "J2/drill of the next cycle follows J1/cut on M1 (+3)".
    };

    /// What the starts must keep to, in the scenario's units and with the longest durations. Releases,
    /// deadlines and the span are not in it.
    maxplus::Graph graph;
    /// The circuit that allows these orders no shorter period. It passes the beginning of the cycle if the
    /// span has a part in that.
    std::vector<Step> circuit;
};

/// The schedule must be valid and have a period. Throws InputError if its orders cannot go on for ever.
PatternReport reportPattern(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
