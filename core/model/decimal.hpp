#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace switchyard {

/// An exact number with six decimal places: 0.1 + 0.2 is 0.3.
class Decimal {
public:
    static constexpr std::int64_t scale = 1'000'000;
    /// The largest magnitude that is read. Sums of a few such numbers still fit.
    static constexpr std::int64_t limit = 1'000'000'000'000;

    constexpr Decimal() = default;
    constexpr Decimal(std::int64_t whole) : millionths_(whole * scale) {}
    constexpr Decimal(int whole) : millionths_(whole * scale) {}
    Decimal(double) = delete;

    static constexpr Decimal fromMillionths(std::int64_t millionths) {
        Decimal result;
        result.millionths_ = millionths;
        return result;
    }
    /// Rounds to six places. Throws InputError beyond the limit.
    static Decimal nearest(double value);
    /// Reads "12", "-0.25" or "1e3". Throws InputError with the cause.
    static Decimal parse(std::string_view text);
    static std::optional<Decimal> tryParse(std::string_view text);

    constexpr std::int64_t millionths() const { return millionths_; }
    constexpr double toDouble() const { return static_cast<double>(millionths_) / scale; }
    /// The shortest exact text, without an exponent.
    std::string toString() const;

    constexpr auto operator<=>(const Decimal&) const = default;
    constexpr Decimal operator-() const { return fromMillionths(-millionths_); }
    constexpr Decimal& operator+=(Decimal other) { return *this = *this + other; }
    friend constexpr Decimal operator+(Decimal a, Decimal b) {
        return fromMillionths(a.millionths_ + b.millionths_);
    }
    friend constexpr Decimal operator-(Decimal a, Decimal b) { return a + -b; }
    friend constexpr Decimal operator*(Decimal a, std::int64_t times) {
        return fromMillionths(a.millionths_ * times);
    }

private:
    std::int64_t millionths_ = 0;
};

/// An objective value or bound as text, free of floating-point noise: "147.75".
std::string formatNumber(double value);

} // namespace switchyard
