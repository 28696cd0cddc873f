#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

namespace switchyard {

/// Finds processors, jobs or operations by id in constant time. The items must outlive it.
class NameIndex {
public:
    template <class Item>
    explicit NameIndex(const std::vector<Item>& items) {
        positions_.reserve(items.size());
        for (std::size_t i = 0; i < items.size(); ++i)
            positions_.emplace(items[i].id, static_cast<int>(i));
    }

    /// The position of the first item with this id, or -1.
    int find(std::string_view id) const {
        const auto entry = positions_.find(id);
        return entry == positions_.end() ? -1 : entry->second;
    }

private:
    std::unordered_map<std::string_view, int> positions_;
};

} // namespace switchyard
