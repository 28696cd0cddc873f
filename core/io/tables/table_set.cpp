#include "core/io/tables/table_set.hpp"

#include "core/io/encoding.hpp"
#include "core/io/files.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/tables/column_sample.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

void addTablesOf(std::string_view content, const std::filesystem::path& file, const CsvOptions& csv,
                 std::vector<SourceTable>& tables) {
    std::vector<SourceTable> added;
    if (looksLikeWorkbook(content)) {
        added = readWorkbook(content);
    } else {
        added.push_back(splitCsvTable(content, csv));
        added.back().name = file.stem().empty() ? "table" : composedText(file.stem());
    }
    std::set<std::string> names;
    for (const SourceTable& table : tables)
        names.insert(table.name);
    for (SourceTable& table : added) {
        if (names.contains(table.name))
            table.name = fmt::format("{} ({})", table.name, file.stem().string());
        if (!names.insert(table.name).second)
            table.name = fmt::format("{} {}", table.name, tables.size() + 1);
        tables.push_back(std::move(table));
    }
}

std::size_t findSheet(const std::vector<SourceTable>& sources, const std::string& wanted) {
    std::vector<std::string> names;
    for (const SourceTable& source : sources) {
        const std::string name = foldedText(source.name);
        if (name == foldedText(trimmed(wanted)) || name + ".csv" == foldedText(wanted))
            return names.size();
        names.push_back(source.name);
    }
    throw InputError(fmt::format("no sheet {} (there are {}){}", excerpt(wanted), fmt::join(names, ", "),
                                 suggestion(wanted, names)));
}

/// A column that is named by its heading alone is looked for in every table, and any other in the first.
std::vector<SheetOptions> choicesByTable(const std::vector<SourceTable>& sources,
                                         const ImportOptions& options) {
    std::vector<SheetOptions> choices(sources.size());
    std::vector<bool> isPicked(sources.size(), options.tables.sheets.empty());
    for (const auto& [name, own] : options.tables.bySheet)
        choices[findSheet(sources, name)] = own;
    for (const std::string& name : options.tables.sheets)
        isPicked[findSheet(sources, name)] = true;
    const auto first = std::find(isPicked.begin(), isPicked.end(), true) - isPicked.begin();
    if (!choices[first].headerRow)
        choices[first].headerRow = options.csv.headerRow;
    for (const auto& choice : options.csv.columns) {
        bool isFound = false;
        for (std::size_t i = 0; i < sources.size(); ++i) {
            const auto isNamed = [&](const std::string& heading) {
                return lowerCase(heading) == lowerCase(choice.second);
            };
            if (choice.second.empty() ||
                std::ranges::any_of(findHeaderRow(sources[i].rows, choices[i].headerRow).cells, isNamed)) {
                choices[i].columns.emplace(choices[i].columns.begin(), choice);
                isFound = true;
            }
        }
        if (!isFound)
            choices[first].columns.emplace(choices[first].columns.begin(), choice);
    }
    for (std::size_t i = 0; i < sources.size(); ++i)
        if (!isPicked[i])
            choices[i].role = namesOf(TableRole::None).name;
    return choices;
}

void setRole(PlanTable& table, TableRole role) {
    giveRole(table.layout, *table.source, role);
}

void leaveOut(PlanTable& table, const std::string& cause, bool isWarning) {
    setRole(table, TableRole::None);
    table.whyUnread = table.note(
        "not read, since " + cause,
        ImportRemedy{ImportOption::Sheet, "--sheet picks the sheets, and --role says what one is"});
    table.whyUnread->isWarning = isWarning;
}

/// How surely the table holds the plan's steps, and neither orders with a total time nor an earlier plan.
int claimToSteps(const PlanTable& table) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    const auto hasWord = [&](Notion notion) {
        return std::ranges::any_of(layout.meanings,
                                   [&](const HeadingMeaning& it) { return it.words.has(notion); });
    };
    if (!holdsSteps(layout.role))
        return 0;
    const HeadingWords name = wordsOfHeading(table.source->name);
    const bool isTimed = layout.has(Duration, UnitTime, Rate, Route) || !layout.stages.empty();
    const int shape = layout.role == TableRole::Wide
                          ? (layout.stages.empty() || layout.stages.front().processor < 0 ? 20 : 40)
                      : layout.has(Processor, Route) && isTimed ? 40
                                                                : 10;
    return shape + (layout.isRoleChosen ? 200 : 0) + (table.source->isHidden ? 0 : 12) +
           (layout.key >= 0 ? 4 : 0) +
           (name.has(Notion::Operation, Notion::Routing, Notion::Time, Notion::Duration, Notion::Processing)
                ? 3
                : 0) +
           (hasWord(Notion::Start) && hasWord(Notion::End) ? 0 : 5) -
           (name.has(Notion::Machine, Notion::Sequence) ? 2 : 0) -
           (layout.role == TableRole::Wide && layout.has(Quantity, Due) ? 8 : 0);
}

/// Its cells are all names, or each row has different numbers no larger than the row is long.
bool namesMachines(const SourceTable& source, const TableLayout& grid) {
    const ColumnSample sample(source, grid);
    return !grid.stages.empty() && std::ranges::all_of(sample.rows(), [&](const CsvRow* row) {
        std::set<std::string_view> seen;
        return std::ranges::all_of(grid.stages, [&](const TableStage& stage) {
            const std::string_view cell = row->cell(stage.cell);
            const std::optional<Decimal> number = Decimal::tryParse(cell);
            return !number || (*number <= static_cast<int>(grid.stages.size()) && seen.insert(cell).second);
        });
    });
}

/// Of two grids of one shape, one may say where the other's times are spent.
PlanTable* pairGrids(PlanTable* times, std::vector<PlanTable>& tables) {
    const auto gridOf = [](const PlanTable& table) {
        TableLayout grid = table.layout;
        giveRole(grid, *table.source, TableRole::Machines);
        return grid;
    };
    const auto likeness = [&](const PlanTable& table) {
        const HeadingWords name = wordsOfHeading(table.source->name);
        return (name.has(Notion::Machine, Notion::Sequence, Notion::Routing, Notion::Order) ? 2 : 0) -
               (name.has(Notion::Time, Notion::Duration) ? 2 : 0) +
               (namesMachines(*table.source, gridOf(table)) ? 3 : 0);
    };
    for (PlanTable& other : tables) {
        if (&other == times || other.layout.isRoleChosen || other.whyUnread ||
            times->layout.role != TableRole::Wide || other.layout.role == TableRole::Processors ||
            other.layout.role == TableRole::Changeovers ||
            other.layout.has(TableField::Due, TableField::Quantity, TableField::Weight,
                             TableField::Release) ||
            gridOf(other).stages.size() != times->layout.stages.size() ||
            likeness(other) == likeness(*times) || std::max(likeness(other), likeness(*times)) <= 0)
            continue;
        const bool isSwapped = likeness(other) < likeness(*times);
        if (isSwapped && (other.layout.role != TableRole::Wide || times->layout.isRoleChosen))
            continue;
        setRole(isSwapped ? *times : other, TableRole::Machines);
        return isSwapped ? &other : times;
    }
    return times;
}

bool looksImportant(const PlanTable& table) {
    return wordsOfHeading(table.source->name)
               .has(Notion::Order, Notion::Job, Notion::Routing, Notion::Operation, Notion::Machine,
                    Notion::Setup, Notion::Shift, Notion::Closed, Notion::Constraint, Notion::Capacity,
                    Notion::Available) ||
           std::ranges::any_of(table.layout.meanings, [](const HeadingMeaning& it) { return it.matters; });
}

bool sharesNames(const std::set<std::string>& some, const std::set<std::string>& others) {
    return std::ranges::any_of(some, [&](const std::string& name) { return others.contains(name); });
}

/// Further tables of steps add other jobs, or else turn out to be orders or copies.
void settleOtherSteps(const PlanTable& main, std::vector<PlanTable>& tables) {
    using enum TableField;
    std::set<std::string> known;
    for (PlanTable& table : tables) {
        const TableLayout& layout = table.layout;
        if (&table == &main || !holdsSteps(layout.role) || layout.isRoleChosen)
            continue;
        if (known.empty())
            known = namesInColumn(main, main.layout.key);
        const std::set<std::string> own = namesInColumn(table, layout.key);
        const bool isAlike = layout.role == main.layout.role && layout.has(Job) == main.layout.has(Job) &&
                             layout.has(Processor) == main.layout.has(Processor) && layout.key >= 0;
        if (isAlike && !sharesNames(own, known)) {
            known.insert(own.begin(), own.end());
        } else if (isAlike) {
            leaveOut(table, fmt::format("it has steps for the same names as {}", excerpt(main.source->name)),
                     true);
        } else if (layout.key >= 0 && !layout.has(Step, Operation) &&
                   (layout.has(Quantity, Due, Deadline, Release, Weight) ||
                    (layout.has(Job) && layout.has(Product)))) {
            setRole(table, TableRole::Orders);
        } else if (layout.has(Product) && layout.has(Routing, Family) && !layout.has(Job, Step, Operation)) {
            setRole(table, TableRole::Products);
        } else {
            leaveOut(table, fmt::format("the steps are in {}", excerpt(main.source->name)),
                     layout.role == TableRole::Operations || looksImportant(table));
        }
    }
}

/// Stock lists and bills of materials have products and quantities too, and an old copy has the same orders.
void settleOrders(const PlanTable& steps, std::vector<PlanTable>& tables) {
    using enum TableField;
    const auto isOrders = [](const PlanTable& it) { return it.layout.role == TableRole::Orders; };
    const bool hasNumberedOrders =
        std::ranges::any_of(tables, [&](const PlanTable& it) { return isOrders(it) && it.layout.has(Job); });
    const bool hasDueOrders = std::ranges::any_of(tables, [&](const PlanTable& it) {
        return isOrders(it) && (it.layout.has(Due) || wordsOfHeading(it.source->name).has(Notion::Order));
    });
    std::set<std::string> known;
    std::set<TableField> given;
    for (PlanTable& table : tables) {
        if (!isOrders(table))
            continue;
        const TableLayout& layout = table.layout;
        const std::set<std::string> own = namesInColumn(table, layout.column(Job));
        const std::vector<TableField> fields = layout.fieldsByColumn();
        const bool addsField =
            std::ranges::any_of(fields, [&](TableField it) { return it != None && !given.contains(it); });
        const bool repeatsField = std::ranges::any_of(
            fields, [&](TableField it) { return it >= Quantity && it != None && given.contains(it); });
        const bool isDemand = layout.has(Due, Deadline) ||
                              wordsOfHeading(table.source->name).has(Notion::Order) || !hasDueOrders;
        if (!layout.isRoleChosen && !layout.has(Job) &&
            (hasNumberedOrders || steps.layout.has(Job) || !isDemand)) {
            leaveOut(table, "it names no orders", layout.has(Due));
        } else if (!layout.isRoleChosen && sharesNames(own, known) && (!addsField || repeatsField)) {
            leaveOut(table, "an earlier table has the same orders", true);
        } else {
            known.insert(own.begin(), own.end());
            given.insert(fields.begin(), fields.end());
        }
    }
}

} // namespace

std::set<std::string> namesInColumn(const PlanTable& table, int column) {
    std::set<std::string> names;
    std::string_view last;
    for (const CsvRow& row : table.source->rows)
        if (const std::string_view cell = row.cell(column);
            row.number > table.layout.header.number && !cell.empty() && cell != last)
            names.insert(looseKey(last = cell));
    return names;
}

std::vector<SourceTable> loadTables(std::string_view content, const ImportOptions& options) {
    std::vector<SourceTable> tables;
    addTablesOf(content, options.source, options.csv, tables);
    for (const std::filesystem::path& file : options.tables.with) {
        std::string bytes = readImportBytes(file);
        namingFile(file, [&] {
            addTablesOf(looksLikeWorkbook(bytes) ? bytes : decodeText(bytes, options.encoding).text, file, {},
                        tables);
        });
    }
    return tables;
}

std::vector<PlanTable> arrangeTables(std::vector<SourceTable> sources, const ImportOptions& options) {
    const std::vector<SheetOptions> choices = choicesByTable(sources, options);
    const bool isLoneCsv = sources.size() == 1 && sources.front().delimiter;
    std::vector<PlanTable> tables;
    for (SourceTable& source : sources) {
        source.isHidden =
            source.isHidden && options.tables.sheets.empty() && choices[tables.size()].role.empty();
        TableLayout layout = layOutTable(source, choices[tables.size()]);
        std::string sheet = isLoneCsv ? "" : source.name;
        tables.push_back(
            {std::make_shared<const SourceTable>(std::move(source)), std::move(layout), std::move(sheet)});
    }
    PlanTable* main = &*std::ranges::max_element(tables, {}, claimToSteps);
    for (PlanTable& table : tables)
        if (table.source->isHidden && (&table != main || !holdsSteps(main->layout.role)))
            leaveOut(table, "it is hidden", table.layout.role != TableRole::None);
    // A table on its own can only be meant as steps, so the error says what it lacks for that.
    if (tables.size() == 1 && !holdsSteps(main->layout.role) && !main->layout.isRoleChosen &&
        !(main->layout.role == TableRole::Orders && !main->layout.has(TableField::Processor) &&
          main->layout.has(TableField::Product)))
        setRole(*main, TableRole::Operations);
    if (holdsSteps(main->layout.role)) {
        main = pairGrids(main, tables);
        settleOtherSteps(*main, tables);
        settleOrders(*main, tables);
    }
    for (PlanTable& table : tables) {
        if (table.layout.role == TableRole::None && !table.layout.isRoleChosen && !table.whyUnread)
            leaveOut(table, "its headings do not tell what it is", looksImportant(table));
        if (options.transposes &&
            (table.layout.role == TableRole::Wide || table.layout.role == TableRole::Machines))
            table.layout.isTransposed = true;
    }
    linkTables(tables);
    return tables;
}

} // namespace switchyard
