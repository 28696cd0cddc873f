#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace switchyard {

inline bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

/// Without the blanks at either end, those that spreadsheets and web pages leave included.
std::string_view trimmed(std::string_view text);
/// ASCII letters in lower case, and the rest as it is.
std::string lowerCase(std::string_view text);
/// The words between blanks.
std::vector<std::string_view> splitWords(std::string_view text);
/// Removes the first line from `text`, and returns it without its end.
std::string_view takeLine(std::string_view& text);
/// A piece of a file in quotes, cut to a length that suits a message.
std::string excerpt(std::string_view text);

} // namespace switchyard
