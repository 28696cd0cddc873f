#pragma once

#include "core/model/scenario.hpp"
#include "core/run/random.hpp"
#include "core/run/settings.hpp"

#include <functional>

namespace switchyard {

/// Makes scenarios of one family.
struct Generator {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    /// Throws InputError if the settings do not go together.
    std::function<Scenario(const Settings&, Random&)> make;
};

/// Every generator, in the order in which users see them.
const std::vector<Generator>& generators();

/// Throws InputError for an unknown name.
const Generator& findGenerator(std::string_view name);

/// The same scenario for the same arguments. Throws InputError for an unknown name or a bad setting.
Scenario generate(std::string_view name, const SettingValues& settings = {}, std::uint64_t seed = 1);

} // namespace switchyard
