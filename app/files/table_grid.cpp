#include "app/files/table_grid.hpp"

#include "core/io/tables/tables_preview.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QTimer>

namespace switchyard {
namespace {

constexpr int mostShownColumns = 100;
constexpr int boxMargin = 3;

} // namespace

TableGrid::TableGrid() {
    setAccessibleName(tr("The first rows"));
    setEditTriggers(QAbstractItemView::NoEditTriggers);
    setSelectionMode(QAbstractItemView::NoSelection);
    setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    setTabKeyNavigation(false);
    setWordWrap(false);
    QHeaderView* header = horizontalHeader();
    header->setDefaultAlignment(Qt::AlignHCenter | Qt::AlignTop);
    header->setFixedHeight(fontMetrics().height() + QComboBox().sizeHint().height() + 4 * boxMargin);
    header->setSectionsClickable(false);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    connect(header, &QHeaderView::sectionResized, this, &TableGrid::placeBoxes);
}

void TableGrid::display(const PlanTable& table, const std::optional<TablePlace>& marked,
                        const QColor& markColor) {
    const Theme& theme = Theme::current();
    const TableLayout& layout = table.layout;
    const std::vector<TableField> fields = layout.fieldsByColumn();
    const std::vector<const CsvRow*> rows = previewedRows(*table.source, marked ? marked->row : 0);
    QFont bold = font();
    bold.setBold(true);
    setColumnCount(std::min(layout.width(), mostShownColumns));
    setRowCount(static_cast<int>(rows.size()));
    for (int column = 0; column < columnCount(); ++column)
        setHorizontalHeaderItem(column, new QTableWidgetItem(qt(columnLetters(column))));
    for (int row = 0; row < rowCount(); ++row) {
        const int number = rows[row]->number;
        setVerticalHeaderItem(row, new QTableWidgetItem(QString::number(number)));
        for (int column = 0; column < columnCount(); ++column) {
            auto* cell = new QTableWidgetItem(qt(rows[row]->cell(column).substr(0, 200)));
            if (fields[column] == TableField::None || number < layout.header.number)
                cell->setForeground(theme.mutedText);
            else if (number > layout.header.number)
                cell->setBackground(blend(theme.background, theme.accent, 0.08));
            if (number == layout.header.number)
                cell->setFont(bold);
            setItem(row, column, cell);
        }
        if (marked && marked->row == number)
            mark(row, marked->column, markColor);
    }
    showFields(layout, fields);
}

void TableGrid::showFields(const TableLayout& layout, const std::vector<TableField>& fields) {
    // The boxes are kept, so that the one in use keeps the focus.
    while (std::ssize(boxes_) < columnCount()) {
        const int column = static_cast<int>(boxes_.size());
        QComboBox* box = boxes_.emplace_back(new QComboBox(horizontalHeader()));
        box->setObjectName(tr("Column %1").arg(qt(columnLetters(column))));
        box->setAccessibleName(box->objectName());
        box->setMaxVisibleItems(tableFieldCount);
        connect(box, &QComboBox::activated, this, [this, box, column] {
            emit fieldChosen(column, static_cast<TableField>(box->currentData().toInt()));
        });
    }
    constexpr int widestColumn = 340, boxFrame = 44;
    for (int column = 0; column < std::ssize(boxes_); ++column) {
        QComboBox* box = boxes_[column];
        box->setVisible(column < columnCount());
        if (column >= columnCount())
            continue;
        box->clear();
        const auto add = [box](TableField field) {
            box->addItem(namesOf(field).label, static_cast<int>(field));
        };
        add(TableField::None);
        std::ranges::for_each(fieldsOf(layout.role), add);
        if (box->findData(static_cast<int>(fields[column])) < 0)
            add(fields[column]);
        box->setCurrentIndex(box->findData(static_cast<int>(fields[column])));
        box->setEnabled(layout.role != TableRole::None);
        box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + boxFrame / 2);
        setColumnWidth(column, std::max(std::min(sizeHintForColumn(column) + 2 * boxMargin, widestColumn),
                                        fontMetrics().horizontalAdvance(box->currentText()) + boxFrame));
    }
    placeBoxes();
}

void TableGrid::mark(int row, int column, const QColor& color) {
    const Theme& theme = Theme::current();
    const bool isOneCell = column >= 0 && column < columnCount();
    for (int at = isOneCell ? column : 0; at < (isOneCell ? column + 1 : columnCount()); ++at) {
        QTableWidgetItem* cell = item(row, at);
        QFont bold = font();
        bold.setBold(true);
        cell->setFont(bold);
        cell->setForeground(theme.text);
        cell->setBackground(blend(theme.background, color, 0.35));
    }
    setCurrentCell(row, isOneCell ? column : 0);
    // A dialog that is about to open has no size yet to scroll within.
    QTimer::singleShot(0, this, [this] { scrollTo(currentIndex(), QAbstractItemView::PositionAtCenter); });
}

void TableGrid::placeBoxes() {
    const QHeaderView& header = *horizontalHeader();
    for (int column = 0; column < std::min<int>(columnCount(), boxes_.size()); ++column) {
        const int height = boxes_[column]->sizeHint().height();
        boxes_[column]->setGeometry(header.sectionViewportPosition(column) + boxMargin,
                                    header.height() - height - boxMargin,
                                    header.sectionSize(column) - 2 * boxMargin - 1, height);
    }
}

void TableGrid::updateGeometries() {
    QTableWidget::updateGeometries();
    placeBoxes();
}

void TableGrid::scrollContentsBy(int dx, int dy) {
    QTableWidget::scrollContentsBy(dx, dy);
    placeBoxes();
}

} // namespace switchyard
