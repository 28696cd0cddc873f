#pragma once

#include <optional>
#include <string>
#include <vector>

namespace switchyard {

/// A row that is not empty. Its cells are trimmed, and the empty ones at its end are left off.
struct CsvRow {
    int number = 0; ///< As a spreadsheet shows it, from 1.
    std::vector<std::string> cells;

    /// Empty beyond the row's ends.
    std::string_view cell(int column) const {
        return column >= 0 && column < std::ssize(cells) ? std::string_view(cells[column]) : "";
    }
};

/// Reads rows one by one.
class CsvReader {
public:
    CsvReader(std::string_view text, char delimiter);

    /// Nothing at the end. Throws InputError for a quote that is never closed, or too many columns.
    std::optional<CsvRow> next();

private:
    std::string takeCell();

    std::string_view rest_;
    char delimiter_;
    int rowNumber_ = 0;
};

/// The first rows, as far as they can be read.
std::vector<CsvRow> firstCsvRows(std::string_view text, char delimiter, std::size_t count);
/// The delimiter that a first line "sep=;" names.
std::optional<char> declaredDelimiter(std::string_view text);

/// "A" for 0, "AA" for 26.
std::string columnLetters(int column);
/// Whether a spreadsheet would calculate the text, or would once its leading apostrophes are gone.
bool looksLikeFormula(std::string_view text);

} // namespace switchyard
