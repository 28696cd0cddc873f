#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace switchyard {

/// Until when pairs of numbers are forbidden: "a before b", or a task in a mode. It is a hash table of fixed
/// size that forgets on collision, so its memory does not grow with the square of the problem.
class TabuList {
public:
    void forbid(int a, int b, std::int64_t until) { entries_[slot(key(a, b))] = {key(a, b), until}; }

    /// The step until which the pair is forbidden, or 0.
    std::int64_t expiry(int a, int b) const {
        const Entry& entry = entries_[slot(key(a, b))];
        return entry.key == key(a, b) ? entry.until : 0;
    }

    void clear() { std::ranges::fill(entries_, Entry{}); }

    /// Stands for a mode, as the second of a pair.
    static int modeKey(int mode) { return -2 - mode; }

private:
    static constexpr int bits = 12;

    struct Entry {
        std::uint64_t key = 0;
        std::int64_t until = 0;
    };

    static std::uint64_t key(int a, int b) {
        return std::uint64_t{static_cast<std::uint32_t>(a)} << 32 | static_cast<std::uint32_t>(b);
    }
    static std::size_t slot(std::uint64_t key) { return (key * 0x9E3779B97F4A7C15) >> (64 - bits); }

    std::vector<Entry> entries_ = std::vector<Entry>(std::size_t{1} << bits);
};

} // namespace switchyard
