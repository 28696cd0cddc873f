#pragma once

#include <xlsxwriter.h>

#include <functional>
#include <string>

namespace switchyard {

/// Throws InputError unless a call of libxlsxwriter succeeded.
void requireWritten(lxw_error error);

/// The bytes of a workbook that `fill` gives its sheets. It returns how many cells it wrote. Throws
/// InputError if they did not all arrive.
std::string makeWorkbook(const std::function<std::size_t(lxw_workbook*)>& fill);

} // namespace switchyard
