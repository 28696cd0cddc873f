#include "core/io/csv/csv_layout.hpp"

#include "core/io/csv/csv_numbers.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::size_t sampledRows = 60;
constexpr std::size_t sampledBytes = 1 << 18;

/// For each field its usual headings, the surest first, in lower case and without blanks or signs.
constexpr std::array<std::string_view, allCsvFields.size()> usualHeadings{
    "job workorder productionorder order lot batch product part item train auftrag fertigungsauftrag "
    "opdracht "
    "commande ordre orden pedido trabajo ordine commessa ordem zlecenie",
    "processor machine resource workcenter workcentre workstation station equipment device track "
    "maschine ressource arbeitsplatz werkplek poste postedecharge máquina maquina recurso macchina risorsa "
    "maszyna",
    "duration processingtime processtime proctime processingduration processing operationtime runtime time "
    "minutes hours seconds pt dauer bearbeitungszeit zeit duur bewerkingstijd tijd durée duree temps "
    "duración duracion tiempo durata tempo duração czas",
    "operation op step task activity stage arbeitsgang vorgang bewerking opération tâche operación operacion "
    "tarea operazione operação operacja",
    "release releasetime releasedate readytime ready earlieststart arrival arrivaltime freigabe",
    "due duedate duetime dueby termin",
    "weight priority importance gewicht"};

std::size_t bracketPosition(std::string_view heading) {
    return std::min(heading.find_first_of("(["), heading.find("（"));
}

std::string bareHeading(std::string_view heading) {
    std::string bare = lowerCase(heading.substr(0, std::min<std::size_t>(bracketPosition(heading), 64)));
    std::erase_if(bare, [](char letter) {
        return isAscii(letter) && (letter < '0' || letter > '9') && (letter < 'a' || letter > 'z');
    });
    for (std::size_t at = 0; (at = bare.find("\u00A0")) != std::string::npos;)
        bare.erase(at, 2);
    return bare;
}

/// Lower is surer; nothing if the heading is not one of the field's.
std::optional<int> headingRank(std::string_view bare, CsvField field) {
    static const std::vector<std::string_view> nameEndings = splitWords("id name s no nr number code");
    static const std::vector<std::string_view> timeEndings = splitWords(
        "s sec seconds min mins minutes h hours days hrs weeks inseconds inmin inminutes inhours indays");
    const bool isName =
        field == CsvField::Job || field == CsvField::Processor || field == CsvField::Operation;
    const std::vector<std::string_view>& endings = isName ? nameEndings : timeEndings;
    int rank = 0;
    for (const std::string_view usual : splitWords(usualHeadings[static_cast<std::size_t>(field)])) {
        if (bare == usual)
            return rank;
        for (const std::string_view ending : endings) {
            ++rank;
            if (bare.starts_with(usual) && bare.substr(usual.size()) == ending)
                return rank;
        }
        ++rank;
    }
    return std::nullopt;
}

CsvLayout layoutUnder(const CsvRow& header) {
    constexpr int mostExamined = 500;
    CsvLayout layout{.header = header};
    std::map<CsvField, int> bestRanks;
    for (int column = 0; column < std::min<int>(mostExamined, header.cells.size()); ++column) {
        const std::string bare = bareHeading(header.cells[column]);
        if (bare.empty() || (bare.front() >= '0' && bare.front() <= '9'))
            continue;
        for (const CsvField field : allCsvFields) {
            const std::optional<int> rank = headingRank(bare, field);
            if (rank && (!bestRanks.contains(field) || *rank < bestRanks[field])) {
                bestRanks[field] = *rank;
                if (layout.columns.contains(field))
                    layout.runnersUp[field] = layout.columns[field];
                layout.columns[field] = column;
                layout.rivals.erase(field);
            } else if (rank && *rank == bestRanks[field]) {
                layout.rivals[field] = column;
            } else if (rank) {
                layout.runnersUp.try_emplace(field, column);
            }
        }
    }
    // Hours and Minutes side by side may be two parts of one time.
    const auto isBareUnit = [&](int column) { return secondsIn(header.cell(column)) != 0; };
    if (const auto other = layout.runnersUp.find(CsvField::Duration);
        other != layout.runnersUp.end() && isBareUnit(other->second) &&
        isBareUnit(layout.column(CsvField::Duration)))
        layout.rivals.insert(*other);
    return layout;
}

int filledCount(const CsvRow& row) {
    return std::count_if(row.cells.begin(), row.cells.end(),
                         [](const std::string& it) { return !it.empty(); });
}

/// Neither a number, nor a time, nor one of the ways to write the max-plus zero.
bool isWordCell(const std::string& cell) {
    const std::string lower = lowerCase(cell);
    const auto isLetter = [](char letter) { return !isAscii(letter) || (letter >= 'a' && letter <= 'z'); };
    for (const std::string_view zero : {"eps", "epsilon", "ε", "inf", "infinity", "∞"})
        if (lower.ends_with(zero) && lower.size() <= zero.size() + 3)
            return false;
    const std::size_t digitsEnd = cell.find_first_not_of("0123456789.,");
    if (digitsEnd != 0 && digitsEnd != std::string::npos && secondsIn(trimmed(cell.substr(digitsEnd))) != 0)
        return false;
    return !Decimal::tryParse(cell) && std::any_of(lower.begin(), lower.end(), isLetter);
}

/// The first of two rows in a row that have three cells or more.
const CsvRow* firstTableRow(const std::vector<CsvRow>& rows) {
    for (std::size_t i = 0; i + 1 < rows.size(); ++i)
        if (filledCount(rows[i]) >= 3 && filledCount(rows[i + 1]) >= 3)
            return &rows[i];
    return nullptr;
}

/// R numbers the rows in a first column, for which it writes no heading.
bool hasRowNames(const CsvRow& header, const std::vector<CsvRow>& rows) {
    const auto isNumbered = [&](const CsvRow& row) {
        return row.cells.size() == header.cells.size() + 1 &&
               row.cells.front() == std::to_string(row.number - 1);
    };
    return header.number == 1 && rows.size() > 2 && std::all_of(rows.begin() + 1, rows.end(), isNumbered);
}

CsvLayout layoutOfRows(const std::vector<CsvRow>& rows, std::optional<int> headerRow) {
    CsvLayout best;
    for (const CsvRow& row : rows) {
        if (headerRow && row.number != *headerRow)
            continue;
        CsvLayout layout = layoutUnder(row);
        // A title such as "Order: all, Machine: all, Time: 8:15" looks like headings too.
        const bool isBetter = layout.columns.size() > std::max<std::size_t>(1, best.columns.size());
        if (headerRow || isBetter || layout.columns.size() >= 3)
            best = std::move(layout);
        else if (best.columns.size() >= 3)
            break;
    }
    const CsvRow* first = firstTableRow(rows);
    if (!headerRow && best.columns.empty() && first != nullptr &&
        std::count_if(first->cells.begin(), first->cells.end(), isWordCell) == filledCount(*first))
        best = layoutUnder(*first);
    if (hasRowNames(best.header, rows)) {
        best.header.cells.emplace(best.header.cells.begin());
        best = layoutUnder(best.header);
    }
    for (const CsvRow& row : rows)
        if (row.number >= best.header.number)
            best.width = std::max<int>(best.width, row.cells.size());
    return best;
}

CsvLayout guessLayout(std::string_view text, const CsvOptions& options) {
    const std::optional<char> known = options.delimiter ? options.delimiter : declaredDelimiter(text);
    CsvLayout best;
    std::pair<std::size_t, std::ptrdiff_t> bestScore{0, -1}; // Headings, and then rows of a table.
    for (const char delimiter : known ? std::string(1, *known) : "\t;,|") {
        const std::vector<CsvRow> rows = firstCsvRows(text.substr(0, sampledBytes), delimiter,
                                                      sampledRows + options.headerRow.value_or(0));
        CsvLayout layout = layoutOfRows(rows, options.headerRow);
        layout.delimiter = delimiter;
        const auto wideRows =
            std::count_if(rows.begin(), rows.end(), [](const CsvRow& row) { return row.cells.size() >= 3; });
        if (const std::pair score(layout.columns.size(), wideRows); score > bestScore) {
            bestScore = score;
            best = std::move(layout);
        }
    }
    return best;
}

CsvField findCsvField(const std::string& name) {
    std::vector<std::string> names;
    for (const CsvField field : allCsvFields) {
        names.push_back(csvFieldName(field));
        if (names.back() == lowerCase(name))
            return field;
    }
    throw InputError(fmt::format("--column: no field {} (there are {}){}", excerpt(name),
                                 fmt::join(names, ", "), suggestion(name, names)));
}

int findCsvColumn(const CsvLayout& layout, const std::string& wanted) {
    for (int column = 0; column < layout.width; ++column)
        if (wanted == std::to_string(column + 1))
            return column;
    for (int column = 0; column < layout.width; ++column)
        if (lowerCase(layout.header.cell(column)) == lowerCase(trimmed(wanted)))
            return column;
    for (int column = 0; column < layout.width; ++column)
        if (wanted == columnLetters(column))
            return column;
    throw InputError(fmt::format("--column: no column {} among the {} of the file{}", excerpt(wanted),
                                 layout.width, suggestion(wanted, layout.header.cells)));
}

} // namespace

std::string csvFieldName(CsvField field) {
    return std::string(splitWords(usualHeadings[static_cast<std::size_t>(field)]).front());
}

bool CsvLayout::isRead(int column) const {
    return std::any_of(columns.begin(), columns.end(),
                       [column](const auto& it) { return it.second == column; });
}

int CsvLayout::findUnread(std::string_view headings) const {
    const std::vector<std::string_view> wanted = splitWords(headings);
    for (int column = 0; column < std::ssize(header.cells); ++column)
        if (!isRead(column) &&
            std::count(wanted.begin(), wanted.end(), bareHeading(header.cells[column])) > 0)
            return column;
    return -1;
}

std::string CsvLayout::describeColumn(int column) const {
    return header.cell(column).empty()
               ? columnLetters(column)
               : fmt::format("{} ({})", excerpt(header.cell(column)), columnLetters(column));
}

CsvLayout detectCsvLayout(std::string_view text, const CsvOptions& options) {
    CsvLayout layout = guessLayout(text, options);
    if (options.headerRow && layout.header.number != *options.headerRow)
        throw InputError(fmt::format("row {} is empty, so it cannot hold the headings", *options.headerRow));
    std::map<CsvField, int> chosen;
    for (const auto& [name, wanted] : options.columns) {
        const CsvField field = findCsvField(name);
        layout.columns.erase(field);
        layout.rivals.erase(field);
        layout.runnersUp.erase(field);
        if (wanted.empty())
            continue;
        const int column = chosen[field] = findCsvColumn(layout, wanted);
        std::erase_if(layout.columns, [column](const auto& guess) { return guess.second == column; });
        std::erase_if(layout.rivals, [column](const auto& guess) { return guess.second == column; });
    }
    layout.columns.merge(chosen);
    return layout;
}

bool isCsvText(std::string_view text) {
    if (declaredDelimiter(text))
        return true;
    const CsvLayout layout = guessLayout(text, {});
    if (layout.columns.size() >= 3)
        return true;
    const std::vector<CsvRow> rows = firstCsvRows(text.substr(0, sampledBytes), layout.delimiter, 10);
    if (layout.columns.size() == 2 && rows.back().cells.size() >= 2 &&
        std::any_of(rows.back().cells.begin(), rows.back().cells.end(), isWordCell))
        return true;
    const CsvRow* first = firstTableRow(rows);
    return first != nullptr && filledCount(rows.back()) >= 3 &&
           std::count_if(first->cells.begin(), first->cells.end(), isWordCell) >= 2;
}

std::string_view bracketedPart(std::string_view heading) {
    const std::size_t open = bracketPosition(heading);
    if (open == std::string_view::npos)
        return {};
    heading.remove_prefix(open + (heading[open] == '(' || heading[open] == '[' ? 1 : 3));
    return trimmed(heading.substr(0, std::min(heading.find_first_of(")]"), heading.find("）"))));
}

} // namespace switchyard
