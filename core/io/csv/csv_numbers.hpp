#pragma once

#include "core/model/decimal.hpp"

namespace switchyard {

/// The seconds in a unit such as "min" or "hours", or 0 if it is none.
int secondsIn(std::string_view unit);

/// A number as a cell gives it: "1 234,5", "2 h" or "1:30".
struct CellNumber {
    Decimal value;
    int unitSeconds = 0; ///< 0 if the cell names no unit.
    bool isClock = false;
    bool wasRounded = false;
    bool isGroupingGuessed = false; ///< Only other cells say that its mark parts thousands.
};

/// Reads numbers with the decimal mark that the file as a whole shows.
class CellNumberReader {
public:
    CellNumberReader(std::optional<char> decimalMark, char delimiter)
        : chosenMark_(decimalMark), delimiter_(delimiter) {}

    /// Call it for every cell before the first read().
    void observe(std::string_view cell);
    /// Likewise for a cell of a column that is not read. It can raise a doubt, but settles none.
    void observeOther(std::string_view cell);
    bool hasSeenBothMarks() const { return sawPoint_ && sawComma_; }
    /// Throws InputError with the cause, also if the cell could mean two numbers.
    CellNumber read(std::string_view cell) const;

private:
    char markOf(std::string_view digits) const;

    std::optional<char> chosenMark_;
    char delimiter_;
    bool sawPoint_ = false;
    bool sawComma_ = false;
    bool suspectsComma_ = false;
};

} // namespace switchyard
