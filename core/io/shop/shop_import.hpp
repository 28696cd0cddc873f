#pragma once

#include "core/io/import.hpp"
#include "core/io/shop/shop_text.hpp"

namespace switchyard {

/// Reads one instance of a benchmark file, in the format that the options name or that its rows fit best.
Imported importShop(std::string_view text, const ImportOptions& options);

} // namespace switchyard
