#pragma once

#include "core/model/compile.hpp"
#include "core/model/system/delay_spread.hpp"
#include "core/model/system/matrix_catalog.hpp"
#include "core/options/arguments.hpp"

#include <stop_token>

namespace switchyard {

using AnalysedCycle = std::shared_ptr<const CycleAnalysis>;
using NoteHandler = std::function<void(const std::string&)>;

/// What --matrix takes beside the keys of matrixKinds().
inline constexpr const char* recoveryKey = "recovery";

/// The --cycle of a valid schedule or, without one, of a quick heuristic's. Throws NoResult if there is none.
AnalysedCycle analyzeCycle(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                           const std::optional<Schedule>& schedule, const CompileOptions& conditions,
                           const std::stop_token& stop = {});

/// --period and --as-scheduled; --late.
DelayNetwork readDelayNetwork(const Arguments& arguments, std::shared_ptr<const CycleAnalysis> analysis);
std::optional<NodeDelay> readNodeDelay(const Arguments& arguments, const DelayNetwork& network);

/// --matrix and --delay, of the system that those options describe.
LabelledMatrix readSystemMatrix(const Arguments& arguments, const AnalysedCycle& analysis);
/// What `analyze` prints.
std::string analysisReport(const Arguments& arguments, const AnalysedCycle& analysis,
                           const NoteHandler& onNote);

} // namespace switchyard
