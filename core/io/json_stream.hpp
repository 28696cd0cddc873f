#pragma once

#include "core/io/json_reader.hpp"
#include "core/model/error.hpp"

#include <functional>

namespace switchyard {

/// Like parseJson(), but each element of the root's list `key`, or of the root itself if the key is empty,
/// goes to `use` with its number from 1 and is left out of the tree.
JsonValue streamJsonList(std::string_view text, std::string_view key,
                         const std::function<void(const JsonValue&, std::size_t)>& use);

/// A JSON text with a row for each task. As a tree, the rows would take ten times the room of their items.
template <class Item>
class JsonRows {
public:
    /// In messages a row is called `noun` with its number.
    template <class Read>
    JsonRows(std::string_view text, std::string_view key, std::string_view noun, const Read& read) {
        rest_ = streamJsonList(text, key, [&](const JsonValue& row, std::size_t number) {
            try {
                if (!fault_)
                    items_.push_back(read(JsonReader(row, noun, number)));
            } catch (const InputError& error) {
                fault_ = error.what();
            }
        });
    }

    /// All but the rows.
    const JsonValue& rest() const { return rest_; }
    /// Throws the first fault in a row. That waits until here, since a wrong format or version, wherever it
    /// stands in the text, is the better explanation.
    std::vector<Item> take() {
        if (fault_)
            throw InputError(*fault_);
        return std::move(items_);
    }

private:
    JsonValue rest_;
    std::vector<Item> items_;
    std::optional<std::string> fault_;
};

} // namespace switchyard
