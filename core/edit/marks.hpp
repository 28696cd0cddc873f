#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// What the user has attached to operations by name, beside the scenario itself.
struct Marks {
    std::vector<ScheduledOperation> pins;
    std::vector<Disturbance> delays;
    std::optional<Decimal> now;        ///< The present, while the user replans.
    std::vector<Disturbance> overruns; ///< They count while there is a present.

    bool operator==(const Marks&) const = default;
};

/// The marks after an edit: they follow what was renamed, and leave with what was removed.
Marks marksAfterEdit(const Scenario& before, const Scenario& after, Marks marks);

} // namespace switchyard
