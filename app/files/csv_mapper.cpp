#include "app/files/csv_mapper.hpp"

#include "app/files/labelled_controls.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QHeaderView>
#include <QSpinBox>
#include <QTableWidget>
#include <QTimer>

namespace switchyard {
namespace {

constexpr int mostShownColumns = 200;

QString fieldLabel(CsvField field) {
    const QString name = qt(csvFieldName(field));
    return capitalized(name);
}

/// Items hold their character as a number, and 0 for "as detected".
std::optional<char> chosenCharacter(const QComboBox& box) {
    const int code = box.currentData().toInt();
    return code == 0 ? std::nullopt : std::optional(static_cast<char>(code));
}

} // namespace

CsvMapper::CsvMapper()
    : delimiter_(new QComboBox), decimalMark_(new QComboBox), headerRow_(new QSpinBox),
      table_(new QTableWidget) {
    table_->setAccessibleName(tr("The first rows"));
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->setTabKeyNavigation(false);
    table_->setWordWrap(false);
    table_->horizontalHeader()->setMinimumSectionSize(90);
    table_->horizontalHeader()->setMaximumSectionSize(240);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeSplitting());
    layout->addLayout(makeFields());
    layout->addWidget(table_, 1);
}

QLayout* CsvMapper::makeSplitting() {
    delimiter_->addItem(tr("Comma"), int{','});
    delimiter_->addItem(tr("Semicolon"), int{';'});
    delimiter_->addItem(tr("Tab"), int{'\t'});
    delimiter_->addItem(tr("Bar"), int{'|'});
    connect(delimiter_, &QComboBox::activated, this, [this] {
        options_.delimiter = chosenCharacter(*delimiter_);
        options_.columns.clear();
        choices_.clear();
        emit optionsChosen(options_);
    });
    decimalMark_->addItem(tr("As the numbers show"), 0);
    decimalMark_->addItem(tr("Point: 1,234.5"), int{'.'});
    decimalMark_->addItem(tr("Comma: 1.234,5"), int{','});
    connect(decimalMark_, &QComboBox::activated, this, [this] {
        options_.decimalMark = chosenCharacter(*decimalMark_);
        emit optionsChosen(options_);
    });
    headerRow_->setSpecialValueText(tr("None"));
    headerRow_->setMaximum(999);
    connect(headerRow_, &QSpinBox::valueChanged, this, [this](int row) {
        options_.headerRow = row;
        emit optionsChosen(options_);
    });
    return labelledControls({{tr("De&limiter"), delimiter_},
                             {tr("Decimal mar&k"), decimalMark_},
                             {tr("Row of &headings"), headerRow_}});
}

QLayout* CsvMapper::makeFields() {
    QList<std::pair<QString, QWidget*>> controls;
    for (const CsvField field : allCsvFields) {
        QComboBox* box = fields_[field] = new QComboBox;
        connect(box, &QComboBox::activated, this,
                [this, field](int index) { chooseColumn(field, index - 1); });
        controls.emplace_back(fieldLabel(field).insert(field == CsvField::Due ? 1 : 0, '&'), box);
    }
    return labelledControls(controls);
}

void CsvMapper::chooseColumn(CsvField field, int column) {
    std::erase_if(choices_, [&](const auto& choice) { return choice.first == csvFieldName(field); });
    choices_.emplace_back(csvFieldName(field), column < 0 ? "" : std::to_string(column + 1));
    // A later choice takes a column from an earlier one, but only for as long as it stands.
    for (const auto& choice : choices_) {
        std::erase_if(options_.columns,
                      [&](const auto& it) { return !it.second.empty() && it.second == choice.second; });
        options_.columns[choice.first] = choice.second;
    }
    emit optionsChosen(options_);
}

void CsvMapper::display(const CsvOptions& options, const CsvLayout& layout, const std::vector<CsvRow>& rows) {
    options_ = options;
    delimiter_->setCurrentIndex(delimiter_->findData(int{layout.delimiter}));
    decimalMark_->setCurrentIndex(decimalMark_->findData(int{options.decimalMark.value_or(0)}));
    const QSignalBlocker blocker(headerRow_);
    headerRow_->setValue(layout.header.number);
    for (const auto& [field, box] : fields_) {
        box->clear();
        box->addItem(isRequired(field) ? tr("Choose…") : tr("None"));
        for (int column = 0; column < std::min(layout.width, mostShownColumns); ++column) {
            const QString heading = qt(layout.header.cell(column)).simplified().left(60);
            box->addItem(qt(columnLetters(column)) + (heading.isEmpty() ? "" : ": " + heading));
        }
        box->setCurrentIndex(layout.column(field) + 1);
        box->view()->setMinimumWidth(box->sizeHint().width());
    }
    fillTable(layout, rows);
}

void CsvMapper::markFault(const TablePlace& place) {
    const Theme& theme = Theme::current();
    for (int row = 0; row < table_->rowCount(); ++row) {
        if (table_->verticalHeaderItem(row)->text().toInt() != place.row)
            continue;
        const bool isOneCell = place.column >= 0 && place.column < table_->columnCount();
        for (int column = 0; column < table_->columnCount(); ++column) {
            if (isOneCell && column != place.column)
                continue;
            QTableWidgetItem* item = table_->item(row, column);
            QFont bold = item->font();
            bold.setBold(true);
            item->setFont(bold);
            item->setForeground(theme.text);
            item->setBackground(blend(theme.background, theme.danger, 0.35));
        }
        table_->resizeColumnsToContents();
        table_->setCurrentCell(row, isOneCell ? place.column : 0);
        // A dialog that is about to open has no size yet to scroll within.
        QTimer::singleShot(0, table_, [this] {
            table_->scrollTo(table_->currentIndex(), QAbstractItemView::PositionAtCenter);
        });
    }
}

void CsvMapper::fillTable(const CsvLayout& layout, const std::vector<CsvRow>& rows) {
    const Theme& theme = Theme::current();
    QFont bold = font();
    bold.setBold(true);
    table_->clear();
    table_->setColumnCount(std::min(layout.width, mostShownColumns));
    table_->setRowCount(static_cast<int>(rows.size()));
    for (int column = 0; column < table_->columnCount(); ++column) {
        QString meaning;
        for (const auto& [field, fieldColumn] : layout.columns)
            if (fieldColumn == column)
                meaning = " → " + fieldLabel(field);
        table_->setHorizontalHeaderItem(column, new QTableWidgetItem(qt(columnLetters(column)) + meaning));
        for (int row = 0; row < table_->rowCount(); ++row) {
            auto* item = new QTableWidgetItem(qt(rows[row].cell(column).substr(0, 200)));
            if (meaning.isEmpty() || rows[row].number < layout.header.number)
                item->setForeground(theme.mutedText);
            else if (rows[row].number > layout.header.number)
                item->setBackground(blend(theme.background, theme.accent, 0.08));
            if (rows[row].number == layout.header.number)
                item->setFont(bold);
            table_->setItem(row, column, item);
        }
    }
    for (int row = 0; row < table_->rowCount(); ++row)
        table_->setVerticalHeaderItem(row, new QTableWidgetItem(QString::number(rows[row].number)));
    table_->resizeColumnsToContents();
}

} // namespace switchyard
