#pragma once

#include <map>
#include <string>
#include <vector>

namespace switchyard::test {

/// A ZIP archive of these files, uncompressed.
std::string zipOf(const std::map<std::string, std::string>& files);

/// What stands inside the root elements of a workbook with one sheet, "Plan".
struct WorkbookXml {
    std::string sheet;
    std::string strings;
    std::string styles;
    std::string settings;
};
std::string workbookOf(const WorkbookXml& xml);

/// Names with CSV text, in which whatever reads as a number becomes one. A name that begins with a dot hides
/// its sheet.
using SheetTexts = std::vector<std::pair<std::string, std::string>>;
std::string workbookOfSheets(const SheetTexts& sheets);

} // namespace switchyard::test
