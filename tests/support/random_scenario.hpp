#pragma once

#include "core/model/scenario.hpp"

namespace switchyard::test {

struct ScenarioShape {
    int jobs = 3;       ///< At most; so are the others.
    int operations = 3; ///< In a job.
    int processors = 3;
    int cycles = 2;
    int tasks = 7;      ///< Operations × cycles. Brute force manages about 8.
    bool rich = true;   ///< With the features that need circuits or windows.
    bool plant = false; ///< With those of version 2 as well.
};

/// A valid scenario with a seeded mix of the format's features. It may be infeasible.
Scenario randomScenario(std::uint64_t seed, const ScenarioShape& shape = {});

} // namespace switchyard::test
