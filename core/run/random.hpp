#pragma once

#include <cstdint>
#include <utility>

namespace switchyard {

/// A fast seeded generator (SplitMix64). Unlike <random>'s distributions, it gives the same draws everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
    /// Uniform in 0 … count − 1.
    int below(std::size_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
    /// Uniform in low … high.
    int between(int low, int high) { return low + below(static_cast<std::size_t>(high - low) + 1); }
    /// Uniform in [0, 1).
    double unit() { return static_cast<double>(next() >> 11) * 0x1.0p-53; }
    bool chance(double probability) { return unit() < probability; }

    template <class Items>
    auto& pick(Items& items) {
        return items[below(items.size())];
    }
    template <class Items>
    void shuffle(Items& items) {
        for (std::size_t i = items.size(); i > 1; --i)
            std::swap(items[i - 1], items[below(i)]);
    }

private:
    std::uint64_t state_;
};

} // namespace switchyard
