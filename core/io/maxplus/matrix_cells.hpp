#pragma once

#include <optional>
#include <string>
#include <vector>

namespace switchyard {

using MatrixCells = std::vector<std::vector<std::string_view>>;

/// The rows of a matrix as they were typed, without comments, brackets, quotes and empty rows.
/// The cells refer to `text`.
MatrixCells splitMatrixCells(std::string_view text, std::optional<char> decimalMark = {});

} // namespace switchyard
