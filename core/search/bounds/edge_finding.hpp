#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// A task on a resource, which must run within its window.
struct WindowedTask {
    Time open;
    Time close;
    Time duration;
    Time newOpen; ///< The result.
    int node;
    Time endFromHere = 0; ///< Scratch.
};

/// Finds the tasks that must come after a whole set of others, and opens their windows later (Nuijten's
/// quadratic algorithm). It reorders the tasks. Returns false if some set does not fit its window.
bool findEdges(std::span<WindowedTask> tasks);

} // namespace switchyard
