#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <span>

namespace switchyard {

struct Verdict {
    std::optional<std::string> fault; ///< The first rule that the schedule breaks.
    std::optional<double> objective;  ///< Recomputed, if the operations themselves are valid.

    bool isValid() const { return !fault; }
};

/// Checks a schedule against a valid scenario. It shares no logic with the evaluator, on purpose.
Verdict check(const Scenario& scenario, const Schedule& schedule,
              std::span<const Disturbance> disturbances = {});

} // namespace switchyard
