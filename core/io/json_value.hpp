#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace switchyard {

/// A JSON tree that keeps numbers as they were written, so that decimals stay exact, and keys in their order.
struct JsonValue {
    enum class Kind { Null, Boolean, Number, Text, List, Object };

    Kind kind = Kind::Null;
    std::string key;              ///< Its key, if it is a member of an object.
    std::string text;             ///< The string, or how the number, boolean or null is spelt.
    std::vector<JsonValue> items; ///< The elements or members.

    /// The member with this key, or null.
    const JsonValue* find(std::string_view name) const;
    /// Compact JSON text.
    std::string dump() const;
};

/// Lists and objects may nest this deep.
inline constexpr std::size_t maxJsonDepth = 100;

/// Throws InputError with the line and column, or for a key that an object has twice.
JsonValue parseJson(std::string_view text);

/// The text as a JSON string, with its quotes.
std::string quoteJson(std::string_view text);

} // namespace switchyard
