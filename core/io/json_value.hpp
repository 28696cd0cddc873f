#pragma once

#include <array>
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

/// A text may hold this many values, each of which takes about 100 bytes in the tree.
inline constexpr std::size_t maxJsonValues = 40'000'000;

/// What a quick pass over a JSON text finds, without building anything.
struct JsonCensus {
    std::size_t values = 0; ///< At most.
    std::array<std::size_t, 8> objectsAtDepth{};
};

JsonCensus takeCensus(std::string_view text);

/// Throws InputError with the line and column, or for a key that an object has twice.
JsonValue parseJson(std::string_view text);

/// The text as a JSON string, with its quotes.
std::string quoteJson(std::string_view text);

} // namespace switchyard
