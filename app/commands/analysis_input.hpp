#pragma once

#include "app/cli/command.hpp"
#include "core/options/analysis_options.hpp"

namespace switchyard {

// The options of what analyses one cycle of a schedule, and the functions that read them.

/// --cycle, --as-scheduled and --span.
Options cycleOptionList();
/// The pattern with the shortest period for the span, solved as the options say. Throws NoResult if there is
/// none.
Schedule solvePattern(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario, int span);
/// The decisions are those of --schedule, of the pattern for --span, of a solve if an option asks for one, or
/// else of a quick heuristic.
std::shared_ptr<const CycleAnalysis> readCycleAnalysis(const Arguments& arguments,
                                                       const std::shared_ptr<const Scenario>& scenario);

/// --period and --late.
Options stabilityOptionList();

} // namespace switchyard
