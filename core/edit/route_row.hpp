#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// A job's routes from left to right, on a grid of columns and lanes. It suits any job, finished or not.
struct RouteRow {
    explicit RouteRow(const Job& job);

    /// An operation at one place in the routes. Its modes take a lane each, from `lane` down.
    struct Step {
        int operation;
        int column = 0;
        int lane = 0;
        int lanes = 1;
    };
    /// `to` can follow `from`. Both are positions in `steps`.
    struct Join {
        int from;
        int to;
        std::vector<int> via; ///< Its lane in each column that it passes.
    };

    std::vector<Step>
        steps; ///< An operation comes again for each route that has it elsewhere than the first.
    std::vector<Join> joins;
    int columns = 0;
    int lanes = 1;
};

} // namespace switchyard
