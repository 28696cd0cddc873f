#pragma once

#include "core/model/evaluator.hpp"

namespace switchyard {

/// What stands in the way of a schedule.
struct Diagnosis {
    Conflict conflict;
    /// It holds whatever the routes, modes and orders. Otherwise it is where the most natural ones fail.
    bool isInevitable = false;
};

/// For a problem that a run found no schedule for. Nothing if the most natural decisions do have one.
std::optional<Diagnosis> diagnose(const Problem& problem);

} // namespace switchyard
