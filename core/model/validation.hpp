#pragma once

#include "core/model/scenario.hpp"

#include <span>

namespace switchyard {

/// Operations × cycles beyond which a scenario is refused.
inline constexpr std::int64_t maxTasks = 5'000'000;

/// Where in a scenario something is. Indices that do not apply are -1.
struct Place {
    int processor = -1;
    int job = -1;
    int operation = -1;
    int link = -1;
    int sameOrder = -1;
    int calendar = -1;

    bool operator==(const Place&) const = default;
};

/// Something that keeps a scenario from being solved.
struct Flaw {
    Place place;
    std::string message; ///< Place and cause: "job J3, operation drill: no processor 'M9'".
};

/// The scenario's flaws in file order, up to a thousand.
std::vector<Flaw> validate(const Scenario& scenario);

/// Throws InputError with the first flaws, if there are any.
void requireValid(const Scenario& scenario);
/// Throws InputError if a disturbance names nothing in the scenario.
void requireValid(const Scenario& scenario, std::span<const Disturbance> disturbances);

} // namespace switchyard
