#pragma once

#include <string_view>

namespace switchyard {

/// Whether a spreadsheet would calculate the text, or does so once its leading apostrophes are gone.
bool looksLikeFormula(std::string_view text);

} // namespace switchyard
