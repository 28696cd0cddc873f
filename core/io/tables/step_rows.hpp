#pragma once

#include "core/io/tables/plan_table.hpp"

#include <deque>

namespace switchyard {

/// A processor, or a list of alternatives, with the times there.
struct StepChoice {
    SourceCell processor; ///< Empty for a delay; with a column of -1 where the table names no processors.
    SourceCell time;      ///< Its field tells whether it is whole, per unit or a rate.
    SourceCell setup;
};

/// A step as a table of any shape gives it. Several may turn out to be the modes of one operation.
struct StepRow {
    SourceRow row;
    SourceCell number;
    SourceCell name;
    std::vector<StepChoice> choices;
};

/// The steps of one job, or of one product.
struct StepGroup {
    std::string id;
    SourceCell key;
    std::vector<SourceRow> rows; ///< Those that may hold values of the job.
    std::vector<StepRow> steps;
};

struct StepGroups {
    std::vector<StepGroup> groups;
    std::deque<std::string> madeNames; ///< What cells refer to where a table has no names.
};

/// Reads all tables of steps, long or wide. Throws InputError.
StepGroups gatherSteps(std::span<const PlanTable> tables, TableNotes& notes);

/// The steps of a wide table, with the grid of machines that belongs to it, if any.
void gatherWideSteps(const PlanTable& times, const PlanTable* machines, StepGroups& all, TableNotes& notes);

/// A time that stands in a grid or a route is per unit where there are quantities, unless it says otherwise.
TableField fieldOfListedTime(const TableLayout& layout, int column);

} // namespace switchyard
