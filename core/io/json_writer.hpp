#pragma once

#include "core/io/json_value.hpp"

namespace switchyard {

/// Builds the text of a JSON object from values that are JSON text already.
class JsonObjectText {
public:
    /// With `newLine`, the member begins a line.
    JsonObjectText& add(std::string_view key, std::string_view json, bool newLine = false) {
        if (text_.size() > 1)
            text_ += newLine ? ",\n " : ", ";
        text_.append(quoteJson(key)).append(": ").append(json);
        return *this;
    }
    JsonObjectText& addText(std::string_view key, std::string_view text) { return add(key, quoteJson(text)); }

    std::string close() const { return text_ + '}'; }

    /// Ends a file with a list that has a line for each item. It may be huge, so it is not copied.
    template <class Items, class Write>
    std::string closeWithRows(std::string_view key, const Items& items, Write write, std::size_t indent) {
        add(key, "[", true);
        for (const auto& item : items)
            text_.append(text_.back() == '[' ? "\n" : ",\n").append(indent, ' ').append(write(item));
        return std::move(text_.append("]}\n"));
    }

private:
    std::string text_ = "{";
};

/// A JSON list of `write(item)`. With an `indent`, each item has a line of its own.
template <class Items, class Write>
std::string jsonListText(const Items& items, Write write, std::size_t indent = 0) {
    std::string text = "[";
    for (const auto& item : items) {
        if (text.size() > 1)
            text += indent > 0 ? "," : ", ";
        if (indent > 0)
            text.append("\n").append(indent, ' ');
        text += write(item);
    }
    text += ']';
    return text;
}

} // namespace switchyard
