#include "core/io/tables/column_remarks.hpp"

#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/column_sample.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

std::string describeColumns(const TableLayout& layout, const std::vector<int>& columns) {
    constexpr std::size_t mostListed = 20;
    std::vector<std::string> names;
    for (const int column : std::span(columns).first(std::min(mostListed, columns.size())))
        names.push_back(layout.describeColumn(column));
    return fmt::format("{}{}", fmt::join(names, ", "), columns.size() > mostListed ? "…" : "");
}

/// Those with a heading that the user has not left out.
std::vector<int> unreadColumnsOf(const TableLayout& layout) {
    const std::vector<TableField> fields = layout.fieldsByColumn();
    std::vector<int> columns;
    for (int column = 0; column < layout.width(); ++column)
        if (const HeadingMeaning& it = layout.meanings[column];
            fields[column] == TableField::None && !layout.header.cell(column).empty() &&
            !(it.isChosen() && it.field == TableField::None) && !layout.fieldsLeftOut.contains(it.field))
            columns.push_back(column);
    return columns;
}

/// One machine has one row for each job. With several, a column of names is more likely the processor.
bool seemsToLackProcessor(const PlanTable& table) {
    const TableLayout& layout = table.layout;
    const ColumnSample sample(*table.source, layout);
    const std::vector<std::string_view> jobs = sample.cells(layout.key);
    return !layout.has(TableField::Step, TableField::Operation) &&
           !layout.fieldsLeftOut.contains(TableField::Processor) &&
           (layout.key < 0 || std::set(jobs.begin(), jobs.end()).size() < jobs.size()) &&
           std::ranges::any_of(unreadColumnsOf(layout),
                               [&](int column) { return !sample.holdsNumbers(column); });
}

std::vector<std::string> missingFields(const PlanTable& table) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    std::vector<std::string> missing;
    const auto need = [&](bool isThere, TableField field) {
        if (!isThere)
            missing.emplace_back(namesOf(field).name);
    };
    if (layout.role == TableRole::Operations) {
        const bool hasProcessor = layout.has(Processor, Route) || !seemsToLackProcessor(table);
        need(layout.key >= 0 || layout.has(Route) ||
                 (hasProcessor && !layout.has(Processor) && layout.has(Duration)),
             Job);
        need(hasProcessor, Processor);
        const auto holdsTime = [](std::string_view cell) {
            return std::ranges::any_of(splitListCell(cell),
                                       [](std::string_view it) { return !splitTimedName(it).time.empty(); });
        };
        need(layout.has(Duration, UnitTime, Rate, Route) ||
                 ColumnSample(*table.source, layout).most(layout.column(Processor), holdsTime),
             Duration);
    } else if (layout.role == TableRole::Changeovers && layout.stages.empty()) {
        for (const TableField field : {From, To, Duration})
            need(layout.has(field), field);
    }
    need(layout.role != TableRole::Orders || layout.key >= 0, Product);
    need(layout.role != TableRole::Products || layout.has(Product), Product);
    need(layout.role != TableRole::Processors || layout.has(Processor), Processor);
    need(layout.role != TableRole::Closures || layout.has(From), From);
    return missing;
}

bool saysFinished(std::string_view status) {
    const std::string text = foldedText(status);
    return std::ranges::any_of(
        splitWords("complete done closed finished cancel hold shipped delivered inactive down "
                   "maintenance broken fertig erledigt storn abgeschl"),
        [&](std::string_view word) { return text.find(word) != std::string::npos; });
}

void remarkOnQuantities(const PlanTable& table, TableNotes& notes) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    const int listed = layout.stages.empty() ? layout.column(Route) : layout.stages.front().cell;
    if (listed >= 0 && !layout.has(Duration, UnitTime)) {
        if (fieldOfListedTime(layout, listed) == UnitTime && layout.meanings[listed].field != UnitTime)
            notes.warn(table.note("the times were read as times per unit, and multiplied by the quantity",
                                  ImportRemedy{ImportOption::NoColumn,
                                               "--column quantity= takes them as they are", "quantity"}));
        return;
    }
    const int perUnit = layout.column(layout.has(UnitTime) ? UnitTime : Rate),
              whole = layout.column(Duration);
    if (perUnit >= 0 && layout.meanings[perUnit].field == Duration)
        notes.warn(
            table.note(fmt::format("column {} was read as the time per unit, and multiplied by the quantity",
                                   layout.describeColumn(perUnit)),
                       table.columnRemedy(Duration, perUnit, "takes it as it is"), perUnit));
    else if (perUnit >= 0 && whole >= 0)
        notes.warn(table.note(fmt::format("column {} counts only in the rows where {} is empty",
                                          layout.describeColumn(layout.hasQuantities ? whole : perUnit),
                                          layout.describeColumn(layout.hasQuantities ? perUnit : whole)),
                              {}, whole));
    else if (perUnit >= 0 && !layout.hasQuantities)
        notes.warn(table.note(
            fmt::format("column {} is per unit, but no column gives a quantity, so each job is one unit",
                        layout.describeColumn(perUnit)),
            ImportRemedy{ImportOption::Column, "--column quantity=HEADING names one", "quantity"}, perUnit));
    else if (whole >= 0 && layout.hasQuantities && !layout.meanings[whole].isChosen() &&
             !layout.meanings[whole].words.has(Notion::Total))
        notes.warn(table.note(fmt::format("column {} was read as the time for the whole quantity",
                                          layout.describeColumn(whole)),
                              table.columnRemedy(UnitTime, whole, "multiplies it by the quantity"), whole));
    if (layout.has(Setup) && whole >= 0 && perUnit < 0) {
        const HeadingMeaning& it = layout.meanings[whole];
        const bool isIncluded =
            !it.isChosen() && it.words.has(Notion::Total) && !it.words.has(Notion::Run, Notion::Processing);
        notes.tell(table.note(fmt::format("column {} {} {}", layout.describeColumn(layout.column(Setup)),
                                          isIncluded ? "was taken to be part of" : "was added to",
                                          layout.describeColumn(whole))));
    }
}

void remarkOnChoices(const PlanTable& table, TableNotes& notes) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    const std::vector<TableField> fields = layout.fieldsByColumn();
    for (const auto* others : {&layout.rivals, &layout.runnersUp})
        for (const auto& [field, other] : *others) {
            if (!layout.has(field) || fields[other] != None || layout.meaning(field).isChosen() ||
                layout.meanings[other].words.has(Notion::Name))
                continue;
            ImportNote note = table.note(
                fmt::format("the {} is in column {}, not in {}", namesOf(field).name,
                            layout.describeColumn(layout.column(field)), layout.describeColumn(other)),
                table.columnRemedy(field, other, "takes that one"), layout.column(field));
            note.isWarning = others == &layout.rivals;
            notes.tell(std::move(note));
        }
    for (const TableField field : {Duration, Release, Due})
        if (layout.has(field) && layout.meaning(field).isWeak())
            notes.warn(
                table.note(fmt::format("column {} was taken for the {}",
                                       layout.describeColumn(layout.column(field)), namesOf(field).name),
                           field == Duration ? std::nullopt
                                             : std::optional(table.columnRemedy(field, -1, "leaves it out")),
                           layout.column(field)));
    if (layout.has(Deadline) && !layout.meaning(Deadline).isChosen())
        notes.tell(table.note(
            "no plan may miss a deadline",
            table.columnRemedy(Due, layout.column(Deadline), "makes them due dates, which may be missed"),
            layout.column(Deadline)));
    if (layout.has(TimeUnit))
        notes.tell(table.note(fmt::format("each duration is in the unit that column {} gives",
                                          layout.describeColumn(layout.column(TimeUnit)))));
    if (layout.role == TableRole::Operations && !layout.has(Processor, Route)) {
        ImportNote note = table.note(
            "no column names a processor, so all operations share one, or those that a table lists",
            ImportRemedy{ImportOption::Column, "--column processor=HEADING names such a column",
                         "processor"});
        note.isWarning = layout.has(Step, Operation) || !unreadColumnsOf(layout).empty();
        notes.tell(std::move(note));
    }
}

} // namespace

void requireColumns(const PlanTable& table) {
    const TableLayout& layout = table.layout;
    for (const TableField field : {TableField::Processor, TableField::Duration, TableField::UnitTime})
        if (const auto rival = layout.rivals.find(field); rival != layout.rivals.end() && layout.has(field))
            throw ImportError(table.note(
                fmt::format("columns {} and {} could both hold the {}",
                            layout.describeColumn(layout.column(field)), layout.describeColumn(rival->second),
                            namesOf(field).name),
                table.columnRemedy(field, layout.column(field), "takes the first"), rival->second));
    const std::vector<std::string> missing = missingFields(table);
    if (missing.empty())
        return;
    const std::string unread = describeColumns(layout, unreadColumnsOf(layout));
    throw ImportError(
        table.note(fmt::format("no column is headed '{}'", fmt::join(missing, "' or '")),
                   ImportRemedy{ImportOption::Column,
                                fmt::format("name it with --column {0}=HEADING or --column {0}=NUMBER{1}",
                                            missing.front(),
                                            unread.empty() ? "" : fmt::format(" (not yet used: {})", unread)),
                                missing.front()}));
}

std::vector<int> findKeptColumns(const PlanTable& table, const std::vector<OrderRows>& orders) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    std::vector<int> kept = unreadColumnsOf(layout);
    for (const TableField field : {Product, Quantity})
        if (layout.has(field) && (field == Quantity || layout.has(Job)) &&
            !layout.header.cell(layout.column(field)).empty())
            kept.push_back(layout.column(field));
    std::ranges::sort(kept);
    bool isUsed = false;
    for (const OrderRows& order : orders) {
        const auto first = std::ranges::find(order.rows, &table, &SourceRow::table);
        isUsed = isUsed || first != order.rows.end();
        for (auto row = first; row != order.rows.end() && !kept.empty(); ++row)
            std::erase_if(kept, [&](int column) {
                return row->table == &table && !row->cells->cell(column).empty() &&
                       row->cells->cell(column) != first->cells->cell(column);
            });
    }
    return isUsed ? kept : std::vector<int>();
}

void remarkOnColumns(const PlanTable& table, const std::vector<int>& kept, TableNotes& notes) {
    const TableLayout& layout = table.layout;
    const ColumnSample sample(*table.source, layout);
    std::vector<int> weighty, keptOnly, dropped;
    for (const int column : unreadColumnsOf(layout)) {
        const HeadingMeaning& it = layout.meanings[column];
        const bool isOfPlan =
            it.field == TableField::Hours || it.field == TableField::Days ||
            ((it.field == TableField::Processor || it.field == TableField::Due) && !layout.has(it.field));
        const bool mayBeStage = layout.role == TableRole::Wide && it.words.first == Notion::Unknown &&
                                !it.words.has(Notion::Unrelated) && sample.any(column, isNumberCell);
        const bool matters = it.matters || isOfPlan || mayBeStage ||
                             (it.words.has(Notion::Status) && sample.any(column, saysFinished));
        (matters && !sample.cells(column).empty() ? weighty
         : std::ranges::count(kept, column) > 0   ? keptOnly
                                                  : dropped)
            .push_back(column);
    }
    const ImportRemedy remedy{ImportOption::Column, "--column gives one a meaning"};
    if (!weighty.empty())
        notes.warn(table.note("columns that look as if they change the plan, but were not read: " +
                                  describeColumns(layout, weighty),
                              remedy, weighty.front()));
    if (!dropped.empty())
        notes.tell(table.note("columns that were not read: " + describeColumns(layout, dropped), remedy));
    if (!keptOnly.empty())
        notes.tell(table.note(
            "columns that are only kept with the jobs: " + describeColumns(layout, keptOnly), remedy));
    remarkOnChoices(table, notes);
    if (holdsSteps(layout.role))
        remarkOnQuantities(table, notes);
}

} // namespace switchyard
