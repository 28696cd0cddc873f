#pragma once

#include "core/io/json_value.hpp"
#include "core/model/decimal.hpp"

#include <initializer_list>
#include <optional>

namespace switchyard {

/// Reads a JSON value as the type that a format expects. Each InputError names the place: "job J3, due: …".
/// A reader refers to its value and to the reader that it came from, so both must outlive it.
class JsonReader {
public:
    explicit JsonReader(const JsonValue& value) : value_(&value) {}
    /// An element without its list. In messages it is called `noun` with its number.
    JsonReader(const JsonValue& value, std::string_view noun, std::size_t number)
        : value_(&value), noun_(noun), number_(number) {}

    const JsonValue& value() const { return *value_; }
    bool is(JsonValue::Kind kind) const { return value_->kind == kind; }
    [[noreturn]] void fail(const std::string& cause) const;

    const std::string& text() const;
    bool boolean() const;
    Decimal decimal() const;
    double real() const;
    int integer() const;

    /// The member, unless it is absent or null.
    std::optional<JsonReader> optional(std::string_view key) const;
    JsonReader required(std::string_view key) const;
    /// Like optional(), for a key that came with this version of the format. Fails if the file's is older.
    std::optional<JsonReader> optionalSince(int version, std::string_view key) const;
    /// Fails on any key but these.
    void allowOnly(std::initializer_list<std::string_view> keys) const;
    /// Fails on a key that looks like a misspelling of one of these; other programs' keys pass.
    void refuseMisspelt(std::initializer_list<std::string_view> keys) const;
    /// Fails unless `format` is as given and `version` is at most `newest`.
    void requireFormat(std::string_view format, int newest) const;

    std::vector<JsonReader> members() const;
    /// The list's elements. In messages each is called `noun` with its id or its number.
    std::vector<JsonReader> elements(std::string_view noun = {}) const;

    template <class Read>
    auto list(Read read, std::string_view noun = {}) const {
        std::vector<std::decay_t<decltype(read(*this))>> result;
        result.reserve(value_->items.size());
        for (const JsonReader& element : elements(noun))
            result.push_back(read(element));
        return result;
    }

private:
    JsonReader(const JsonValue& value, const JsonReader* parent, std::string_view noun = {})
        : value_(&value), parent_(parent), noun_(noun) {}

    void expect(JsonValue::Kind kind) const;
    void checkKeys(std::initializer_list<std::string_view> keys, bool allowForeign) const;
    std::string place() const;

    const JsonValue* value_;
    const JsonReader* parent_ = nullptr;
    std::string_view noun_;
    std::size_t number_ = 0;
};

} // namespace switchyard
