#pragma once

#include "core/io/import.hpp"
#include "core/io/shop/shop_text.hpp"

namespace switchyard {

/// The one with that name or position, or the only one. Throws InputError that lists the choice.
ShopSection chooseSection(const std::vector<ShopSection>& sections, const std::string& wanted);

/// Reads one instance of a benchmark file, in the format that the options name or that its rows fit best.
Imported importShop(std::string_view text, const ImportOptions& options);

} // namespace switchyard
