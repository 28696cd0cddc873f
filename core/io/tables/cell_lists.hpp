#pragma once

#include <string_view>
#include <vector>

namespace switchyard {

// Cells that hold several things. The results are views into the cell.

/// The items of "M1, M2", "M1/M2", "M1 or M2", "[1 2]" or "['Saw', 'Mill']".
std::vector<std::string_view> splitListCell(std::string_view cell);
bool isBracketedList(std::string_view cell);

/// A processor with the time that stands beside it, if any.
struct TimedName {
    std::string_view name;
    std::string_view time;
};

/// "M1[3]", "M1 (3 min)", "M1: 3" or "(M1, 3)".
TimedName splitTimedName(std::string_view text);

/// The steps of "M1[3] -> M2[2]", "M1(3), M2(2)", "[(0, 3), (1, 2)]" or "M1-M2-M3".
std::vector<std::string_view> splitRouteCell(std::string_view cell);

/// "OP20" has the stem "OP" and the digits "20".
std::pair<std::string_view, std::string_view> stemAndDigits(std::string_view name);

} // namespace switchyard
