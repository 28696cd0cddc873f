#include "core/model/error.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace switchyard {
namespace {

bool sameLetter(char a, char b) {
    return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Edits from `a` to `b`, ignoring case; swapping two neighbours is one edit.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::swap(older, previous);
        std::swap(previous, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = sameLetter(a[i - 1], b[j - 1]) ? 0 : 1;
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && sameLetter(a[i - 1], b[j - 2]) && sameLetter(a[i - 2], b[j - 1]))
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string suggestion(std::string_view given, std::span<const std::string> known) {
    constexpr std::size_t longestCompared = 64;
    constexpr std::size_t mostCompared = 2000;
    if (given.size() > longestCompared)
        return {};
    const std::string* nearest = nullptr;
    std::size_t allowed = 1 + given.size() / 4;
    for (const std::string& name : known.first(std::min(known.size(), mostCompared))) {
        if (name.size() > given.size() + allowed)
            continue;
        const std::size_t distance = editDistance(given, name);
        if (distance <= allowed && distance < std::max(given.size(), name.size())) {
            nearest = &name;
            allowed = distance;
        }
    }
    return nearest != nullptr ? "; did you mean '" + *nearest + "'?" : "";
}

} // namespace switchyard
