#include "core/solve/portfolio.hpp"

#include "core/search/warm_start.hpp"

namespace switchyard {

void solveAutomatically(const Run& run) {
    searchBySuitedHeuristic(run);
}

} // namespace switchyard
