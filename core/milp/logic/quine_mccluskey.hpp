#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace switchyard::milp {

/// Functions of up to this many variables are minimized at all.
inline constexpr int mostMinimizedBits = 12;
/// Up to this many variables the cover has the least number of products; beyond, it is greedy.
inline constexpr int mostExactBits = 7;

/// A product of literals over the bits of a code: it holds where (code & mask) == value.
struct Product {
    std::uint32_t mask;
    std::uint32_t value;

    bool holds(int code) const { return (static_cast<std::uint32_t>(code) & mask) == value; }
    /// The first variable is the highest bit: "0-1" is not w1, and w3.
    std::string toString(int bits) const;
    bool operator==(const Product&) const = default;
};

/// The products that imply the function and cannot be shortened.
std::vector<Product> primeImplicants(int bits, std::span<const int> ones, std::span<const int> dontCares);

/// A short sum of products that holds for the codes in `ones`, and otherwise only for some `dontCares`.
std::vector<Product> minimizeFunction(int bits, std::span<const int> ones, std::span<const int> dontCares);

} // namespace switchyard::milp
