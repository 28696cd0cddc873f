#pragma once

#include "core/solve/replan.hpp"

namespace switchyard {

/// Whether the work before the present can have gone as planned, and how it went if not.
struct PastWork {
    std::optional<PastConflict> conflict;
    bool canShift = true; ///< Later starts settle the conflict.
    /// The operations that start before the present, in order, each as soon after its planned start as it
    /// can.
    std::vector<ScheduledOperation> shifted;
};

/// The problem's started tasks must be the operations of `planned` that start before `now`.
PastWork examinePast(const Problem& problem, std::span<const ScheduledOperation> planned, Decimal now);

} // namespace switchyard
