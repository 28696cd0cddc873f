#pragma once

#include "core/model/decimal.hpp"

#include <span>
#include <vector>

namespace switchyard {

/// A number in a benchmark file.
struct ShopNumber {
    Decimal value;
    int line = 0;

    /// Throws InputError, which calls the number `meaning`, unless it is whole and within the bounds.
    int asInteger(std::string_view meaning, int least, int most) const;
    Decimal asDuration() const;
};

/// The numbers of one line; never empty.
using ShopRow = std::vector<ShopNumber>;

/// The part of a benchmark file that holds one instance.
struct ShopSection {
    std::string name; ///< From a line "instance NAME", or empty.
    std::string description;
    std::string size;      ///< Jobs × machines, as announced.
    std::string_view text; ///< From the line with that size on.
    int firstLine = 0;
    std::string
        counts; ///< That line, if it is spread over two or stands below. Then `text` is only the rows.
};

/// One instance as rows of numbers, before it is known what they mean.
struct ShopText {
    int jobs = 0;
    int machines = 0;
    ShopRow header; ///< Jobs and machines, and whatever follows them.
    std::vector<ShopRow> rows;
    std::string timesLabel; ///< The heading of Taillard's block of times in lower case, if there is one.
    bool hasMachinesLabel = false;
};

/// Whether some line near the top announces jobs and machines.
bool isShopText(std::string_view text);
std::vector<ShopSection> splitShopSections(std::string_view text);
/// Throws InputError for anything among the rows that is not a number.
ShopText readShopText(const ShopSection& section);
/// Swaps jobs and machines. Throws InputError unless the rows are one block of times.
void transposeShopText(ShopText& text);

[[noreturn]] void failAtLine(int line, const std::string& cause);

} // namespace switchyard
