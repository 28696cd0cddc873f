#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace switchyard {

struct BrokenRule : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A row of the schedule, with what it refers to.
struct CheckedEvent {
    const ScheduledOperation* row;
    const Operation* operation;
    int index;    ///< In the schedule's list.
    int instance; ///< By cycle, then by job.
    Decimal leaves;
    int freedAt; ///< The index of the event that frees its processors.

    std::string name() const {
        return fmt::format("{}/{} in cycle {}", row->job, row->operation, row->cycle);
    }
    [[noreturn]] void reject(const std::string& cause) const { throw BrokenRule(name() + ": " + cause); }
};

} // namespace switchyard
