#include "core/io/maxplus/matrix_text.hpp"

#include "core/io/maxplus/matrix_cells.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace switchyard {
namespace {

constexpr std::size_t maxMatrixBytes = std::size_t{64} << 20;

std::optional<double> matrixEntry(std::string_view cell) {
    constexpr std::array<std::string_view, 12> zeros{
        "e", "-%inf", "eps", "ε", "ϵ", ".", "-inf", "-infinity", "epsilon", "-∞", "-np.inf", "-math.inf"};
    std::string text = lowerCase(cell);
    if (constexpr std::string_view minus = "−"; text.starts_with(minus))
        text.replace(0, minus.size(), "-");
    if (std::ranges::find(zeros, text) != zeros.end() && cell != "E")
        return maxplus::epsilon;
    std::ranges::replace(text, ',', '.');
    const char* first = text.data() + (text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
    const char* last = text.data() + text.size();
    double value = 0;
    const auto [end, error] = std::from_chars(first, last, value);
    return error == std::errc() && end == last && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool isMatrixEntry(std::string_view cell) {
    return matrixEntry(cell).has_value();
}

double readEntry(std::string_view cell, const MatrixTextOptions& options, std::size_t row,
                 std::size_t column) {
    const auto fault = [&](std::string_view cause) {
        return InputError(fmt::format("row {}, column {}: {} {}", row + 1, column + 1,
                                      cell.empty() ? "the empty cell" : excerpt(cell), cause));
    };
    const std::size_t comma = cell.find(',');
    std::string ungrouped(cell);
    if (options.decimalMark == '.')
        std::erase(ungrouped, ',');
    const std::optional<double> value = matrixEntry(ungrouped);
    if (!value)
        throw fault("is not a number, nor eps, ε, -inf or .");
    if (!options.decimalMark && comma != std::string::npos && comma + 4 == cell.size() &&
        std::abs(*value) >= 1)
        throw fault("may have a decimal comma or count thousands; write a point, or give --decimal");
    if (*value != maxplus::epsilon && std::abs(*value) > static_cast<double>(Decimal::limit))
        throw fault(fmt::format("is beyond the limit of {}", Decimal::limit));
    return *value;
}

using CellRow = MatrixCells::value_type;

bool isLetterE(std::string_view cell) {
    return cell == "e";
}

/// Beside ε, the literature's e is the unit 0. On its own it is how ε is typed.
bool isLetterEUnit(const MatrixCells& rows) {
    const auto holds = [&](const auto& test) {
        return std::ranges::any_of(rows, [&](const CellRow& row) { return std::ranges::any_of(row, test); });
    };
    return holds(isLetterE) && holds([](std::string_view cell) {
               return !isLetterE(cell) && matrixEntry(cell) == maxplus::epsilon;
           });
}

bool beginsEmpty(const CellRow& row) {
    return row.front().empty();
}

bool beginsWithWords(const CellRow& row) {
    return !row.front().empty() && (!isMatrixEntry(row.front()) || isLetterE(row.front()));
}

/// Whether the first row heads the columns, as the first cell of each other row heads that row.
bool hasHeaderRow(const MatrixCells& rows) {
    const CellRow& header = rows.front();
    if (rows.size() < 2 || rows.size() != rows.back().size() || isMatrixEntry(header.front()))
        return false;
    const auto isHeadedBy = [](const CellRow& row, std::string_view heading) {
        return row.front() == heading;
    };
    return std::all_of(rows.begin() + 1, rows.end(), beginsWithWords) ||
           std::equal(rows.begin() + 1, rows.end(), header.begin() + 1, header.end(), isHeadedBy);
}

/// Removes what a spreadsheet has around the numbers, and returns the rows' headings if there are any.
std::vector<std::string> takeHeadings(MatrixCells& rows) {
    // A row of words that is as long as the others is a faulty row, unless there are rows enough without it.
    const auto isTitle = [&](const CellRow& row) {
        return std::ranges::none_of(row, isMatrixEntry) &&
               (row.size() != rows.back().size() || rows.size() > row.size());
    };
    rows.erase(rows.begin(), std::find_if_not(rows.begin(), rows.end() - 1, isTitle));
    if (rows.size() > 1 && std::ranges::all_of(rows, beginsEmpty))
        for (CellRow& row : rows)
            row.erase(row.begin());
    if (hasHeaderRow(rows))
        rows.erase(rows.begin());
    else if (!std::ranges::all_of(rows, beginsWithWords) || rows.size() + 1 != rows.back().size())
        return {};
    std::vector<std::string> headings;
    for (auto& row : rows) {
        headings.emplace_back(row.front());
        row.erase(row.begin());
    }
    return headings;
}

/// The length that most rows have.
std::size_t usualLength(const MatrixCells& rows) {
    std::map<std::size_t, std::size_t> counts;
    for (const auto& row : rows)
        ++counts[row.size()];
    const auto usual = std::ranges::max_element(counts, {}, [&](const auto& it) {
        return std::tuple(it.second, it.first == rows.size(), it.first == rows.front().size());
    });
    return usual->first;
}

} // namespace

LabelledMatrix parseMatrix(std::string_view text, const MatrixTextOptions& options) {
    if (text.size() > maxMatrixBytes)
        throw InputError(fmt::format("a matrix may take up to {} MB of text", maxMatrixBytes >> 20));
    MatrixCells rows = splitMatrixCells(text, options.decimalMark);
    if (rows.empty())
        throw InputError("the matrix has no rows");
    std::vector<std::string> headings = options.square ? takeHeadings(rows) : std::vector<std::string>();
    if (isLetterEUnit(rows))
        for (CellRow& row : rows)
            std::ranges::replace_if(row, isLetterE, "0");
    const std::size_t columns = usualLength(rows);
    std::vector<maxplus::SparseMatrix::Entry> entries;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::size_t j = 0; j < rows[i].size(); ++j)
            if (const double value = readEntry(rows[i][j], options, i, j); value != maxplus::epsilon)
                entries.push_back({static_cast<int>(i), static_cast<int>(j), value});
        if (rows[i].size() != columns)
            throw InputError(fmt::format("row {}, column {}: the row has {} {}, but others have {}", i + 1,
                                         std::min(rows[i].size(), columns) + 1, rows[i].size(),
                                         rows[i].size() == 1 ? "entry" : "entries", columns));
    }
    if (options.square && rows.size() != columns)
        throw InputError(
            fmt::format("the matrix must be square, but is {} × {} (rows × columns)", rows.size(), columns));
    return labelMatrix("A", {static_cast<int>(rows.size()), static_cast<int>(columns), std::move(entries)},
                       std::move(headings));
}

std::string remarkOnMatrix(std::string_view text) {
    MatrixCells rows = splitMatrixCells(text.find('e') == std::string_view::npos ? "" : text);
    if (rows.empty())
        return {};
    takeHeadings(rows);
    if (std::ranges::none_of(rows, [](const CellRow& row) { return std::ranges::any_of(row, isLetterE); }))
        return {};
    return isLetterEUnit(rows) ? "e was read as 0, since ε is written in another way"
                               : "e was read as ε; for the unit, write 0";
}

maxplus::Vector parseVector(std::string_view text, int size) {
    const maxplus::Matrix matrix = parseMatrix(text, {.square = false}).values.toDense();
    maxplus::Vector vector;
    for (int i = 0; i < matrix.rows(); ++i)
        vector.insert(vector.end(), matrix.row(i).begin(), matrix.row(i).end());
    if (std::ssize(vector) != size)
        throw InputError(fmt::format("the vector needs {} entries, but has {}", size, vector.size()));
    return vector;
}

bool looksLikeMatrix(std::string_view text) {
    if (trimmed(text).starts_with('{'))
        return false;
    // A large matrix has a long first row, where a benchmark file has its short header.
    if (constexpr std::size_t large = 200'000; text.size() > large) {
        const MatrixCells head = splitMatrixCells(text.substr(0, large));
        return !head.empty() && head.front().size() > 50 && std::ranges::all_of(head.front(), isMatrixEntry);
    }
    MatrixCells rows = splitMatrixCells(text);
    if (rows.empty())
        return false;
    const bool hasHeadings = !takeHeadings(rows).empty();
    if (rows.front().empty() || !std::ranges::all_of(rows.front(), isMatrixEntry))
        return false;
    const auto isSquare = [&](const auto& row) {
        return row.size() == rows.size() && isMatrixEntry(row.back());
    };
    const auto holdsZero = [](const auto& row) {
        return std::ranges::any_of(
            row, [](std::string_view cell) { return matrixEntry(cell) == maxplus::epsilon; });
    };
    // "1 1" and "0 5" are a job shop too, and three columns with headings may be a scenario.
    const bool mayBeScenario = hasHeadings || (rows.size() == 2 && rows.front().front() == "1");
    return (rows.size() <= 2 * rows.front().size() && std::ranges::any_of(rows, holdsZero)) ||
           (std::ranges::all_of(rows, isSquare) && !mayBeScenario);
}

} // namespace switchyard
