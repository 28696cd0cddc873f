#pragma once

#include "widgets/sheet/scenario_edit.hpp"
#include "widgets/sheet/sheet_model.hpp"

#include <QTableView>

namespace switchyard {

/// A sheet as a spreadsheet: type over cells, and copy and paste blocks of them.
class SheetTable : public QTableView {
    Q_OBJECT

public:
    explicit SheetTable(EditHandler handler, QWidget* parent = nullptr);

    /// With a `scope` it shows the rows of one part, and no spare row.
    void present(std::shared_ptr<const Scenario> scenario, SheetKind kind,
                 const std::optional<Place>& scope = {});
    const Sheet& sheet() const { return model_->sheet(); }
    /// The parts that the rows with a selected cell stand for.
    std::vector<Place> selectedPlaces() const;
    /// Goes to the first row of that part, if there is one.
    void showPlace(const Place& place);

    void appendRow();
    void removeRows();
    /// Moves the current row up (-1) or down (1) among the rows of its owner.
    void moveRow(int direction);
    void copyTable();

public slots:
    void cut();
    void copy();
    void paste();
    void duplicate();
    /// Removes the rows that are selected whole, or else empties the selected cells.
    void deleteSelection();

signals:
    /// After each edit: why it was refused, or nothing.
    void answered(const QString& error);
    /// The user has selected other cells.
    void picked();

protected:
    bool focusNextPrevChild(bool next) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    using Change = std::function<void(const Sheet&, Scenario&)>;

    bool apply(const QString& text, const Change& change, bool keepsPlaces = false);
    void type(int row, int column, const QString& text);
    void fillSelection(const QString& undoText, const std::string& text);
    std::vector<int> selectedRows() const;
    std::vector<int> selectedColumns() const;
    void fitColumns();

    EditHandler handler_;
    SheetModel* model_;
    SheetKind kind_ = SheetKind::Processors;
    std::optional<SheetRow> rowToShow_; ///< Where the last edit put its row.
    bool leavesRowToShow_ = false;      ///< The user went on to the row below it.
    bool isPresenting_ = false;
};

} // namespace switchyard
