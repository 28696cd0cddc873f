#pragma once

#include "core/io/sheets/source_table.hpp"
#include "core/io/tables/heading_meaning.hpp"

namespace switchyard {

/// A step's columns in a wide table, or a column of another grid.
struct TableStage {
    int cell = -1;      ///< Its time, or in a grid of machines its processor.
    int processor = -1; ///< Without this column, the heading or the cell itself names it.
    int setup = -1;
};

/// What a table's rows are, and which column holds what.
struct TableLayout {
    TableRole role = TableRole::None;
    bool isRoleChosen = false;
    CsvRow header;                        ///< Its number is 0 if there is none.
    int unitsRow = 0;                     ///< The number of a row below it that only names units.
    std::vector<HeadingMeaning> meanings; ///< One for each column.
    std::set<TableField> fieldsLeftOut;   ///< By the user.
    std::array<int, tableFieldCount> columns{};
    std::map<TableField, int> rivals;    ///< Another column that fits the field just as well.
    std::map<TableField, int> runnersUp; ///< Another that fits it less well.
    std::vector<int> further;            ///< Of a field that may have several: alternatives, or hours.
    std::vector<TableStage> stages;
    int key = -1;              ///< The column that says whose steps these are, or whose steps an order takes.
    bool isTransposed = false; ///< A wide table has a row for each machine and a column for each job.
    bool hasQuantities = false; ///< Its jobs have them, in this table or in that of the orders.

    int width() const { return static_cast<int>(meanings.size()); }
    /// The field's column, or -1.
    int column(TableField field) const { return columns[static_cast<std::size_t>(field)]; }
    void setColumn(TableField field, int column) { columns[static_cast<std::size_t>(field)] = column; }
    template <class... Fields>
    bool has(Fields... any) const {
        return ((column(any) >= 0) || ...);
    }
    /// The heading of a field that it has.
    const HeadingMeaning& meaning(TableField field) const { return meanings[column(field)]; }
    /// What each column is read as.
    std::vector<TableField> fieldsByColumn() const;
    /// "'Machine' (B)"
    std::string describeColumn(int column) const;
    /// The column with that number, heading or letter, or -1.
    int findColumn(const std::string& wanted) const;
};

/// Fills in what the choices leave open from the first rows. Throws InputError for a bad choice.
TableLayout layOutTable(const SourceTable& table, const SheetOptions& choices);
/// Picks the columns anew for that role.
void giveRole(TableLayout& layout, const SourceTable& table, TableRole role);

} // namespace switchyard
