#include "core/study/generators/registry.hpp"

#include "core/model/error.hpp"
#include "core/study/generators/families.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {

const std::vector<Generator>& generators() {
    static const std::vector<Generator> all{shopGenerator(), railwayGenerator(), terminalGenerator()};
    return all;
}

const Generator& findGenerator(std::string_view name) {
    std::vector<std::string> names;
    for (const Generator& generator : generators()) {
        if (generator.name == name)
            return generator;
        names.push_back(generator.name);
    }
    throw InputError(fmt::format("no generator '{}' (there are {}){}", name, fmt::join(names, ", "),
                                 suggestion(name, names)));
}

Scenario generate(std::string_view name, const SettingValues& settings, std::uint64_t seed) {
    const Generator& generator = findGenerator(name);
    Random random(seed);
    return generator.make(Settings(generator.parameters, settings, generator.name), random);
}

} // namespace switchyard
