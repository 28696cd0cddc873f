#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

// Values as they are shown in cells and fields. Each readCell() takes what showCell() gives, and throws
// InputError with the cause for what it cannot read. An absent value is empty text.

std::string showCell(const std::string& value);
std::string showCell(bool value); ///< "yes" or "no".
std::string showCell(int value);
std::string showCell(Decimal value);
std::string showCell(const PerCycle& value); ///< "3; 4; 3.5".

void readCell(std::string_view text, std::string& value);
void readCell(std::string_view text, bool& value);
void readCell(std::string_view text, int& value);
void readCell(std::string_view text, Decimal& value);
void readCell(std::string_view text, PerCycle& value);

template <class Value>
std::string showCell(const std::optional<Value>& value) {
    return value ? showCell(*value) : std::string();
}

template <class Value>
void readCell(std::string_view text, std::optional<Value>& value) {
    Value read{};
    readCell(text, read);
    value = std::move(read);
}

/// The pieces between separators, trimmed. Separators between double quotes do not count.
std::vector<std::string_view> splitOutsideQuotes(std::string_view text, std::string_view separators);
/// The id, in double quotes if it would otherwise not survive in a list with these separators.
std::string quoteId(const std::string& id, std::string_view separators);
std::string unquoteId(std::string_view text);

/// How the ids of a list are joined, and which characters part them when it is read.
struct IdList {
    std::string_view joint;
    std::string_view separators;

    std::string show(const std::vector<std::string>& ids) const;
    std::vector<std::string> read(std::string_view text) const;
};
inline constexpr IdList plainList{", ", ",;"};
inline constexpr IdList routeList{" > ", ">,;"};
inline constexpr IdList heldList{" + ", "+|"};

/// Rows of cells.
using CellGrid = std::vector<std::vector<std::string>>;

/// Tab-separated text, as spreadsheets put it on the clipboard.
std::string writeGrid(const CellGrid& grid);
CellGrid parseGrid(std::string_view text);

} // namespace switchyard
