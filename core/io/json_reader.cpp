#include "core/io/json_reader.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace switchyard {

std::string JsonReader::place() const {
    if (parent_ == nullptr)
        return number_ == 0 ? "" : fmt::format("{} {}", noun_, number_);
    std::string own = value_->key;
    const JsonReader* outer = parent_;
    if (parent_->is(JsonValue::Kind::List)) {
        const JsonValue* id = value_->find("id");
        const bool hasId = id != nullptr && id->kind == JsonValue::Kind::Text && !id->text.empty();
        own = fmt::format("{} {}", noun_.empty() ? "entry" : noun_,
                          hasId ? id->text : std::to_string(value_ - parent_->value_->items.data() + 1));
        // "job J3" says all that "jobs" would.
        if (!noun_.empty() && !parent_->value_->key.empty() && parent_->parent_ != nullptr)
            outer = parent_->parent_;
    }
    const std::string before = outer->place();
    return before.empty() ? own : before + ", " + own;
}

void JsonReader::fail(const std::string& cause) const {
    const std::string where = place();
    throw InputError(where.empty() ? cause : where + ": " + cause);
}

void JsonReader::expect(JsonValue::Kind kind) const {
    constexpr std::array names{"null", "true or false", "a number", "text in quotes", "a list", "an object"};
    constexpr std::size_t longestShown = 40;
    if (is(kind))
        return;
    const bool isShort =
        !is(JsonValue::Kind::List) && !is(JsonValue::Kind::Object) && value_->text.size() <= longestShown;
    fail(fmt::format("expected {}, but found {}", names[static_cast<int>(kind)],
                     isShort ? value_->dump() : names[static_cast<int>(value_->kind)]));
}

const std::string& JsonReader::text() const {
    expect(JsonValue::Kind::Text);
    return value_->text;
}

bool JsonReader::boolean() const {
    expect(JsonValue::Kind::Boolean);
    return value_->text == "true";
}

Decimal JsonReader::decimal() const {
    expect(JsonValue::Kind::Number);
    try {
        return Decimal::parse(value_->text);
    } catch (const InputError& error) {
        fail(error.what());
    }
}

double JsonReader::real() const {
    expect(JsonValue::Kind::Number);
    double result = 0;
    std::from_chars(value_->text.data(), value_->text.data() + value_->text.size(), result);
    return result;
}

int JsonReader::integer() const {
    constexpr std::int64_t largest = 1'000'000'000;
    const std::int64_t millionths = decimal().millionths();
    if (millionths % Decimal::scale != 0)
        fail(value_->text + " is not a whole number");
    if (std::abs(millionths / Decimal::scale) > largest)
        fail(fmt::format("{} is beyond the limit of {}", value_->text, largest));
    return static_cast<int>(millionths / Decimal::scale);
}

std::optional<JsonReader> JsonReader::optional(std::string_view key) const {
    expect(JsonValue::Kind::Object);
    const JsonValue* member = value_->find(key);
    if (member == nullptr || member->kind == JsonValue::Kind::Null)
        return std::nullopt;
    return JsonReader(*member, this);
}

JsonReader JsonReader::required(std::string_view key) const {
    if (const auto member = optional(key))
        return *member;
    fail(fmt::format("the key '{}' is missing", key));
}

std::optional<JsonReader> JsonReader::optionalSince(int version, std::string_view key) const {
    const std::optional<JsonReader> member = optional(key);
    if (!member)
        return member;
    const JsonReader* root = this;
    while (root->parent_ != nullptr)
        root = root->parent_;
    if (const int own = root->required("version").integer(); own < version)
        fail(fmt::format(
            R"(the key '{0}' needs format version {1}, but the file has {2}; write "version": {1})", key,
            version, own));
    return member;
}

void JsonReader::checkKeys(std::initializer_list<std::string_view> keys, bool allowForeign) const {
    expect(JsonValue::Kind::Object);
    for (const JsonValue& member : value_->items) {
        if (std::ranges::find(keys, member.key) != keys.end())
            continue;
        const std::string hint = suggestion(member.key, std::vector<std::string>(keys.begin(), keys.end()));
        if (!hint.empty())
            fail(fmt::format("unknown key '{}'{}", member.key, hint));
        if (!allowForeign)
            fail(fmt::format("unknown key '{}'; the keys here are {}", member.key, fmt::join(keys, ", ")));
    }
}

void JsonReader::allowOnly(std::initializer_list<std::string_view> keys) const {
    checkKeys(keys, false);
}

void JsonReader::refuseMisspelt(std::initializer_list<std::string_view> keys) const {
    checkKeys(keys, true);
}

void JsonReader::requireFormat(std::string_view format, int newest) const {
    refuseMisspelt({"format", "version"});
    if (const JsonReader given = required("format"); given.text() != format)
        given.fail(fmt::format("expected \"{}\", but found {}", format, given.value().dump()));
    const int version = required("version").integer();
    if (version > newest)
        fail(fmt::format(
            "the file has format version {}, which is newer than this Switchyard reads (version {}); "
            "update Switchyard to open it",
            version, newest));
    if (version < 1)
        fail(fmt::format("there is no format version {}", version));
}

std::vector<JsonReader> JsonReader::members() const {
    expect(JsonValue::Kind::Object);
    std::vector<JsonReader> readers;
    for (const JsonValue& member : value_->items)
        readers.push_back({member, this});
    return readers;
}

std::vector<JsonReader> JsonReader::elements(std::string_view noun) const {
    expect(JsonValue::Kind::List);
    std::vector<JsonReader> readers;
    readers.reserve(value_->items.size());
    for (const JsonValue& element : value_->items)
        readers.push_back({element, this, noun});
    return readers;
}

} // namespace switchyard
