#include "core/edit/sheet/sheet_edits.hpp"

#include "core/edit/sheet/list_sheet.hpp"
#include "core/io/csv/csv_sheet.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <numeric>

namespace switchyard {
namespace {

using ColumnKind = SheetColumn::Kind;

/// Negative numbers and lists of them are harmless, and must stay numbers.
bool needsApostrophe(std::string_view text) {
    return looksLikeFormula(text) && text.find_first_not_of("0123456789.-; |") != std::string_view::npos;
}

void writeCell(const SheetColumn& column, Scenario& scenario, const SheetRow& row, std::string_view text) {
    if (text == column.read(scenario, row))
        return;
    if (!column.write)
        throw InputError("this cell cannot be changed");
    column.write(scenario, row, trimmed(text));
}

void typeCell(SheetColumn column, Scenario& scenario, const SheetRow& row, std::string_view text) {
    if (column.type)
        column.write = column.type;
    writeCell(column, scenario, row, text);
}

/// Writes the lines of a block into the rows that it covers, and into new ones.
class BlockWriter {
public:
    /// `columns` gives the sheet's column for each cell of a line. `linesBefore` is for error messages.
    BlockWriter(const Sheet& sheet, Scenario& scenario, int top, std::span<const int> columns,
                const CellGrid& block, std::optional<int> linesBefore)
        : sheet_(sheet), scenario_(scenario), linesBefore_(linesBefore), lines_(block.size()) {
        for (std::size_t column = 0; column < sheet.columns.size(); ++column) {
            ownerColumns_ += sheet.columns[column].kind == ColumnKind::Owner ? 1 : 0;
            hasIds_ = hasIds_ || sheet.columns[column].kind == ColumnKind::Id;
        }
        for (std::size_t i = 0; i < block.size(); ++i) {
            Line& line = lines_[i];
            line.cells.resize(sheet.columns.size());
            for (std::size_t cell = 0; cell < std::min(block[i].size(), columns.size()); ++cell)
                line.cells[columns[cell]] = block[i][cell];
            if (top + i < sheet.rows.size())
                cover(line, sheet.rows[top + i]);
            completeOwner(line, i > 0 ? &lines_[i - 1] : nullptr);
        }
    }

    /// Returns the rows of the lines, which hold unless their owners lost rows.
    std::vector<SheetRow> write() {
        matchRows();
        std::vector<SheetRow> written, replaced;
        for (Line& line : lines_) {
            reporting(line, -1, [&] { written.push_back(line.target ? *line.target : addFor(line)); });
            writeLine(line, written.back());
            if (sheet_.handOver && hasMoved(line))
                sheet_.handOver(scenario_, *line.covered, written.back());
        }
        for (const Line& line : lines_)
            if (line.covered && !line.isTaken)
                replaced.push_back(*line.covered);
        if (sheet_.complete)
            for (const SheetRow& row : written)
                sheet_.complete(scenario_, row);
        if (!replaced.empty() && !sheet_.remove)
            throw InputError("the rows of this table cannot be replaced");
        // The replaced rows go last, so that the others move up in the pasted order when they are removed.
        if (sheet_.reorder)
            replaced = reorderWithLast(written, replaced);
        if (!replaced.empty())
            sheet_.remove(scenario_, replaced);
        return written;
    }

private:
    using Key = std::vector<std::string>;

    struct Line {
        std::vector<std::optional<std::string>> cells; ///< By column of the sheet.
        std::optional<SheetRow> covered;               ///< The row at its position.
        std::vector<std::string> old;                  ///< The cells of that row.
        bool isTaken = false;                          ///< Some line is written into that row.
        std::optional<SheetRow> target;
    };

    void cover(Line& line, const SheetRow& row) const {
        line.covered = row;
        for (const SheetColumn& column : sheet_.columns)
            line.old.push_back(column.read(scenario_, row));
    }

    /// An empty owner is that of the line above, as in a table with merged cells.
    void completeOwner(Line& line, const Line* above) const {
        for (int column = 0; column < ownerColumns_ + (hasIds_ ? 1 : 0); ++column) {
            std::optional<std::string>& cell = line.cells[column];
            if (cell && !(line.covered && *cell == line.old[column]))
                cell = std::string(trimmed(*cell));
            if (line.covered && !cell)
                cell = line.old[column];
            else if (cell.value_or("").empty() && column < ownerColumns_)
                cell = above ? above->cells[column] : firstOwner(line, column);
        }
    }

    std::string firstOwner(const Line& line, int column) const {
        if (sheet_.rows.empty())
            return {};
        return sheet_.columns[column].read(scenario_, line.covered.value_or(sheet_.rows.back()));
    }

    Key newKey(const Line& line, int length) const {
        Key key;
        for (int column = 0; column < length; ++column)
            key.push_back(line.cells[column].value_or(""));
        return key;
    }

    static Key oldKey(const Line& line, int length) { return {line.old.begin(), line.old.begin() + length}; }

    /// Whether the line is the row that it covers, under another owner.
    bool hasMoved(const Line& line) const {
        return hasIds_ && line.covered && !line.isTaken && !line.target &&
               line.cells[ownerColumns_] == line.old[ownerColumns_];
    }

    static void take(Line& line, Line& holder) {
        line.target = holder.covered;
        holder.isTaken = true;
    }

    void matchRows() {
        std::map<Key, Line*> holders;
        for (Line& line : lines_)
            if (hasIds_ && line.covered)
                holders.emplace(oldKey(line, ownerColumns_ + 1), &line);
        for (Line& line : lines_)
            if (const auto entry = holders.find(newKey(line, ownerColumns_ + (hasIds_ ? 1 : 0)));
                entry != holders.end() && !entry->second->isTaken)
                take(line, *entry->second);
        for (Line& line : lines_)
            if (!line.target && line.covered && !line.isTaken &&
                newKey(line, ownerColumns_) == oldKey(line, ownerColumns_))
                take(line, line);
    }

    Place ownerFor(const Line& line) {
        if (ownerColumns_ == 0)
            return sheet_.scope.value_or(Place{});
        const Key names = newKey(line, ownerColumns_);
        if (sheet_.owner == Sheet::Owner::Processor)
            return {.processor = requireId(scenario_.processors, names[0], "processor")};
        if (sheet_.owner == Sheet::Owner::Job && hasIds_ && indexOf(scenario_.jobs, names[0]) < 0) {
            if (names[0].empty())
                throw InputError("it names no job");
            scenario_.jobs.push_back({.id = names[0]});
        }
        Place owner{.job = requireId(scenario_.jobs, names[0], "job")};
        if (sheet_.owner == Sheet::Owner::Operation)
            owner.operation = requireId(scenario_.jobs[owner.job].operations, names[1], "operation");
        return owner;
    }

    SheetRow addFor(Line& line) {
        if (!sheet_.add)
            throw InputError("this table has no such row");
        const SheetRow row = sheet_.add(scenario_, ownerFor(line));
        // A row that moves to another owner takes its other cells along.
        const bool moves = line.covered && !line.isTaken;
        for (std::size_t column = 0; moves && column < line.cells.size(); ++column)
            if (!line.cells[column])
                line.cells[column] = line.old[column];
        if (hasIds_ && line.cells[ownerColumns_] == "")
            line.cells[ownerColumns_].reset();
        return row;
    }

    void writeLine(const Line& line, const SheetRow& row) {
        for (int column = ownerColumns_; column < std::ssize(line.cells); ++column)
            if (const std::optional<std::string>& cell = line.cells[column])
                reporting(line, column, [&] { writeCell(sheet_.columns[column], scenario_, row, *cell); });
    }

    /// Orders `rows` and then `last`, and returns where `last` are afterwards.
    std::vector<SheetRow> reorderWithLast(std::vector<SheetRow> rows, std::span<const SheetRow> last) {
        rows.insert(rows.end(), last.begin(), last.end());
        sheet_.reorder(scenario_, rows);
        std::vector<IndicesOfOwner> all = groupByOwner(rows);
        std::vector<SheetRow> moved;
        for (const IndicesOfOwner& group : groupByOwner(last)) {
            std::vector<int>& places = std::ranges::find(all, group.owner, &IndicesOfOwner::owner)->indices;
            std::ranges::sort(places, std::greater());
            for (std::size_t i = 0; i < group.indices.size(); ++i)
                moved.push_back({group.owner, places[i]});
        }
        return moved;
    }

    template <class Action>
    void reporting(const Line& line, int column, Action action) const {
        try {
            action();
        } catch (const InputError& error) {
            if (!linesBefore_)
                throw;
            throw InputError(fmt::format("pasted line {}{}: {}", &line - lines_.data() + 1 + *linesBefore_,
                                         column < 0 ? "" : ", " + sheet_.columns[column].label,
                                         error.what()));
        }
    }

    const Sheet& sheet_;
    Scenario& scenario_;
    std::optional<int> linesBefore_;
    std::vector<Line> lines_;
    int ownerColumns_ = 0; ///< They come first, and an id column comes next.
    bool hasIds_ = false;
};

bool isBlankLine(const std::vector<std::string>& line) {
    return std::ranges::all_of(line, [](const std::string& cell) { return trimmed(cell).empty(); });
}

/// Refuses blocks that would only make parts with strange names.
void requireCellsOfParts(const CellGrid& block, const SheetColumn& first) {
    if (block.size() < 2 || (first.kind != ColumnKind::Owner && first.kind != ColumnKind::Id))
        return;
    for (const char separator : {',', ';'})
        if (std::ranges::all_of(block, [&](const auto& line) {
                return line.size() == 1 && std::ranges::count(line[0], separator) >= 2;
            }))
            throw InputError(fmt::format(
                "these cells are parted by '{}', not by tabs; copy them from a spreadsheet, or open the file",
                separator));
    const std::vector<std::string>& last = block.back();
    if (last.size() > 2 && lowerCase(trimmed(last[0])) == "total" && trimmed(last[1]).empty())
        throw InputError("the last pasted line is a total; copy the rows without it");
}

/// Whether the heading looks like a slip for one of the sheet's, as "Wieght" and "Due date" do.
bool resemblesColumn(const Sheet& sheet, std::string_view heading) {
    return std::ranges::any_of(sheet.columns, [&](const SheetColumn& column) {
        return column.kind == ColumnKind::Number &&
               (lowerCase(heading).find(lowerCase(column.label)) != std::string::npos ||
                !suggestion(heading, std::array{column.label}).empty());
    });
}

/// The sheet with columns for the user's own headings, if the line begins with the sheet's first label.
std::optional<Sheet> withOwnColumns(const Sheet& sheet, std::span<const std::string> line) {
    if (!sheet.ownColumn || line.empty() || sheet.findColumn(trimmed(line.front())) != 0)
        return std::nullopt;
    Sheet wider = sheet;
    wider.ownColumn = nullptr;
    for (const std::string& cell : line)
        if (const std::string heading(trimmed(cell));
            !heading.empty() && wider.findColumn(heading) < 0 && !resemblesColumn(sheet, heading))
            wider.columns.push_back(sheet.ownColumn(heading));
    return wider;
}

/// The columns that a line of labels names, or nothing if it is a line of values.
std::optional<std::vector<int>> labelledColumns(const Sheet& sheet, std::span<const std::string> line) {
    while (!line.empty() && trimmed(line.back()).empty())
        line = line.first(line.size() - 1);
    std::vector<int> columns;
    for (const std::string& cell : line)
        columns.push_back(sheet.findColumn(trimmed(cell)));
    const auto labels = std::ranges::count_if(columns, [&](int column) {
        // Setup columns are labelled with families, which may well look like times.
        return column >= 0 && !Decimal::tryParse(sheet.columns[column].label);
    });
    const auto unknown = std::ranges::find(columns, -1);
    if (labels == 0 || (unknown != columns.end() && (labels < 2 || 2 * labels < std::ssize(columns))))
        return std::nullopt;
    if (unknown != columns.end()) {
        std::vector<std::string> known;
        std::ranges::transform(sheet.columns, std::back_inserter(known), &SheetColumn::label);
        const std::string_view label = trimmed(line[unknown - columns.begin()]);
        throw InputError(
            fmt::format("{} has no column '{}'{}", sheet.title, label, suggestion(label, known)));
    }
    return columns;
}

} // namespace

std::optional<SheetRow> setCell(const Sheet& sheet, Scenario& scenario, int row, int column,
                                std::string_view text) {
    if (sheet.columns[column].kind == ColumnKind::Owner)
        return BlockWriter(sheet, scenario, row, std::array{column}, {{std::string(text)}}, std::nullopt)
            .write()[0];
    typeCell(sheet.columns[column], scenario, sheet.rows[row], text);
    if (sheet.complete)
        sheet.complete(scenario, sheet.rows[row]);
    return std::nullopt;
}

SheetRow addRow(const Sheet& sheet, Scenario& scenario, int near) {
    if (near >= 0)
        return sheet.add(scenario, sheet.rows[near].owner);
    if (sheet.owner == Sheet::Owner::Job && scenario.jobs.empty())
        addJob(scenario);
    const std::vector<Place> owners = ownersOf(sheet, scenario);
    if (owners.empty())
        throw InputError(sheet.owner == Sheet::Owner::Processor ? "there is no processor yet"
                                                                : "there is no operation yet");
    return sheet.add(scenario, owners.front());
}

SheetRow addRowWith(const Sheet& sheet, Scenario& scenario, int column, std::string_view text) {
    const int count = static_cast<int>(sheet.rows.size());
    if (sheet.columns[column].kind == ColumnKind::Owner)
        return BlockWriter(sheet, scenario, count, std::array{column}, {{std::string(text)}}, std::nullopt)
            .write()[0];
    const SheetRow row = addRow(sheet, scenario, count - 1);
    typeCell(sheet.columns[column], scenario, row, text);
    return row;
}

std::optional<SheetRow> duplicateRows(const Sheet& sheet, Scenario& scenario, std::span<const int> rows) {
    std::optional<SheetRow> copy;
    for (const int row : rows)
        copy = sheet.duplicate(scenario, sheet.rows[row]);
    return copy;
}

void pasteCells(const Sheet& sheet, Scenario& scenario, int top, int left, CellGrid block) {
    if (const std::optional<Sheet> wider = block.empty() ? std::nullopt : withOwnColumns(sheet, block[0]))
        return pasteCells(*wider, scenario, top, left, std::move(block));
    for (auto& line : block)
        for (std::string& cell : line)
            if (cell.starts_with('\'') && needsApostrophe(cell))
                cell.erase(0, 1);
    // In a single column an empty line is an empty cell, as long as there is a row for it.
    if (sheet.add && std::ranges::any_of(block, [](const auto& line) { return line.size() > 1; }))
        std::erase_if(block, isBlankLine);
    if (block.empty())
        return;
    if (sheet.takeBlock && sheet.takeBlock(scenario, block))
        return;
    requireCellsOfParts(block, sheet.columns[left]);
    const auto labelled =
        block.size() == 1 && block[0].size() == 1 ? std::nullopt : labelledColumns(sheet, block[0]);
    std::vector<int> columns(sheet.columns.size() - left);
    std::iota(columns.begin(), columns.end(), left);
    if (labelled) {
        columns = *labelled;
        block.erase(block.begin());
    }
    while (!block.empty() && top + block.size() > sheet.rows.size() && isBlankLine(block.back()))
        block.pop_back();
    for (std::size_t i = 0; i < block.size(); ++i)
        if (block[i].size() > columns.size() &&
            !isBlankLine({block[i].begin() + std::ssize(columns), block[i].end()}))
            throw InputError(fmt::format("pasted line {} has {} cells, but there is room for {}",
                                         i + (labelled ? 2 : 1), block[i].size(), columns.size()));
    BlockWriter(sheet, scenario, top, columns, block, labelled ? 1 : 0).write();
}

CellGrid copyCells(const Sheet& sheet, const Scenario& scenario, std::span<const int> rows,
                   std::span<const int> columns, bool withLabels) {
    CellGrid grid;
    const auto addLine = [&](auto textOf) {
        std::vector<std::string>& line = grid.emplace_back();
        for (const int column : columns) {
            const std::string text = textOf(sheet.columns[column]);
            line.push_back(needsApostrophe(text) ? "'" + text : text);
        }
    };
    if (withLabels)
        addLine([](const SheetColumn& column) { return column.label; });
    for (const int row : rows)
        addLine([&](const SheetColumn& column) { return column.read(scenario, sheet.rows[row]); });
    return grid;
}

} // namespace switchyard
