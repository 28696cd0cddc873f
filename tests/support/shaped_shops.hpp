#pragma once

#include "core/model/scenario.hpp"

// Seeded scenarios of the shapes that have searches of their own.

namespace switchyard::test {

enum class Shape { JobShop, FlowLine, BlockingLine, NoWaitLine, Machines, Project, Factory };

/// For the makespan, but a factory is for tardiness. `size` counts machines, stations or pools.
Scenario shapedShop(Shape shape, int jobs, int size, std::uint64_t seed = 1);

/// Adds a seeded mix of features that leave the shape as it is: limits, closed time, setups and other
/// objectives.
void addVariety(Scenario& scenario, std::uint64_t seed);

} // namespace switchyard::test
