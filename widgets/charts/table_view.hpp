#pragma once

#include "core/io/table.hpp"

#include <QTableView>

namespace switchyard {

/// Shows a Table, with its numbers to the right.
class TableView : public QTableView {
    Q_OBJECT

public:
    explicit TableView(QWidget* parent = nullptr);

    /// A table with the same headings keeps its place and selection, so it can grow while it is read.
    void setTable(Table table);
    const Table& table() const;

public slots:
    /// Copies the table as CSV.
    void copy();

private:
    class Model;
    Model* model_;
};

} // namespace switchyard
