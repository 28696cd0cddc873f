#pragma once

#include "core/io/tables/plan_table.hpp"

#include <QTableWidget>

class QComboBox;

namespace switchyard {

/// The first rows of a table, with a choice of its field above each column.
class TableGrid : public QTableWidget {
    Q_OBJECT

public:
    TableGrid();

    /// Also colours the cell or row at `marked`, if there is one, and scrolls to it.
    void display(const PlanTable& table, const std::optional<TablePlace>& marked, const QColor& markColor);

signals:
    void fieldChosen(int column, switchyard::TableField field);

protected:
    void updateGeometries() override;
    void scrollContentsBy(int dx, int dy) override;

private:
    void showFields(const TableLayout& layout, const std::vector<TableField>& fields);
    void mark(int row, int column, const QColor& color);
    void placeBoxes();

    std::vector<QComboBox*> boxes_;
};

} // namespace switchyard
