#pragma once

#include "core/cycle/pattern.hpp"

namespace switchyard::cycle {

/// A sentence on the circuit that limits a settled pattern.
std::string describeLimit(const CycleProblem& problem, const Pattern& pattern);

/// What may keep a schedule of the single cycle from repeating at any period, each in a few words. Cycles
/// that are far enough apart meet only in links to later cycles, and differ only in their durations.
std::vector<std::string> obstaclesToRepeating(const CycleProblem& problem);
/// Why no pattern exists, given that a cycle by itself can be scheduled.
std::string explainNoPattern(const CycleProblem& problem);

} // namespace switchyard::cycle
