#pragma once

#include "core/control/controller.hpp"
#include "core/options/arguments.hpp"

namespace switchyard {

inline constexpr const char* interruptedNote = "The run was interrupted.";
inline constexpr const char* interruptedControlNote =
    "The run was interrupted, and the plan in hand was kept from then on.";

/// --seed
std::uint64_t readSeed(const Arguments& arguments);
/// --algorithm, --set, --time-limit, --iterations, --threads and --seed.
SolveOptions readSolveOptions(const Arguments& arguments);
/// --span
int readSpan(const Arguments& arguments);
/// --horizon, --step-time and --periodic, for steps that are solved so.
ControlOptions readControlOptions(const Arguments& arguments, SolveOptions solve);
/// Adds those that --random-delays, --longest-delay and --seed ask for.
std::vector<Disturbance> withRandomDelays(const Arguments& arguments, const Scenario& scenario,
                                          std::vector<Disturbance> disturbances);

/// The option's value as a time of the scenario: a number, or a date.
std::optional<Decimal> readMoment(const Arguments& arguments, const std::string& option,
                                  const Scenario& scenario);

} // namespace switchyard
