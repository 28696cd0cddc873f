#pragma once

#include "core/io/table.hpp"

namespace switchyard {

/// Text that LaTeX prints as it is.
std::string latexText(std::string_view text);

/// A `tabular` with the rules of the booktabs package.
std::string writeLatex(const Table& table);

} // namespace switchyard
