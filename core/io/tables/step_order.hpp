#pragma once

#include "core/io/tables/step_rows.hpp"

namespace switchyard {

/// The rows that are one operation.
struct OperationRows {
    std::string id;
    std::vector<const StepRow*> rows;
};

/// A job's or product's operations in the order of its route, each with an id of its own.
std::vector<OperationRows> orderSteps(const StepGroup& group, TableNotes& notes);

} // namespace switchyard
