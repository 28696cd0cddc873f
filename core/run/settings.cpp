#include "core/run/settings.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

namespace switchyard {
namespace {

std::optional<double> readSettingNumber(const std::string& text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

/// What the parameter expects, if `value` is not that.
std::optional<std::string> unmetExpectation(const Parameter& parameter, const std::string& value) {
    if (value == parameter.defaultValue || std::ranges::count(parameter.choices, value) > 0)
        return std::nullopt;
    if (parameter.kind == Parameter::Kind::Choice)
        return fmt::format("one of {}", fmt::join(parameter.choices, ", "));
    const bool isWhole = parameter.kind == Parameter::Kind::Integer;
    const std::optional<double> number = readSettingNumber(value);
    if (number && *number >= parameter.minimum && *number <= parameter.maximum &&
        (!isWhole || *number == std::floor(*number)))
        return std::nullopt;
    return fmt::format("a {}number from {} to {}", isWhole ? "whole " : "", parameter.minimum,
                       parameter.maximum);
}

} // namespace

SettingValues parseAssignments(std::span<const std::string> assignments) {
    SettingValues values;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos || equals == 0)
            throw InputError(fmt::format("the setting '{}' is not of the form KEY=VALUE", assignment));
        values[assignment.substr(0, equals)] = assignment.substr(equals + 1);
    }
    return values;
}

Settings::Settings(std::span<const Parameter> parameters, const SettingValues& given,
                   const std::string& owner) {
    std::vector<std::string> keys;
    for (const Parameter& parameter : parameters) {
        keys.push_back(parameter.key);
        values_[parameter.key] = parameter.defaultValue;
    }
    for (const auto& [key, value] : given) {
        const auto parameter = std::ranges::find(parameters, key, &Parameter::key);
        if (parameter == parameters.end()) {
            std::string hint = suggestion(key, keys);
            if (hint.empty())
                hint = keys.empty() ? "; it has none" : fmt::format("; it has {}", fmt::join(keys, ", "));
            throw InputError(fmt::format("{} has no setting '{}'{}", owner, key, hint));
        }
        if (const auto expected = unmetExpectation(*parameter, value))
            throw InputError(
                fmt::format("{}, setting {}: expected {}, but found '{}'", owner, key, *expected, value));
        values_[key] = value;
    }
}

const std::string& Settings::text(const std::string& key) const {
    return values_.at(key);
}

double Settings::real(const std::string& key, double automatic) const {
    return readSettingNumber(text(key)).value_or(automatic);
}

std::int64_t Settings::integer(const std::string& key, std::int64_t automatic) const {
    const std::optional<double> number = readSettingNumber(text(key));
    return number ? static_cast<std::int64_t>(*number) : automatic;
}

} // namespace switchyard
