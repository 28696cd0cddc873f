#pragma once

#include "core/milp/formulation/options.hpp"
#include "core/model/scenario.hpp"

namespace switchyard {

struct PeriodicModelFile {
    std::string text;
    milp::ModelSize size;
    Decimal longestPeriod; ///< The model keeps every pattern whose period is up to this.
};

/// The MILP whose objective is the least period for the span, in the format "lp" or "mps". With `narrows`, a
/// brief search gives the longest period that it must keep. Throws InputError.
PeriodicModelFile exportPeriodicModel(const Scenario& scenario, int span, const std::string& format,
                                      bool narrows, std::span<const Disturbance> disturbances = {});

} // namespace switchyard
