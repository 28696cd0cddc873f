#pragma once

#include "core/model/problem.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// What turns a scenario into one particular problem. By default: all cycles, nothing fixed.
struct CompileOptions {
    std::vector<Disturbance> disturbances;
    /// Operations that must be performed in that mode and start at that time. Their `end` is ignored.
    std::vector<ScheduledOperation> pins;
    /// The present, in a control step: pins up to it have started, and nothing else starts before it.
    std::optional<Decimal> now;
    /// The cycles to schedule. Links, pins and disturbances that reach outside them are left out.
    std::optional<IndexRange> cycles;
};

/// Throws InputError if the scenario has flaws or the options do not fit it.
Problem compile(std::shared_ptr<const Scenario> scenario, const CompileOptions& options = {});
Problem compile(Scenario scenario, const CompileOptions& options = {});

} // namespace switchyard
