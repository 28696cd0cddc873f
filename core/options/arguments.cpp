#include "core/options/arguments.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>

#include <charconv>

namespace switchyard {
namespace {

template <class Number>
std::optional<Number> wholeTextAs(const std::string& text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

} // namespace

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
    return has(name) ? values_.at(name).back() : fallback;
}

std::vector<std::string> Arguments::all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least,
                                               std::int64_t most) const {
    if (!has(name))
        return std::nullopt;
    const auto value = wholeTextAs<std::int64_t>(text(name));
    if (!value || *value < least || *value > most)
        throw InputError(
            fmt::format("{} takes a whole number from {} to {}, not '{}'", name, least, most, text(name)));
    return value;
}

std::optional<double> Arguments::real(const std::string& name) const {
    if (!has(name))
        return std::nullopt;
    const auto value = wholeTextAs<double>(text(name));
    if (!value || !(*value >= 0))
        throw InputError(fmt::format("{} takes a number from 0 on, such as 2.5, not '{}'", name, text(name)));
    return value;
}

} // namespace switchyard
