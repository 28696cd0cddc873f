#pragma once

#include "core/solve/solve.hpp"

namespace switchyard {

inline constexpr int defaultSpan = 2;
inline constexpr int longestSpan = 1000;

/// Seeks the least period at which one pattern can repeat for ever, with each instance complete within `span`
/// periods of its cycle's beginning. The result is a checked schedule of the scenario's cycles, whose
/// `period` is also its objective. A note names the circuit that limits it, or says why there is no pattern.
///
/// A disturbance counts as one more duration that the pattern must suit. In a report of progress, `best`
/// holds only the period, as its cost. Throws InputError for bad input.
Schedule shortestPeriod(std::shared_ptr<const Scenario> scenario, int span, const SolveOptions& options = {},
                        const std::stop_token& stop = {}, const ProgressHandler& onProgress = {},
                        std::span<const Disturbance> disturbances = {});

} // namespace switchyard
