#include "app/milp/encoding_table.hpp"

#include "widgets/common/text.hpp"

#include <QHeaderView>

namespace switchyard {
namespace {

enum EncodingColumn {
    RoutingColumn,
    OrderingColumn,
    BinariesColumn,
    RowsColumn,
    NonzerosColumn,
    LpBoundColumn
};

QString countText(double count) {
    return count < 1e9 ? QLocale().toString(static_cast<qlonglong>(count)) : QString::number(count, 'g', 2);
}

QString lpBoundText(const EncodingFigures& figures) {
    if (!figures.refusal.empty())
        return figures.size.rows > 0 ? EncodingTable::tr("too large") : EncodingTable::tr("does not apply");
    if (const std::optional<double> bound = figures.relaxation.bound())
        return QString::number(*bound, 'f', 2);
    return figures.relaxation.isInfeasible ? EncodingTable::tr("infeasible") : EncodingTable::tr("too slow");
}

} // namespace

EncodingTable::EncodingTable() : QTableWidget(0, LpBoundColumn + 1) {
    setAccessibleName(tr("Encodings"));
    setTabKeyNavigation(false);
    setHorizontalHeaderLabels(
        {tr("Routing"), tr("Ordering"), tr("Binaries"), tr("Rows"), tr("Nonzeros"), tr("LP bound")});
    for (int column = 0; column <= LpBoundColumn; ++column)
        horizontalHeaderItem(column)->setTextAlignment(
            (column < BinariesColumn ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);

    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    connect(this, &QTableWidget::cellActivated, this, [this](int line) {
        emit encodingChosen(item(line, RoutingColumn)->text(), item(line, OrderingColumn)->text());
    });
}

void EncodingTable::setBuiltModel(std::shared_ptr<const BuiltModel> model) {
    background_.cancel();
    model_ = std::move(model);
    encodings_ = model_ ? encodingsAround(*model_) : std::vector<EncodingFigures>();
    measured_ = 0;
    clearContents();
    setRowCount(static_cast<int>(encodings_.size()));
    for (int line = 0; const EncodingFigures& encoding : encodings_) {
        const QString tip = tr("Double-click to use this encoding");
        setCell(line, RoutingColumn, milp::routingNames[static_cast<int>(encoding.routing)], tip);
        setCell(line, OrderingColumn, milp::orderingNames[static_cast<int>(encoding.ordering)], tip);
        setCell(line++, LpBoundColumn, "…");
    }
    measureNext();
}

void EncodingTable::showEvent(QShowEvent* event) {
    QTableWidget::showEvent(event);
    measureNext();
}

void EncodingTable::measureNext() {
    if (!isVisible() || background_.isBusy() || measured_ == rowCount())
        return;
    background_.start([model = model_, encoding = encodings_[measured_]](
                          const std::stop_token& stop) { return measureEncoding(*model, encoding, stop); },
                      [this](const EncodingFigures& figures) {
                          fillLine(measured_++, figures);
                          measureNext();
                      },
                      [this](const QString& cause) {
                          setCell(measured_++, LpBoundColumn, tr("failed"), cause);
                          measureNext();
                      });
}

void EncodingTable::fillLine(int line, const EncodingFigures& figures) {
    const QString tip = qt(figures.refusal);
    int column = BinariesColumn;
    for (const double count : {figures.size.binaries, figures.size.rows, figures.size.nonzeros})
        setCell(line, column++,
                tip.isEmpty()           ? countText(count)
                : figures.size.rows > 0 ? "≈ " + countText(count)
                                        : "–",
                tip);
    setCell(line, LpBoundColumn, lpBoundText(figures), tip);
}

void EncodingTable::setCell(int line, int column, const QString& text, const QString& tip) {
    auto* cell = new QTableWidgetItem(text);
    cell->setTextAlignment(horizontalHeaderItem(column)->data(Qt::TextAlignmentRole).value<Qt::Alignment>());
    if (!tip.isEmpty())
        cell->setToolTip(plainToolTip(tip));
    QFont type = font();
    type.setBold(encodings_[line].routing == model_->options.routing &&
                 encodings_[line].ordering == model_->options.ordering);
    cell->setFont(type);
    setItem(line, column, cell);
}

} // namespace switchyard
