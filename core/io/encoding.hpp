#pragma once

#include <string>
#include <string_view>

namespace switchyard {

struct DecodedText {
    std::string text;     ///< UTF-8 with LF line ends.
    std::string encoding; ///< What the bytes were read as.
    bool guessed = false; ///< It is a code page, which nothing in a file names.
};

/// Decodes the bytes of a file. `encoding` is an iconv name, or empty to tell by the content; a byte-order
/// mark overrules it. Throws InputError if they are not text in that encoding.
DecodedText decodeText(std::string bytes, const std::string& encoding = {});

/// Throws InputError if a file that begins so cannot be text.
void requireText(std::string_view beginning);

} // namespace switchyard
