#include "core/io/tables/table_shape.hpp"

#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

namespace switchyard {
namespace {

/// The columns of these fields that are headed like the first of them, but for a number.
std::vector<int> columnsAlike(const TableLayout& layout, TableField field, TableField other) {
    std::vector<int> columns;
    for (int column = 0; column < layout.width(); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        if ((it.field == field || it.field == other) && !it.words.has(Notion::Total) &&
            (columns.empty() || it.isChosen() ||
             it.words.notions == layout.meanings[columns.front()].words.notions))
            columns.push_back(column);
    }
    std::ranges::stable_sort(columns, {}, [&](int column) { return layout.meanings[column].words.number; });
    return columns;
}

std::vector<TableStage> findPairs(const TableLayout& layout) {
    using enum TableField;
    std::vector<int> processors = columnsAlike(layout, Processor, Processor);
    if (processors.empty())
        processors = columnsAlike(layout, Operation, Step);
    const std::vector<int> times = columnsAlike(layout, Duration, UnitTime),
                           setups = columnsAlike(layout, Setup, Setup);
    std::vector<TableStage> stages;
    for (std::size_t i = 0; times.size() > 1 && times.size() == processors.size() && i < times.size(); ++i)
        stages.push_back({times[i], processors[i], setups.size() == times.size() ? setups[i] : -1});
    return stages;
}

bool mayHeadStage(const HeadingMeaning& it) {
    using enum TableField;
    if (it.isChosen())
        return it.field == Stage;
    if (it.words.has(Notion::Unrelated, Notion::Constraint, Notion::Total, Notion::Status, Notion::Date,
                     Notion::Capacity, Notion::Count, Notion::Id, Notion::Name, Notion::Group, Notion::Size,
                     Notion::Rate, Notion::Weight))
        return false;
    const bool isName = it.field == Processor || it.field == Operation || it.field == Step ||
                        it.field == Job || it.field == Product;
    return it.field == None || it.isWeak() ||
           (isName && (it.words.isNumbered || it.words.has(Notion::Unknown)));
}

bool isSureTime(const HeadingMeaning& it) {
    return (it.field == TableField::Duration || it.field == TableField::UnitTime ||
            it.field == TableField::Rate) &&
           !it.isWeak() && !it.words.has(Notion::Total);
}

/// The same names head its columns and its rows.
bool isMatrixOfNames(const TableLayout& layout, const ColumnSample& sample) {
    const std::set<std::string_view> headings(layout.header.cells.begin(), layout.header.cells.end());
    const auto isHeading = [&](std::string_view cell) { return headings.contains(cell); };
    return sample.rows().size() > 1 && sample.holdsNumbers(layout.width() - 1) &&
           (sample.most(0, isHeading) || (sample.most(1, isHeading) && !sample.holdsNumbers(1)));
}

bool headsJobs(const TableLayout& layout, const TableStage& stage) {
    const std::string stem = lowerCase(trimmed(stemAndDigits(layout.header.cell(stage.cell)).first));
    return stem == "j" || layout.meanings[stage.cell].words.has(Notion::Job, Notion::Order);
}

} // namespace

int findLabelColumn(const TableLayout& layout, const ColumnSample& sample) {
    for (int column = 0; column < layout.width(); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        const bool isBareId = it.words.has(Notion::Id, Notion::Name) && it.words.last == Notion::Filler;
        const bool isUnheaded =
            layout.header.cell(column).empty() && !sample.cells(column).empty() &&
            (layout.header.number > 0 ? column == 0 || layout.header.cell(column - 1).empty()
                                      : !sample.holdsNumbers(column));
        if (it.field == TableField::None && !it.isChosen() && (isBareId || isUnheaded))
            return column;
    }
    return -1;
}

std::vector<TableStage> findWideStages(const TableLayout& layout, const ColumnSample& sample) {
    std::vector<TableStage> stages = findPairs(layout);
    if (!stages.empty())
        return stages;
    const auto isTimedName = [](std::string_view cell) { return !splitTimedName(cell).time.empty(); };
    const int label = findLabelColumn(layout, sample);
    for (int column = 0; column < layout.width(); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        // "Prod. Order" with numbers below it names the jobs.
        const bool namesRows =
            (it.field == TableField::Job || it.field == TableField::Product) && !it.words.isNumbered;
        const bool isHeaded = layout.header.number == 0 || !layout.header.cell(column).empty();
        if (mayHeadStage(it) &&
            (it.isChosen() ||
             (column != label && !namesRows && isHeaded &&
              (sample.holdsNumbers(column) || (it.words.isNumbered && sample.most(column, isTimedName))))))
            stages.push_back({column});
    }
    return stages;
}

TableRole guessTableRole(const TableLayout& layout, const SourceTable& table) {
    using enum TableField;
    const ColumnSample sample(table, layout);
    const HeadingWords name = wordsOfHeading(table.name);
    const bool hasKey = layout.has(Job, Product, Routing);
    const bool hasTime = layout.has(Duration, UnitTime, Rate);
    const bool hasSureTime = std::ranges::any_of(layout.meanings, isSureTime);
    const bool saysClosed =
        name.has(Notion::Closed) || std::ranges::any_of(layout.meanings, [](const HeadingMeaning& it) {
            return it.words.has(Notion::Closed) && it.words.has(Notion::From, Notion::Start);
        });
    if (saysClosed && !hasKey && !layout.has(Capacity, Hours) &&
        (sample.holdsDates(0) || sample.holdsDates(1) || sample.holdsDates(2)))
        return TableRole::Closures;
    if ((layout.has(From) && layout.has(To) && layout.has(Duration, Setup) && !layout.has(Job) &&
         !sample.any(layout.column(From),
                     [](std::string_view it) { return it.find(':') != std::string_view::npos; })) ||
        (isMatrixOfNames(layout, sample) &&
         (name.has(Notion::Setup) || layout.meanings[0].words.has(Notion::From) || !sample.holdsNumbers(0))))
        return TableRole::Changeovers;
    if (layout.has(Route))
        return TableRole::Operations;

    const std::vector<TableStage> stages = findWideStages(layout, sample);
    const auto isStage = [&](int column) {
        return std::ranges::count(stages, column, &TableStage::cell) > 0;
    };
    const bool hasProcessor = layout.has(Processor) && !isStage(layout.column(Processor));
    if (!stages.empty() && stages.front().processor >= 0)
        return TableRole::Wide;
    if (stages.size() > 1 && !hasSureTime && !layout.has(Capacity, Hours) &&
        (!hasProcessor || (!layout.has(Product) &&
                           (layout.meaning(Processor).words.isCorner || headsJobs(layout, stages.front())))))
        return TableRole::Wide;
    if (hasKey && (hasTime || (hasProcessor && layout.has(Step, Operation))))
        return TableRole::Operations;
    if (hasKey)
        return layout.has(Job, Quantity, Due, Deadline)             ? TableRole::Orders
               : layout.has(Product) && layout.has(Routing, Family) ? TableRole::Products
                                                                    : TableRole::None;
    const bool isNamedForProcessors = name.has(Notion::Machine) && !layout.has(Due, Weight);
    if (hasSureTime && !layout.has(Capacity, Hours) &&
        (layout.has(Operation, Step) || !isNamedForProcessors) &&
        (!hasProcessor || layout.has(Operation, Step) || findLabelColumn(layout, sample) >= 0))
        return TableRole::Operations;
    if (hasProcessor ||
        ((isNamedForProcessors || (layout.has(Capacity, Hours) && !name.has(Notion::Shift))) &&
         findLabelColumn(layout, sample) >= 0))
        return TableRole::Processors;
    return layout.has(Due, Deadline, Release, Weight, Quantity) && findLabelColumn(layout, sample) >= 0
               ? TableRole::Orders
               : TableRole::None;
}

} // namespace switchyard
