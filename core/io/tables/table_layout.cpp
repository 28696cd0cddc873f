#include "core/io/tables/table_layout.hpp"

#include "core/io/tables/header_row.hpp"
#include "core/io/tables/table_shape.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <utility>

namespace switchyard {
namespace {

void applyColumnChoices(TableLayout& layout, const SheetOptions& choices) {
    const std::vector<HeadingMeaning> guessed = layout.meanings;
    std::map<TableField, int> taken;
    for (const auto& [name, wanted] : choices.columns) {
        const TableField field = tableFieldNamed(name);
        if (wanted.empty()) {
            layout.fieldsLeftOut.insert(field);
            continue;
        }
        const int column = layout.findColumn(wanted);
        if (column < 0)
            throw InputError(fmt::format("--column: no column {} among the {} of the table{}",
                                         excerpt(wanted), layout.width(),
                                         suggestion(wanted, layout.header.cells)));
        const bool mayRepeat =
            field >= TableField::Stage || field == TableField::Alternative || field == TableField::Hours;
        if (const auto earlier = taken.find(field);
            earlier != taken.end() && !mayRepeat && layout.meanings[earlier->second].field == field)
            layout.meanings[earlier->second] = guessed[earlier->second];
        taken[field] = column;
        layout.meanings[column].field = field;
        layout.meanings[column].rank = HeadingMeaning::chosenRank;
    }
}

/// Gives each field the column that fits it best, of those that `fieldOf` gives it.
template <class FieldOf>
void pickColumns(TableLayout& layout, const FieldOf& fieldOf) {
    layout.columns.fill(-1);
    layout.rivals.clear();
    layout.runnersUp.clear();
    for (int column = 0; column < layout.width(); ++column) {
        const TableField field = fieldOf(column);
        if (field >= TableField::Stage || layout.fieldsLeftOut.contains(field))
            continue;
        const int held = layout.column(field), rank = layout.meanings[column].rank;
        if (held >= 0 && rank >= layout.meanings[held].rank) {
            (rank == layout.meanings[held].rank ? layout.rivals : layout.runnersUp)
                .try_emplace(field, column);
            continue;
        }
        if (held >= 0)
            layout.runnersUp[field] = held;
        layout.setColumn(field, column);
        layout.rivals.erase(field);
    }
}

/// What a heading comes to in a table of that role.
TableField fieldInRole(const HeadingMeaning& it, TableRole role, bool holdsDates) {
    using enum TableField;
    if (it.isChosen())
        return it.field;
    const bool isStart = it.words.has(Notion::Start, Notion::From),
               isEnd = it.words.has(Notion::End, Notion::To);
    if (role == TableRole::Closures && holdsDates)
        return isEnd ? To : From;
    if (role == TableRole::Processors && (isStart || isEnd))
        return holdsDates || it.words.has(Notion::Constraint) ? None : isEnd ? To : From;
    if (role == TableRole::Processors && (it.field == Quantity || it.field == Operation) &&
        !it.words.has(Notion::Lot))
        return it.field == Quantity ? Capacity : None;
    if (role == TableRole::Changeovers && it.field == Setup)
        return Duration;
    // Among operations, a start and an end are those of an earlier plan.
    if (it.isWeak() && (isMomentField(it.field) ? role != TableRole::Orders : it.field == Weight))
        return None;
    return role == TableRole::Closures && it.field != Processor ? None : it.field;
}

void pickStages(TableLayout& layout, const ColumnSample& sample) {
    layout.stages.clear();
    if (layout.role == TableRole::Wide) {
        layout.stages = findWideStages(layout, sample);
        return;
    }
    const bool isMatrix = layout.role == TableRole::Changeovers &&
                          !(layout.has(TableField::From) && layout.has(TableField::To));
    if (layout.role != TableRole::Machines && !isMatrix)
        return;
    bool isPastLabel = layout.header.number == 0 ||
                       (layout.role == TableRole::Machines && layout.meanings[0].words.isNumbered);
    for (int column = 0; column < layout.width(); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        if (sample.cells(column).empty() ||
            (isMatrix && column == layout.column(TableField::Processor) && !isPastLabel))
            continue;
        if (!std::exchange(isPastLabel, true))
            layout.key = column;
        else if (it.isChosen() ? it.field == TableField::Stage : !it.words.has(Notion::Total))
            layout.stages.push_back({column});
    }
}

/// Steps may be numbered under "Operation No." and named under "Operation".
void partStepsFromNames(TableLayout& layout) {
    using enum TableField;
    for (auto* others : {&layout.rivals, &layout.runnersUp})
        for (int column = 0; column < layout.width() && others->contains(Operation); ++column) {
            const HeadingMeaning& it = layout.meanings[column];
            const int other = others->at(Operation), own = layout.column(Operation);
            const bool isNumber = it.words.has(Notion::Id) ||
                                  (column == own && layout.meanings[other].words.has(Notion::Name)) ||
                                  (column == other && layout.meanings[own].words.has(Notion::Name));
            if ((column == other || column == own) && isNumber && !it.isChosen() && !layout.has(Step) &&
                !layout.fieldsLeftOut.contains(Step)) {
                layout.setColumn(Operation, column == own ? other : own);
                layout.setColumn(Step, column);
                others->erase(Operation);
            }
        }
}

void pickFurtherColumns(TableLayout& layout) {
    using enum TableField;
    layout.further.clear();
    for (int column = 0; column < layout.width(); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        const bool isOneOfSeveral = it.field == Processor && it.words.isNumbered && !it.isChosen() &&
                                    column != layout.column(Processor) &&
                                    layout.role == TableRole::Operations;
        if ((it.field == Alternative || it.field == Hours) ? layout.has(it.field) : isOneOfSeveral) {
            layout.further.push_back(column);
            layout.rivals.erase(it.field);
            layout.runnersUp.erase(it.field);
        }
    }
}

void pickKey(TableLayout& layout, const SourceTable& table, const ColumnSample& sample) {
    using enum TableField;
    const HeadingWords name = wordsOfHeading(table.name);
    int label = findLabelColumn(layout, sample);
    if (layout.role == TableRole::Processors && !layout.has(Processor))
        layout.setColumn(Processor, label);
    if (layout.role == TableRole::Wide && !layout.has(Job, Product, Routing, Processor) && label < 0 &&
        layout.width() > 0 && layout.fieldsByColumn()[0] == None && !sample.cells(0).empty())
        label = 0;
    const bool isOfJobs = holdsSteps(layout.role) || layout.role == TableRole::Orders;
    const bool lacksKey =
        !layout.has(Job, Product, Routing) || (layout.role == TableRole::Orders && !layout.has(Job) &&
                                               label >= 0 && layout.meanings[label].words.has(Notion::Id));
    if (isOfJobs && lacksKey && !layout.fieldsLeftOut.contains(Job)) {
        if (label >= 0 && !(layout.role == TableRole::Wide && layout.has(Processor))) {
            layout.setColumn(holdsSteps(layout.role) && name.has(Notion::Product) ? Product : Job, label);
        } else if (layout.has(Operation) && !layout.has(Step)) {
            layout.setColumn(Job, layout.column(Operation));
            layout.setColumn(Operation, -1);
        }
    }
    for (const TableField field : {Job, Product, Routing})
        if (layout.key < 0)
            layout.key = layout.column(field);
}

/// "Processing times (min)" above a table, or as its name, gives the unit of the columns that name none.
void takeUnitFromTitle(TableLayout& layout, const SourceTable& table) {
    std::vector<std::string_view> titles{table.name, layout.header.cell(0)};
    for (auto row = table.rows.begin();
         row != table.rows.end() && row->number < layout.header.number && titles.size() < 50; ++row)
        titles.insert(titles.end(), row->cells.begin(), row->cells.end());
    for (const std::string_view title : titles) {
        const HeadingWords words = wordsOfHeading(title);
        if (words.unitSeconds == 0 || words.unitSeconds > 3600 ||
            !words.has(Notion::Time, Notion::Duration, Notion::Setup, Notion::Per))
            continue;
        for (const TableStage& stage : layout.stages)
            if (int& seconds = layout.meanings[stage.cell].unit.seconds; seconds == 0)
                seconds = words.unitSeconds;
    }
}

} // namespace

std::vector<TableField> TableLayout::fieldsByColumn() const {
    std::vector<TableField> fields(meanings.size(), TableField::None);
    const auto mark = [&](int at, TableField field) {
        if (at >= 0)
            fields[at] = field;
    };
    mark(key, role == TableRole::Changeovers ? TableField::From
              : role == TableRole::Machines  ? TableField::Job
                                             : TableField::Routing);
    for (const int at : further)
        mark(at, role == TableRole::Processors ? TableField::Hours : TableField::Alternative);
    for (int field = tableFieldCount; field-- > 0;)
        mark(columns[field], static_cast<TableField>(field));
    for (const TableStage& stage : stages) {
        mark(stage.cell, TableField::Stage);
        mark(stage.processor, TableField::Processor);
        mark(stage.setup, TableField::Setup);
    }
    return fields;
}

std::string TableLayout::describeColumn(int column) const {
    return header.cell(column).empty()
               ? columnLetters(column)
               : fmt::format("{} ({})", excerpt(header.cell(column)), columnLetters(column));
}

int TableLayout::findColumn(const std::string& wanted) const {
    for (int column = 0; column < width(); ++column)
        if (wanted == std::to_string(column + 1))
            return column;
    for (int column = 0; column < width(); ++column)
        if (lowerCase(header.cell(column)) == lowerCase(trimmed(composedText(wanted))))
            return column;
    for (int column = 0; column < width(); ++column)
        if (wanted == columnLetters(column))
            return column;
    return -1;
}

TableLayout layOutTable(const SourceTable& table, const SheetOptions& choices) {
    TableLayout layout{.isRoleChosen = !choices.role.empty(),
                       .header = findHeaderRow(table.rows, choices.headerRow)};
    std::size_t width = std::max<std::size_t>(1, layout.header.cells.size());
    for (const CsvRow& row : table.rows)
        if (row.number > layout.header.number)
            width = std::max(width, row.cells.size());
    for (std::size_t column = 0; column < width; ++column)
        layout.meanings.push_back(meaningOfHeading(layout.header.cell(static_cast<int>(column))));
    refineByCells(layout, table);
    applyColumnChoices(layout, choices);
    pickColumns(layout, [&](int column) { return layout.meanings[column].field; });
    giveRole(layout, table,
             layout.isRoleChosen ? tableRoleNamed(choices.role) : guessTableRole(layout, table));
    return layout;
}

void giveRole(TableLayout& layout, const SourceTable& table, TableRole role) {
    using enum TableField;
    const ColumnSample sample(table, layout);
    layout.role = role;
    layout.key = -1;
    layout.further.clear();
    pickColumns(layout, [&](int column) { return layout.meanings[column].field; });
    pickStages(layout, sample);
    layout.columns.fill(-1);
    const std::vector<TableField> inStages = layout.fieldsByColumn();
    const bool isOfPlant = role == TableRole::Processors || role == TableRole::Closures;
    pickColumns(layout, [&](int column) {
        const TableField field =
            fieldInRole(layout.meanings[column], role, isOfPlant && sample.holdsDates(column));
        return inStages[column] == None && isFieldOf(role, field) ? field : None;
    });
    partStepsFromNames(layout);
    pickKey(layout, table, sample);
    pickFurtherColumns(layout);
    takeUnitFromTitle(layout, table);
    // Hours and Minutes side by side may be two parts of one time.
    const auto isBareUnit = [&](int column) {
        return layout.meanings[column].words.first == Notion::TimeUnit && !layout.meanings[column].isWeak();
    };
    if (const auto other = layout.runnersUp.find(Duration);
        other != layout.runnersUp.end() && isBareUnit(other->second) && isBareUnit(layout.column(Duration)) &&
        !layout.meaning(Duration).isChosen())
        layout.rivals.insert(*other);
    layout.isTransposed = role == TableRole::Wide && layout.key < 0 && layout.has(Processor);
}

} // namespace switchyard
