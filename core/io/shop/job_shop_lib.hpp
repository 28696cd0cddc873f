#pragma once

#include "core/io/import.hpp"

namespace switchyard {

bool looksLikeJobShopLib(std::string_view text);
/// Reads an instance as the Python package job_shop_lib saves it, or one from an object of several by name.
Imported importJobShopLib(std::string_view text, const ImportOptions& options);

} // namespace switchyard
