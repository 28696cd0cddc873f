#pragma once

#include "core/io/tables/tables_preview.hpp"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace switchyard {

class TableGrid;

/// The tables of an import, with controls for what each is, which column holds what, and how cells are read.
class TableMapper : public QWidget {
    Q_OBJECT

public:
    /// Its controls change `options`, which must outlive it.
    explicit TableMapper(ImportOptions& options);

    /// Shows what the options led to, and the place of a fault.
    void display(std::shared_ptr<const TablesPreview> preview, const std::optional<TablePlace>& fault);
    /// Goes to that sheet, and colours the cell or row.
    void mark(const TablePlace& place, const QColor& color);

signals:
    void optionsChanged();

private:
    QLayout* makeSheetList();
    QLayout* makeSheetControls();
    QLayout* makeCellControls();
    void showSheet();
    void showOptions();
    void takeStart();
    const PlanTable& table() const;
    SheetOptions& sheetOptions() { return options_.tables.bySheet[table().source->name]; }

    ImportOptions& options_;
    std::shared_ptr<const TablesPreview> preview_;
    std::optional<TablePlace> marked_;
    QColor markColor_;
    QListWidget* sheets_;
    QPushButton* removeFiles_;
    QComboBox* role_;
    QSpinBox* headerRow_;
    QComboBox* delimiter_;
    QCheckBox* transposes_;
    QCheckBox* skipsHidden_;
    TableGrid* grid_;
    QLineEdit* start_;
    QComboBox* dates_;
    QComboBox* timeUnit_;
    QComboBox* priority_;
    QComboBox* decimalMark_;
};

} // namespace switchyard
