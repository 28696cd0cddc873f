#include "widgets/graph/matrix_table.hpp"

#include "core/io/maxplus/matrix_export.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/graph/graph_drawing.hpp"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QScrollBar>

namespace switchyard {

class MatrixTable::Model : public QAbstractTableModel {
public:
    static constexpr int widestHeading = 90;

    using QAbstractTableModel::QAbstractTableModel;

    void reset(std::shared_ptr<const LabelledMatrix> next) {
        beginResetModel();
        matrix = std::move(next);
        selected.assign(matrix ? matrix->nodes.size() : 0, false);
        endResetModel();
    }

    int rowCount(const QModelIndex&) const override { return matrix ? matrix->values.rows() : 0; }
    int columnCount(const QModelIndex&) const override { return matrix ? matrix->values.columns() : 0; }

    QVariant data(const QModelIndex& index, int role) const override {
        const Theme& theme = Theme::current();
        const double value = matrix->values(index.row(), index.column());
        switch (role) {
        case Qt::DisplayRole:
            return value == maxplus::epsilon ? QString("ε") : qt(formatNumber(std::round(value * 1e6) / 1e6));
        case Qt::TextAlignmentRole:
            return Qt::AlignCenter;
        case Qt::ForegroundRole:
            return value == maxplus::epsilon ? blend(theme.mutedText, theme.background, 0.35) : theme.text;
        case Qt::BackgroundRole:
            return tint(index.row(), index.column(), theme);
        case Qt::ToolTipRole:
            return value == maxplus::epsilon ? QVariant() : describe(index.row(), index.column(), value);
        default:
            return {};
        }
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const bool isRow = orientation == Qt::Vertical;
        if (!matrix || section < 0 || section >= (isRow ? rowCount({}) : columnCount({})))
            return {};
        if (role == Qt::ToolTipRole)
            return plainToolTip(qt(isRow ? matrix->rowLabel(section) : matrix->columnLabel(section)));
        if (role != Qt::DisplayRole)
            return {};
        return isRow ? qt(matrix->rowLabel(section)) : columnLines(section).join('\n');
    }

    /// The job, the operation and the cycle, one above the other, so that columns can be narrow.
    QStringList columnLines(int column) const {
        QStringList lines = nameLines(matrix->nodes[matrix->columns[column].node]);
        for (QString& line : lines)
            line = QFontMetrics(QFont()).elidedText(line, Qt::ElideMiddle, widestHeading);
        if (matrix->showsDelays)
            lines << qt(cycleLabel(matrix->columns[column].delay));
        return lines;
    }

    std::shared_ptr<const LabelledMatrix> matrix;
    std::vector<bool> selected; ///< By node.

private:
    QColor tint(int row, int column, const Theme& theme) const {
        if (const Influence influence = matrix->influenceAt(row, column); influence != Influence::Other)
            return blend(theme.background, influenceColor(influence, theme), 0.38);
        if (selected[matrix->rows[row]] || selected[matrix->columns[column].node])
            return blend(theme.background, theme.accent, 0.12);
        const bool isOtherCycle = matrix->showsDelays && matrix->columns[column].delay % 2 != 0;
        return isOtherCycle ? theme.panel : theme.background;
    }

    QString describe(int row, int column, double value) const {
        const std::string influence = influenceName(matrix->influenceAt(row, column));
        return plainToolTip(tr("Row %1, column %2: %3%4")
                                .arg(qt(matrix->rowLabel(row)), qt(matrix->columnLabel(column)),
                                     qt(maxplus::toText(value)),
                                     influence.empty() ? "" : qt(", " + influence)));
    }
};

MatrixTable::MatrixTable(QWidget* parent) : QTableView(parent), model_(new Model(this)) {
    setModel(model_);
    setAccessibleName(tr("Matrix"));
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setTextElideMode(Qt::ElideRight);
    horizontalHeader()->setMinimumSectionSize(24);
    verticalHeader()->setTextElideMode(Qt::ElideMiddle);
    verticalHeader()->setMaximumWidth(150);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    const auto pickRow = [this](int row) { pick(model_->matrix->rows[row]); };
    connect(this, &QTableView::clicked, this, [pickRow](const QModelIndex& index) { pickRow(index.row()); });
    connect(this, &QTableView::activated, this,
            [pickRow](const QModelIndex& index) { pickRow(index.row()); });
    connect(verticalHeader(), &QHeaderView::sectionClicked, this, pickRow);
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this,
            [this](int column) { pick(model_->matrix->columns[column].node); });
}

void MatrixTable::setMatrix(std::shared_ptr<const LabelledMatrix> matrix) {
    model_->reset(std::move(matrix));
    constexpr int sampled = 200;
    int width = 20;
    for (int column = 0; column < std::min(model_->columnCount({}), sampled); ++column) {
        for (const QString& line : model_->columnLines(column))
            width = std::max(width, fontMetrics().horizontalAdvance(line));
        for (int row = 0; row < std::min(model_->rowCount({}), sampled / 10); ++row)
            width = std::max(width,
                             fontMetrics().horizontalAdvance(model_->index(row, column).data().toString()));
    }
    horizontalHeader()->setDefaultSectionSize(width + 16);
    if (!model_->matrix)
        return;
    // The columns of later cycles come first, but those of the cycle itself have most entries.
    const auto& columns = model_->matrix->columns;
    const auto own = std::ranges::find_if(columns, [](const auto& column) { return column.delay == 0; });
    if (own != columns.end()) {
        updateGeometries();
        horizontalScrollBar()->setValue(
            horizontalHeader()->sectionPosition(static_cast<int>(own - columns.begin())));
    }
}

const std::shared_ptr<const LabelledMatrix>& MatrixTable::matrix() const {
    return model_->matrix;
}

void MatrixTable::setSelected(const std::function<bool(const SystemNode&)>& isSelected) {
    if (!matrix())
        return;
    for (std::size_t node = 0; node < matrix()->nodes.size(); ++node)
        model_->selected[node] = isSelected(matrix()->nodes[node]);
    const auto first = std::ranges::find_if(matrix()->rows, [&](int node) { return model_->selected[node]; });
    if (first != matrix()->rows.end() && !hasFocus()) {
        const int row = static_cast<int>(first - matrix()->rows.begin());
        const auto entries = matrix()->values.row(row);
        scrollTo(model_->index(row, entries.empty() ? 0 : entries.front().column));
    }
    viewport()->update();
}

void MatrixTable::copy() {
    if (matrix())
        attempt(this, tr("The matrix was not copied"),
                [&] { QApplication::clipboard()->setText(qt(matrixFormats().front().write(*matrix()))); });
}

void MatrixTable::pick(int node) {
    emit nodeClicked(matrix()->nodes[node],
                     QApplication::keyboardModifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
}

} // namespace switchyard
