#include "app/files/table_mapper.hpp"

#include "app/files/labelled_controls.hpp"
#include "app/files/table_grid.hpp"
#include "core/io/csv/csv_numbers.hpp"
#include "core/io/tables/cell_dates.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

namespace switchyard {
namespace {

/// Items hold their character as a number, and 0 for "as detected".
std::optional<char> chosenCharacter(const QComboBox& box) {
    const int code = box.currentData().toInt();
    return code == 0 ? std::nullopt : std::optional(static_cast<char>(code));
}

} // namespace

TableMapper::TableMapper(ImportOptions& options)
    : options_(options), sheets_(new QListWidget), removeFiles_(new QPushButton(tr("Remove Added Files"))),
      role_(new QComboBox), headerRow_(new QSpinBox), delimiter_(new QComboBox),
      transposes_(new QCheckBox(tr("Swap &jobs and machines"))),
      skipsHidden_(new QCheckBox(tr("Leave &out hidden rows"))), grid_(new TableGrid), start_(new QLineEdit),
      dates_(new QComboBox), timeUnit_(new QComboBox), priority_(new QComboBox), decimalMark_(new QComboBox) {
    connect(grid_, &TableGrid::fieldChosen, this, [this](int column, TableField field) {
        chooseTableColumn(options_, table(), column, field);
        emit optionsChanged();
    });
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeSheetList(), 0, 0, 2, 1);
    layout->addLayout(makeSheetControls(), 0, 1);
    layout->addWidget(grid_, 1, 1);
    layout->addLayout(makeCellControls(), 2, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(1, 1);
}

QLayout* TableMapper::makeSheetList() {
    sheets_->setObjectName("Tables");
    sheets_->setFixedWidth(fontMetrics().averageCharWidth() * 28);
    sheets_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    sheets_->setSpacing(2);
    connect(sheets_, &QListWidget::currentRowChanged, this, &TableMapper::showSheet);
    auto* label = new QLabel(tr("&Tables"));
    label->setBuddy(sheets_);
    auto* add = new QPushButton(tr("&Add File…"));
    add->setToolTip(tr("Routings, work centres or changeovers that are kept in another file"));
    connect(add, &QPushButton::clicked, this, [this] {
        const QString path = askOpenPath(this, tr("Add Tables"),
                                         tr("Tables (*.xlsx *.xlsm *.csv *.tsv *.txt);;All files (*)"));
        if (path.isEmpty())
            return;
        options_.tables.with.push_back(pathOf(path));
        emit optionsChanged();
    });
    connect(removeFiles_, &QPushButton::clicked, this, [this] {
        options_.tables.with.clear();
        options_.tables.bySheet.clear();
        options_.tables.sheets.clear();
        emit optionsChanged();
    });
    auto* layout = new QVBoxLayout;
    layout->setSpacing(2);
    layout->addWidget(label);
    layout->addWidget(sheets_, 1);
    for (QPushButton* button : {add, removeFiles_}) {
        button->setAutoDefault(false);
        layout->addSpacing(4);
        layout->addWidget(button);
    }
    return layout;
}

QLayout* TableMapper::makeSheetControls() {
    for (int role = 0; role < tableRoleCount; ++role)
        role_->addItem(namesOf(static_cast<TableRole>(role)).label);
    connect(role_, &QComboBox::activated, this, [this](int role) {
        sheetOptions().role = namesOf(static_cast<TableRole>(role)).name;
        if (!options_.tables.sheets.empty())
            options_.tables.sheets.push_back(table().source->name);
        emit optionsChanged();
    });
    headerRow_->setSpecialValueText(tr("None"));
    headerRow_->setMaximum(999);
    headerRow_->setKeyboardTracking(false);
    connect(headerRow_, &QSpinBox::valueChanged, this, [this](int row) {
        sheetOptions().headerRow = nearestFilledRow(*table().source, row, row > table().layout.header.number);
        sheetOptions().columns.clear();
        emit optionsChanged();
    });
    for (const auto& [text, mark] :
         {std::pair(tr("Comma"), ','), {tr("Semicolon"), ';'}, {tr("Tab"), '\t'}, {tr("Bar"), '|'}})
        delimiter_->addItem(text, int{mark});
    delimiter_->setPlaceholderText(tr("None in a workbook"));
    connect(delimiter_, &QComboBox::activated, this, [this] {
        options_.csv.delimiter = chosenCharacter(*delimiter_);
        options_.csv.columns.clear();
        sheetOptions().columns.clear();
        emit optionsChanged();
    });
    auto* layout = new QHBoxLayout;
    layout->addLayout(labelledControls({{tr("This table &holds"), role_},
                                        {tr("&Row of headings"), headerRow_},
                                        {tr("De&limiter"), delimiter_}}),
                      1);
    for (const auto& [box, choice] :
         {std::pair(transposes_, &options_.transposes), {skipsHidden_, &options_.tables.skipsHiddenRows}}) {
        layout->addWidget(box, 0, Qt::AlignBottom);
        connect(box, &QCheckBox::clicked, this, [this, chosen = choice](bool isChecked) {
            *chosen = isChecked;
            emit optionsChanged();
        });
    }
    return layout;
}

QLayout* TableMapper::makeCellControls() {
    start_->setPlaceholderText(tr("First release, or today"));
    // An update counts from the start that the scenario has.
    start_->setEnabled(options_.countedIn.empty() || !options_.tables.begin);
    connect(start_, &QLineEdit::editingFinished, this, &TableMapper::takeStart);
    dates_->addItems({tr("As the cells show"), tr("Day first: 31/12"), tr("Month first: 12/31")});
    connect(dates_, &QComboBox::activated, this, [this](int index) {
        options_.tables.dates = index == 0 ? std::nullopt : std::optional(static_cast<DateOrder>(index - 1));
        emit optionsChanged();
    });
    for (const auto& [text, unit] : {std::pair(tr("Not stated"), ""),
                                     {tr("Seconds"), "s"},
                                     {tr("Minutes"), "min"},
                                     {tr("Hours"), "h"},
                                     {tr("Days"), "d"}})
        timeUnit_->addItem(text, QString(unit));
    connect(timeUnit_, &QComboBox::activated, this, [this] {
        options_.tables.timeUnit = timeUnit_->currentData().toString().toStdString();
        emit optionsChanged();
    });
    priority_->addItems({tr("Larger is more urgent"), tr("1 is the most urgent")});
    connect(priority_, &QComboBox::activated, this, [this](int index) {
        options_.tables.priorityIsRank = index == 1;
        emit optionsChanged();
    });
    for (const auto& [text, mark] : {std::pair(tr("As the numbers show"), '\0'),
                                     {tr("Point: 1,234.5"), '.'},
                                     {tr("Comma: 1.234,5"), ','}})
        decimalMark_->addItem(text, int{mark});
    connect(decimalMark_, &QComboBox::activated, this, [this] {
        options_.csv.decimalMark = chosenCharacter(*decimalMark_);
        emit optionsChanged();
    });
    return labelledControls({{tr("&Start date"), start_},
                             {tr("&Dates"), dates_},
                             {tr("&Unit of plain times"), timeUnit_},
                             {tr("&Priority"), priority_},
                             {tr("Decimal mar&k"), decimalMark_}});
}

void TableMapper::takeStart() {
    if (!start_->isModified())
        return;
    start_->setModified(false);
    const std::string text = start_->text().trimmed().toStdString();
    if (attempt(this, tr("The start date was not changed"), [&] {
            options_.tables.begin =
                text.empty() ? std::nullopt : std::optional(readStartDate(text, options_.tables.dates));
        }))
        emit optionsChanged();
}

const PlanTable& TableMapper::table() const {
    return preview_->tables[std::max(0, sheets_->currentRow())];
}

void TableMapper::display(std::shared_ptr<const TablesPreview> preview,
                          const std::optional<TablePlace>& fault) {
    // Where a choice keeps the tables from being read at all, the last ones stay, so that it can be undone.
    if (preview)
        preview_ = std::move(preview);
    setVisible(preview_ != nullptr);
    if (!preview_)
        return;
    const Theme& theme = Theme::current();
    const bool isFirst = sheets_->count() == 0;
    int current = sheets_->currentRow();
    const QSignalBlocker blocker(sheets_);
    sheets_->clear();
    for (const PlanTable& it : preview_->tables) {
        const bool isRead = it.layout.role != TableRole::None;
        if (current < 0 && isRead)
            current = sheets_->count();
        auto* item = new QListWidgetItem(qt(it.source->name).simplified() + QChar::LineSeparator + "→ " +
                                             namesOf(it.layout.role).label,
                                         sheets_);
        item->setForeground(isRead ? theme.text : theme.mutedText);
    }
    sheets_->setCurrentRow(std::clamp(current, 0, sheets_->count() - 1));
    showOptions();
    marked_ = fault;
    markColor_ = theme.danger;
    // Later faults do not take the user away from the sheet that is being mapped.
    if (fault && isFirst)
        mark(*fault, theme.danger);
    else
        showSheet();
}

void TableMapper::mark(const TablePlace& place, const QColor& color) {
    marked_ = place;
    markColor_ = color;
    const auto found = std::ranges::find(preview_->tables, place.sheet, &PlanTable::sheet);
    if (const QSignalBlocker blocker(sheets_); found != preview_->tables.end())
        sheets_->setCurrentRow(static_cast<int>(found - preview_->tables.begin()));
    showSheet();
}

void TableMapper::showOptions() {
    const TableOptions& tables = options_.tables;
    removeFiles_->setVisible(!tables.with.empty());
    transposes_->setChecked(options_.transposes);
    skipsHidden_->setChecked(tables.skipsHiddenRows);
    if (!start_->isModified())
        start_->setText(tables.begin ? qt(tables.begin->toIso()).replace('T', ' ').remove(" 00:00")
                                     : QString());
    dates_->setCurrentIndex(tables.dates ? static_cast<int>(*tables.dates) + 1 : 0);
    timeUnit_->setCurrentIndex(timeUnit_->findData(qt(unitLabel(secondsIn(tables.timeUnit)))));
    priority_->setCurrentIndex(tables.priorityIsRank ? 1 : 0);
    decimalMark_->setCurrentIndex(decimalMark_->findData(int{options_.csv.decimalMark.value_or(0)}));
}

void TableMapper::showSheet() {
    const PlanTable& shown = table();
    role_->setCurrentIndex(static_cast<int>(shown.layout.role));
    const QSignalBlocker blocker(headerRow_);
    headerRow_->setValue(shown.layout.header.number);
    delimiter_->setCurrentIndex(delimiter_->findData(int{shown.source->delimiter.value_or(0)}));
    delimiter_->setEnabled(shown.source->delimiter && sheets_->currentRow() == 0);
    transposes_->setVisible(shown.layout.role == TableRole::Wide || options_.transposes);
    skipsHidden_->setVisible(!shown.source->hiddenRows.empty());
    grid_->display(shown, marked_ && marked_->sheet == shown.sheet ? marked_ : std::nullopt, markColor_);
}

} // namespace switchyard
