#pragma once

#include "core/model/compile.hpp"
#include "core/run/run.hpp"

namespace switchyard {

/// For a scenario that is proved to have no schedule: a few of its limits that cannot all hold, in words.
/// Each that is left out is proved to play no part. If the time suffices, each that is named is needed.
std::string explainInfeasibility(const Scenario& scenario, const CompileOptions& conditions,
                                 Clock::time_point deadline, const std::stop_token& stop);

/// How long to seek that cause. It is worth a moment even when the proof has used up the time.
double secondsToExplain(double secondsLeft);

} // namespace switchyard
