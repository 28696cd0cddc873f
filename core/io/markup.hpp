#pragma once

#include <string>
#include <string_view>

namespace switchyard {

/// The text with a visible sign in place of each character that XML forbids even when escaped: most control
/// characters, U+FFFE and U+FFFF. Markup is left as it is.
std::string withLegalXmlCharacters(std::string_view text);

/// Text that HTML and XML show as it is, in an element or in an attribute.
std::string escapedMarkup(std::string_view text);

/// Text that a workbook's cell gives back as it is. It spells what XML forbids as "_x000B_", so text that
/// already looks like that needs an escape too.
std::string escapedCellText(std::string_view text);

} // namespace switchyard
