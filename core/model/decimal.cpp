#include "core/model/decimal.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace switchyard {
namespace {

enum class NumberFault { None, NotANumber, TooPrecise, TooLarge };

bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+'))
        text.remove_prefix(1);
    return negative;
}

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

NumberFault readMillionths(std::string_view text, std::int64_t& millionths) {
    const bool negative = takeSign(text);
    std::string digits(takeDigits(text));
    std::int64_t shift = 6;
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        const std::string_view fraction = takeDigits(text);
        digits += fraction;
        shift -= std::ssize(fraction);
    }
    if (text.starts_with('e') || text.starts_with('E')) {
        text.remove_prefix(1);
        const bool down = takeSign(text);
        const std::string_view power = takeDigits(text);
        int exponent = 0;
        if (std::from_chars(power.data(), power.data() + power.size(), exponent).ec != std::errc())
            return NumberFault::NotANumber;
        shift += down ? -exponent : exponent;
    }
    if (digits.empty() || !text.empty())
        return NumberFault::NotANumber;

    for (; digits.ends_with('0'); ++shift)
        digits.pop_back();
    digits.erase(0, digits.find_first_not_of('0'));
    millionths = 0;
    if (digits.empty())
        return NumberFault::None;
    if (shift < 0)
        return NumberFault::TooPrecise;
    if (std::ssize(digits) + shift > 19)
        return NumberFault::TooLarge;
    digits.append(static_cast<std::size_t>(shift), '0');
    if (std::from_chars(digits.data(), digits.data() + digits.size(), millionths).ec != std::errc() ||
        millionths > Decimal::limit * Decimal::scale)
        return NumberFault::TooLarge;
    if (negative)
        millionths = -millionths;
    return NumberFault::None;
}

} // namespace

Decimal Decimal::nearest(double value) {
    if (!(std::abs(value) <= static_cast<double>(limit)))
        throw InputError(fmt::format("{} is beyond the limit of {}", value, limit));
    return fromMillionths(std::llround(value * scale));
}

Decimal Decimal::parse(std::string_view text) {
    std::int64_t millionths = 0;
    const NumberFault fault = readMillionths(text, millionths);
    if (fault == NumberFault::NotANumber)
        throw InputError(fmt::format("'{}' is not a number", text));
    if (fault == NumberFault::TooPrecise)
        throw InputError(fmt::format("{} has more than 6 decimal places", text));
    if (fault == NumberFault::TooLarge)
        throw InputError(fmt::format("{} is beyond the limit of {}", text, limit));
    return fromMillionths(millionths);
}

std::optional<Decimal> Decimal::tryParse(std::string_view text) {
    std::int64_t millionths = 0;
    if (readMillionths(text, millionths) != NumberFault::None)
        return std::nullopt;
    return fromMillionths(millionths);
}

std::string Decimal::toString() const {
    if (millionths_ % scale == 0)
        return std::to_string(millionths_ / scale);
    const std::int64_t magnitude = std::abs(millionths_);
    std::string text =
        fmt::format("{}{}.{:06}", millionths_ < 0 ? "-" : "", magnitude / scale, magnitude % scale);
    text.erase(text.find_last_not_of('0') + 1);
    return text;
}

std::string formatNumber(double value) {
    if (!std::isfinite(value))
        return fmt::format("{}", value);
    // Sums of doubles are good to about thirteen digits.
    const int wholeDigits = std::abs(value) < 1 ? 1 : static_cast<int>(std::log10(std::abs(value))) + 1;
    std::string text = fmt::format("{:.{}f}", value, std::max(1, std::min(9, 13 - wholeDigits)));
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return text == "-0" ? "0" : text;
}

} // namespace switchyard
