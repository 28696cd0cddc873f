#pragma once

#include "core/milp/partition/partition.hpp"

namespace switchyard::milp {

/// Where a matrix has nonzeros, in the order in which a plot shows its rows and columns.
class Sparsity {
public:
    /// Where several share a pixel, the later kind shows.
    enum class Kind : std::uint8_t { None, Continuous, Integer, OffBlock };

    struct Cell {
        int row;
        int column;
    };

    /// Rows and columns from `first` to just before `last`.
    struct Area {
        Cell first;
        Cell last;
    };

    explicit Sparsity(const LinearProgram& program);
    /// Sorted by segment, and within each the continuous columns first.
    Sparsity(const LinearProgram& program, const Partition& partition);

    int rowCount() const { return static_cast<int>(rows_.size()); }
    int columnCount() const { return static_cast<int>(columns_.size()); }
    const std::vector<Area>& blocks() const { return blocks_; }
    /// The program's row and column that are shown in a cell.
    Cell original(Cell cell) const { return {rows_[cell.row], columns_[cell.column]}; }
    /// Each run of integer columns, as its first and the one after its last.
    const std::vector<std::pair<int, int>>& integerRuns() const { return integerRuns_; }
    /// The nonzeros of the area's rows, in any column.
    int nonzerosInRows(const Area& area) const { return starts_[area.last.row] - starts_[area.first.row]; }

    template <class Visit>
    void forEachNonzero(const Area& area, Visit visit) const {
        for (int row = area.first.row; row < area.last.row; ++row)
            for (int index = starts_[row]; index < starts_[row + 1]; ++index)
                if (const int column = static_cast<int>(marks_[index] >> 2);
                    column >= area.first.column && column < area.last.column)
                    visit(Cell{row, column}, static_cast<Kind>(marks_[index] & 3));
    }

    /// The area squeezed into `width` × `height` kinds, row by row.
    std::vector<Kind> raster(const Area& area, int width, int height) const;

private:
    void fill(const LinearProgram& program, const Partition* partition);

    std::vector<int> rows_;
    std::vector<int> columns_;
    std::vector<std::pair<int, int>> integerRuns_;
    std::vector<Area> blocks_;
    std::vector<int> starts_{0};
    std::vector<std::uint32_t> marks_; ///< Four times the column, plus the kind.
};

} // namespace switchyard::milp
