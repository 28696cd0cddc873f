#pragma once

#include "core/model/system/labelled_matrix.hpp"

namespace switchyard {

struct MatrixTextOptions {
    std::optional<char> decimalMark; ///< Settles what "1,234" means.
    bool square = true;
};

/// Reads rows of numbers, with `eps`, `ε`, `-inf` or `.` for the max-plus zero. Cells may be parted by
/// blanks, commas, semicolons or tabs; MATLAB and Python brackets and a spreadsheet's headings are
/// understood. Throws InputError with the row and column.
LabelledMatrix parseMatrix(std::string_view text, const MatrixTextOptions& options = {});

/// The entries of a row or column vector, which must have `size` of them. Throws InputError.
maxplus::Vector parseVector(std::string_view text, int size);

/// Whether the text is meant to be a matrix, faulty or not.
bool looksLikeMatrix(std::string_view text);

/// What parseMatrix() has to guess in this text, or nothing.
std::string remarkOnMatrix(std::string_view text);

} // namespace switchyard
