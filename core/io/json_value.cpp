#include "core/io/json_value.hpp"

#include "core/io/json_stream.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

class JsonTreeBuilder final : public nlohmann::json::json_sax_t {
public:
    JsonValue root;
    /// If set, it takes the elements of the list that streamJsonList() describes.
    std::function<void(const JsonValue&, std::size_t)> useRow;
    std::string_view rowsKey;

    bool null() override { return add(JsonValue::Kind::Null, "null"); }
    bool boolean(bool value) override { return add(JsonValue::Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override {
        return add(JsonValue::Kind::Number, std::to_string(value));
    }
    bool number_unsigned(number_unsigned_t value) override {
        return add(JsonValue::Kind::Number, std::to_string(value));
    }
    bool number_float(number_float_t, const string_t& text) override {
        // The parser spells the decimal point as the C locale of the moment does.
        std::string spelling = text;
        std::ranges::replace(spelling, ',', '.');
        return add(JsonValue::Kind::Number, std::move(spelling));
    }
    bool string(string_t& value) override { return add(JsonValue::Kind::Text, value); }
    bool binary(binary_t&) override { return false; }
    bool start_array(std::size_t) override { return open(JsonValue::Kind::List); }
    bool start_object(std::size_t) override { return open(JsonValue::Kind::Object); }

    bool key(string_t& value) override {
        key_ = value;
        return true;
    }

    bool end_array() override {
        open_.pop_back();
        return passRowOn();
    }

    bool end_object() override {
        keys_.clear();
        for (const JsonValue& member : open_.back()->items)
            keys_.emplace_back(member.key);
        std::ranges::sort(keys_);
        if (const auto twice = std::ranges::adjacent_find(keys_); twice != keys_.end())
            throw InputError(fmt::format("{}the key '{}' appears twice", path(), *twice));
        return end_array();
    }

    bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception& error) override {
        constexpr std::size_t longestMessage = 300;
        std::string message = error.what();
        message.erase(0, message.find("] ") + 2);
        if (constexpr std::string_view prefix = "parse error at "; message.starts_with(prefix))
            message.erase(0, prefix.size());
        throw InputError("not valid JSON: " + message.substr(0, longestMessage));
    }

private:
    JsonValue& append(JsonValue::Kind kind, std::string text) {
        JsonValue& value = open_.empty() ? root : open_.back()->items.emplace_back();
        return value = {kind, std::exchange(key_, {}), std::move(text), {}};
    }

    bool add(JsonValue::Kind kind, std::string text) {
        append(kind, std::move(text));
        return passRowOn();
    }

    bool holdsRows(std::size_t depth) const {
        return useRow && depth == (rowsKey.empty() ? 0 : 1) && open_[depth]->kind == JsonValue::Kind::List &&
               open_[depth]->key == rowsKey;
    }

    /// Called when a value is complete.
    bool passRowOn() {
        if (open_.empty() || !holdsRows(open_.size() - 1))
            return true;
        if (std::cmp_greater(++rowsPassed_, maxTasks))
            throw InputError(fmt::format("the list has more than the limit of {} entries", maxTasks));
        useRow(open_.back()->items.back(), rowsPassed_);
        open_.back()->items.clear();
        return true;
    }

    bool open(JsonValue::Kind kind) {
        if (open_.size() >= maxJsonDepth)
            throw InputError(
                fmt::format("lists and objects nest beyond the limit of {} levels", maxJsonDepth));
        open_.push_back(&append(kind, {}));
        return true;
    }

    /// Where the innermost open value is: "jobs, entry 3, operations, entry 1: ".
    std::string path() const {
        std::string text;
        for (std::size_t i = 1; i < open_.size(); ++i) {
            const JsonValue& parent = *open_[i - 1];
            const std::size_t number = parent.items.size() + (holdsRows(i - 1) ? rowsPassed_ : 0);
            text += parent.kind == JsonValue::Kind::List ? fmt::format("entry {}", number) : open_[i]->key;
            text += i + 1 < open_.size() ? ", " : ": ";
        }
        return text;
    }

    std::vector<JsonValue*> open_;
    std::string key_;
    std::vector<std::string_view> keys_;
    std::size_t rowsPassed_ = 0;
};

[[noreturn]] void refuseTooManyValues() {
    throw InputError(fmt::format("the JSON has more than the limit of {} values", maxJsonValues));
}

} // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
    const auto member = std::ranges::find(items, name, &JsonValue::key);
    return kind == Kind::Object && member != items.end() ? &*member : nullptr;
}

std::string JsonValue::dump() const {
    if (kind != Kind::List && kind != Kind::Object)
        return kind == Kind::Text ? quoteJson(text) : text;
    std::string result(1, kind == Kind::List ? '[' : '{');
    for (const JsonValue& item : items) {
        if (result.size() > 1)
            result += ',';
        if (kind == Kind::Object)
            result += quoteJson(item.key) + ':';
        result += item.dump();
    }
    return result + (kind == Kind::List ? ']' : '}');
}

JsonCensus takeCensus(std::string_view text) {
    JsonCensus census{.values = 1};
    std::size_t depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char sign = text[at];
        if (sign == '"') {
            while (++at < text.size() && text[at] != '"')
                at += text[at] == '\\' ? 1 : 0;
        } else if (sign == '{' || sign == '[') {
            if (sign == '{' && depth < census.objectsAtDepth.size())
                ++census.objectsAtDepth[depth];
            ++depth;
            ++census.values;
        } else if (sign == '}' || sign == ']') {
            --depth;
        } else if (sign == ',') {
            ++census.values;
        }
    }
    return census;
}

JsonValue parseJson(std::string_view text) {
    if (text.size() > maxJsonValues && takeCensus(text).values > maxJsonValues)
        refuseTooManyValues();
    JsonTreeBuilder builder;
    nlohmann::json::sax_parse(text, &builder);
    return std::move(builder.root);
}

JsonValue streamJsonList(std::string_view text, std::string_view key,
                         const std::function<void(const JsonValue&, std::size_t)>& use) {
    if (text.size() > maxJsonValues) {
        constexpr std::size_t valuesInRow = 7;
        const JsonCensus census = takeCensus(text);
        const std::size_t rows = std::min<std::size_t>(maxTasks, census.objectsAtDepth[key.empty() ? 1 : 2]);
        if (census.values > maxJsonValues + valuesInRow * rows)
            refuseTooManyValues();
    }
    JsonTreeBuilder builder;
    builder.useRow = use;
    builder.rowsKey = key;
    nlohmann::json::sax_parse(text, &builder);
    return std::move(builder.root);
}

std::string quoteJson(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; }))
        return '"' + std::string(text) + '"';
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace switchyard
