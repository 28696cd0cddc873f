#include "widgets/charts/table_view.hpp"

#include "core/io/csv/csv_export.hpp"
#include "widgets/common/text.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QScrollBar>

namespace switchyard {

class TableView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(Table next) {
        beginResetModel();
        table = std::move(next);
        endResetModel();
    }

    int rowCount(const QModelIndex&) const override { return static_cast<int>(table.rows.size()); }
    int columnCount(const QModelIndex&) const override { return static_cast<int>(table.headings.size()); }

    QVariant data(const QModelIndex& index, int role) const override {
        const TableCell& cell = table.rows[index.row()][index.column()];
        const auto* words = std::get_if<std::string>(&cell);
        const auto* number = std::get_if<Decimal>(&cell);
        if (role == Qt::DisplayRole)
            return words ? qt(*words) : number ? qt(number->toString()) : QString();
        if (role == Qt::TextAlignmentRole && number)
            return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
        return role == Qt::ToolTipRole && words && words->size() > 30 ? plainToolTip(qt(*words)) : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const bool isHeading =
            orientation == Qt::Horizontal && role == Qt::DisplayRole && section < columnCount({});
        return isHeading ? qt(table.headings[section]) : QVariant();
    }

    Table table;
};

TableView::TableView(QWidget* parent) : QTableView(parent), model_(new Model(this)) {
    setModel(model_);
    setFrameShape(QFrame::NoFrame);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setAccessibleName(tr("Table"));
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(50);
    horizontalHeader()->setMaximumSectionSize(320);
}

void TableView::setTable(Table table) {
    const bool isSame = table.headings == model_->table.headings;
    const int row = isSame ? currentIndex().row() : -1;
    const QPoint scrolled =
        isSame ? QPoint(horizontalScrollBar()->value(), verticalScrollBar()->value()) : QPoint();
    setAccessibleName(qt(table.title));
    model_->reset(std::move(table));
    resizeColumnsToContents();
    setCurrentIndex(model_->index(row, 0));
    horizontalScrollBar()->setValue(scrolled.x());
    verticalScrollBar()->setValue(scrolled.y());
}

const Table& TableView::table() const {
    return model_->table;
}

void TableView::copy() {
    QGuiApplication::clipboard()->setText(qt(writeCsv(table())));
}

} // namespace switchyard
