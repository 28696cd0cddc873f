#pragma once

#include <set>
#include <string>
#include <string_view>

namespace switchyard {

/// Turns titles into what spreadsheets accept as the names of one workbook's sheets: short, distinct, and
/// free of the signs that formulas use.
class SheetNames {
public:
    std::string next(std::string_view title);

private:
    std::set<std::wstring> taken_{L"", L"history"}; // Excel keeps that name for itself.
};

} // namespace switchyard
