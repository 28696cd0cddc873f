#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// Operation `to` can directly follow operation `from`. Both are positions in their job.
struct RouteStep {
    int from;
    int to;
    bool main; ///< It is on the job's first route.
};

/// How a job's routes run, as far as they name operations that exist.
struct RouteOutline {
    std::vector<RouteStep> steps; ///< Each once. For a job in any order: the order as listed.
    std::vector<int> entries;     ///< Where a route can begin.
    std::vector<int> exits;       ///< Where a route can end.
};

RouteOutline outlineOfRoutes(const Job& job);

/// Changes how the job's routes are given, and keeps as many of them as the new kind can express.
/// Throws InputError if a graph has too many paths to list.
void setRouteKind(Job& job, RouteKind kind);

/// Gives an operation another place in the job's order, and shifts those in between.
/// Throws InputError unless the job follows its operations as listed.
void reorderOperation(Job& job, int from, int to);

/// Takes an operation off all routes, which close the gap.
void takeOffRoutes(Job& job, int operation);

/// Drops empty and repeated routes. A job that has none left follows its operations as listed.
void tidyRoutes(Job& job);

// Drawing a route, of which `drawn` holds the operations so far. By the job's kind it becomes an alternative,
// a path of the graph or a forbidden order. Where the route cannot go, InputError is thrown.

void extendRoute(Job& job, Route& drawn, int operation);
/// Goes on to the job's next operation on `processor`, which is added if there is none. Returns it.
int extendRouteTo(Job& job, Route& drawn, const std::string& processor);
/// As much of the route as the job still has, after another edit or an undo.
Route remainsOf(const Job& job, Route drawn);

} // namespace switchyard
