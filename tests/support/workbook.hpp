#pragma once

#include <map>
#include <string>

namespace switchyard::test {

/// The XML parts of a workbook by their paths, less the one that holds the time of writing.
std::map<std::string, std::string> partsOfWorkbook(std::string_view bytes);

} // namespace switchyard::test
