#include "widgets/sheet/sheet_table.hpp"

#include "core/edit/parts.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "core/model/error.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QCompleter>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include <numeric>
#include <set>

namespace switchyard {
namespace {

/// A list for a cell with fixed choices, and a field that completes names for any other.
class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(SheetModel* model) : QStyledItemDelegate(model), model_(model) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&,
                          const QModelIndex& index) const override {
        const QStringList choices = model_->choices(index);
        if (model_->sheet().columns[index.column()].kind == SheetColumn::Kind::Choice && !choices.isEmpty()) {
            auto* list = new QComboBox(parent);
            list->addItems(choices);
            connect(list, &QComboBox::activated, list, &QWidget::clearFocus);
            return list;
        }
        auto* field = new QLineEdit(parent);
        field->setFrame(false);
        if (!choices.isEmpty()) {
            field->setCompleter(new QCompleter(choices, field));
            field->completer()->setCaseSensitivity(Qt::CaseInsensitive);
        }
        return field;
    }

private:
    SheetModel* model_;
};

std::vector<int> firstIndices(std::size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace

SheetTable::SheetTable(EditHandler handler, QWidget* parent)
    : QTableView(parent), handler_(std::move(handler)), model_(new SheetModel(this)) {
    setModel(model_);
    setItemDelegate(new CellDelegate(model_));
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setResizeContentsPrecision(50);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setDefaultAlignment(Qt::AlignCenter);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    connect(model_, &SheetModel::typed, this, &SheetTable::type);
}

void SheetTable::present(std::shared_ptr<const Scenario> scenario, SheetKind kind,
                         const std::optional<Place>& scope) {
    const QScopedValueRollback presenting(isPresenting_, true);
    const QModelIndex current = currentIndex();
    int row = current.row();
    const int column = std::max(0, current.column()), scrolled = verticalScrollBar()->value();
    const bool wasEmpty = sheet().rows.empty();
    const bool hadFocus = isAncestorOf(QApplication::focusWidget());
    kind_ = kind;
    Sheet fresh = makeSheet(kind, *scenario, scope);
    const bool hasOtherColumns = model_->setSheet(std::move(scenario), std::move(fresh), !scope);
    setAccessibleName(qt(sheet().title));
    if (hadFocus && state() != EditingState)
        setFocus();
    if (hasOtherColumns || wasEmpty)
        fitColumns();
    const std::optional<SheetRow> wanted = std::exchange(rowToShow_, std::nullopt);
    const int rowsOn = std::exchange(leavesRowToShow_, false) ? 1 : 0;
    if (hasOtherColumns || (currentIndex().isValid() && !wanted))
        return;
    // The model was reset; carry on where the user was.
    updateGeometries();
    verticalScrollBar()->setValue(scrolled);
    if (wanted)
        row = static_cast<int>(std::ranges::find(sheet().rows, *wanted) - sheet().rows.begin()) + rowsOn;
    selectionModel()->setCurrentIndex(model_->index(std::min(row, model_->rowCount() - 1), column),
                                      QItemSelectionModel::ClearAndSelect);
}

void SheetTable::fitColumns() {
    resizeColumnsToContents();
    for (int column = 0; column < model_->columnCount(); ++column)
        setColumnWidth(column, std::clamp(columnWidth(column) + 10, 64, 240));
}

std::vector<int> SheetTable::selectedRows() const {
    std::set<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom() && !model_->isSpare(row); ++row)
            rows.insert(row);
    return {rows.begin(), rows.end()};
}

std::vector<int> SheetTable::selectedColumns() const {
    std::vector<int> columns = firstIndices(sheet().columns.size());
    std::erase_if(columns, [&](int column) {
        return isColumnHidden(column) || !selectionModel()->columnIntersectsSelection(column);
    });
    return columns;
}

std::vector<Place> SheetTable::selectedPlaces() const {
    std::vector<Place> places;
    for (const int row : selectedRows())
        places.push_back(sheet().place(sheet().rows[row]));
    return places;
}

void SheetTable::showPlace(const Place& place) {
    const QScopedValueRollback presenting(isPresenting_, true);
    const std::vector<Place> selected = selectedPlaces();
    const auto row = std::ranges::find(sheet().rows, place, sheet().place);
    if (row != sheet().rows.end() && std::ranges::count(selected, place) == 0 &&
        !model_->isSpare(currentIndex().row()))
        setCurrentIndex(model_->index(static_cast<int>(row - sheet().rows.begin()),
                                      std::max(0, currentIndex().column())));
}

void SheetTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (!isPresenting_)
        emit picked();
}

bool SheetTable::apply(const QString& text, const Change& change, bool keepsPlaces) {
    const auto checked = [&](Scenario& scenario) {
        if (!exists(scenario, sheet().scope.value_or(Place{})) ||
            makeSheet(kind_, scenario, sheet().scope).rows != sheet().rows)
            throw InputError("the table has changed meanwhile; please try again");
        change(sheet(), scenario);
    };
    const QString error = handler_({text, checked, {}, keepsPlaces});
    if (!error.isEmpty())
        rowToShow_.reset();
    emit answered(error);
    return error.isEmpty();
}

void SheetTable::type(int row, int column, const QString& text) {
    const bool isOwner = sheet().columns[column].kind == SheetColumn::Kind::Owner;
    const bool isNew = model_->isSpare(row);
    const auto change = [&](const Sheet& rows, Scenario& scenario) {
        if (isNew)
            rowToShow_ = addRowWith(rows, scenario, column, text.toStdString());
        else
            rowToShow_ = setCell(rows, scenario, row, column, text.toStdString());
    };
    apply((isNew ? "Add " : "Edit ") + qt(sheet().noun), change, !isOwner);
}

void SheetTable::appendRow() {
    const int last = static_cast<int>(sheet().rows.size()) - 1;
    const int near = currentIndex().isValid() ? std::min(currentIndex().row(), last) : last;
    apply("Add " + qt(sheet().noun),
          [&](const Sheet& rows, Scenario& scenario) { rowToShow_ = addRow(rows, scenario, near); });
    setFocus();
}

void SheetTable::removeRows() {
    std::vector<SheetRow> doomed;
    for (const int row : selectedRows())
        doomed.push_back(sheet().rows[row]);
    if (doomed.empty())
        emit answered("First select the rows to remove.");
    else
        apply("Remove " + qt(sheet().noun),
              [&](const Sheet& rows, Scenario& scenario) { rows.remove(scenario, doomed); });
}

void SheetTable::moveRow(int direction) {
    const int from = currentIndex().row(), to = from + direction;
    const std::vector<SheetRow>& all = sheet().rows;
    if (std::min(from, to) < 0 || model_->isSpare(std::max(from, to)) || all[from].owner != all[to].owner)
        return;
    const std::array swapped{all[std::max(from, to)], all[std::min(from, to)]};
    rowToShow_ = all[to];
    apply("Move " + qt(sheet().noun),
          [&](const Sheet& rows, Scenario& scenario) { rows.reorder(scenario, swapped); });
}

void SheetTable::cut() {
    copy();
    deleteSelection();
}

void SheetTable::copy() {
    const CellGrid cells = copyCells(sheet(), model_->scenario(), selectedRows(), selectedColumns(), false);
    if (!cells.empty())
        QApplication::clipboard()->setText(qt(writeGrid(cells)));
}

void SheetTable::copyTable() {
    QApplication::clipboard()->setText(
        qt(writeGrid(copyCells(sheet(), model_->scenario(), firstIndices(sheet().rows.size()),
                               firstIndices(sheet().columns.size()), true))));
}

void SheetTable::paste() {
    const CellGrid block = parseGrid(QApplication::clipboard()->text().toStdString());
    const std::vector<int> rows = selectedRows(), columns = selectedColumns();
    if (block.empty())
        return emit answered("The clipboard holds no cells.");
    if (block.size() == 1 && block[0].size() == 1 && rows.size() * columns.size() > 1)
        return fillSelection("Paste cells", block[0][0]);
    const int top = rows.empty() ? static_cast<int>(sheet().rows.size()) : rows.front();
    apply("Paste cells", [&](const Sheet& all, Scenario& scenario) {
        pasteCells(all, scenario, top, columns.empty() ? 0 : columns.front(), block);
    });
}

void SheetTable::duplicate() {
    if (sheet().add)
        apply("Duplicate " + qt(sheet().noun), [&](const Sheet& rows, Scenario& scenario) {
            rowToShow_ = duplicateRows(rows, scenario, selectedRows());
        });
}

void SheetTable::deleteSelection() {
    const std::vector<int> rows = selectedRows();
    const bool areWhole = !rows.empty() && std::ranges::all_of(rows, [this](int row) {
        return selectionModel()->isRowSelected(row);
    });
    if (areWhole && sheet().remove)
        removeRows();
    else
        fillSelection("Clear cells", "");
}

void SheetTable::fillSelection(const QString& undoText, const std::string& text) {
    const auto fill = [&](const Sheet& rows, Scenario& scenario) {
        for (const QModelIndex& cell : selectedIndexes())
            if (const SheetColumn& column = rows.columns[cell.column()];
                !model_->isSpare(cell.row()) && column.write && column.kind != SheetColumn::Kind::Id)
                setCell(rows, scenario, cell.row(), cell.column(), text);
    };
    apply(undoText, fill, true);
}

/// Tab goes from cell to cell, and out of the table at its ends.
bool SheetTable::focusNextPrevChild(bool next) {
    const QModelIndex from = currentIndex();
    const QModelIndex to = moveCursor(next ? MoveNext : MovePrevious, {});
    if (!to.isValid() || !(next ? from < to : to < from))
        return QWidget::focusNextPrevChild(next); // NOLINT(bugprone-parent-virtual-call)
    return QTableView::focusNextPrevChild(next);
}

/// As in a spreadsheet, Tab and Enter go on to the next cell without opening it.
void SheetTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    static const std::map<QAbstractItemDelegate::EndEditHint, CursorAction> moves{
        {QAbstractItemDelegate::EditNextItem, MoveNext},
        {QAbstractItemDelegate::EditPreviousItem, MovePrevious},
        {QAbstractItemDelegate::SubmitModelCache, MoveDown}};
    QTableView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    const auto move = moves.find(hint);
    if (move == moves.end())
        return;
    const QModelIndex next = moveCursor(move->second, {});
    // The row below one that was just added or moved is not there until the table is presented again.
    leavesRowToShow_ =
        rowToShow_ && (move->second == MoveDown || (move->second == MoveNext && next.column() == 0));
    selectionModel()->setCurrentIndex(next, QItemSelectionModel::ClearAndSelect);
}

void SheetTable::contextMenuEvent(QContextMenuEvent* event) {
    // It does not wait for the menu, since a chosen edit may have this table replaced.
    QMenu& menu = *new QMenu(this);
    menu.setAttribute(Qt::WA_DeleteOnClose);
    menu.addAction("Cut", this, &SheetTable::cut);
    menu.addAction("Copy", this, &SheetTable::copy);
    menu.addAction("Copy Table with Headings", this, &SheetTable::copyTable);
    menu.addAction("Paste", this, &SheetTable::paste);
    if (sheet().add) {
        menu.addSeparator();
        menu.addAction("Add Row", this, &SheetTable::appendRow);
        menu.addAction("Duplicate Rows", this, &SheetTable::duplicate);
        menu.addAction("Remove Rows", this, &SheetTable::removeRows);
        menu.addAction("Move Up", this, [this] { moveRow(-1); });
        menu.addAction("Move Down", this, [this] { moveRow(1); });
    }
    menu.popup(event->globalPos());
}

} // namespace switchyard
