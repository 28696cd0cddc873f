#include "core/io/sheets/source_table.hpp"

#include "core/io/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace switchyard {
namespace {

/// Text that is not valid stays as it is.
std::string mappedText(std::string_view text, int options) {
    utf8proc_uint8_t* mapped = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &mapped,
                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, std::free);
    return size < 0 ? std::string(text) : std::string(mapped, mapped + size);
}

} // namespace

std::string composedText(std::string text) {
    if (std::ranges::all_of(text, isAscii))
        return text;
    return mappedText(text, 0);
}

std::string foldedText(std::string_view text) {
    return std::ranges::all_of(text, isAscii)
               ? lowerCase(text)
               : mappedText(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
}

} // namespace switchyard
