#include "core/search/walk.hpp"

#include "core/search/mixed_walk.hpp"

namespace switchyard {

std::unique_ptr<Walk> makeWalk(const Problem& problem) {
    if (problem.traits.isShop())
        return std::make_unique<MixedWalk>(problem);
    return std::make_unique<EventWalk>(problem);
}

} // namespace switchyard
