#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace switchyard {

/// One `--set` key of an algorithm or generator. Forms and help texts are made from these.
struct Parameter {
    enum class Kind { Integer, Real, Choice };

    std::string key;
    std::string label; ///< Plain words first, with the symbol beside them: "Cooling factor (r)".
    std::string help;
    Kind kind = Kind::Integer;
    std::string defaultValue;         ///< For a number, "auto" means that it is taken from the problem.
    std::vector<std::string> choices; ///< A switch is the choice of "on" and "off".
    double minimum = 0;
    double maximum = std::numeric_limits<int>::max();
};

/// Values as the user typed them, by key.
using SettingValues = std::map<std::string, std::string>;

/// Splits each "KEY=VALUE". Throws InputError.
SettingValues parseAssignments(std::span<const std::string> assignments);

/// Checked values for a list of parameters, with the defaults filled in.
class Settings {
public:
    Settings() = default;
    /// Throws InputError for an unknown key or a bad value. `owner` names whose keys they are.
    Settings(std::span<const Parameter> parameters, const SettingValues& given, const std::string& owner);

    const std::string& text(const std::string& key) const;
    bool isOn(const std::string& key) const { return text(key) == "on"; }
    /// The number, or `automatic` if the value is "auto".
    double real(const std::string& key, double automatic = 0) const;
    std::int64_t integer(const std::string& key, std::int64_t automatic = 0) const;
    /// The number, or nothing if the value is "auto".
    template <class Number>
    std::optional<Number> given(const std::string& key) const {
        return text(key) == "auto" ? std::nullopt : std::optional(static_cast<Number>(real(key)));
    }

private:
    SettingValues values_;
};

} // namespace switchyard
