#pragma once

#include "core/io/import.hpp"

namespace switchyard {

bool looksLikeLekin(std::string_view text);
/// Reads a .job file, with the .mch file that the options add or that lies beside it.
Imported importLekin(std::string_view text, const ImportOptions& options);

} // namespace switchyard
