#pragma once

#include "core/io/tables/column_sample.hpp"

namespace switchyard {

/// The role that a table's own headings, cells and name suggest. It has its columns for every field.
TableRole guessTableRole(const TableLayout& layout, const SourceTable& table);

/// The stages of a wide table: columns of processors and times in pairs, or else those that hold only times.
std::vector<TableStage> findWideStages(const TableLayout& layout, const ColumnSample& sample);

/// The first column of names that is headed only "ID", "Name" or not at all; or -1.
int findLabelColumn(const TableLayout& layout, const ColumnSample& sample);

} // namespace switchyard
