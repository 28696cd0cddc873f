#include "core/search/walk.hpp"

#include "core/search/mixed_walk.hpp"
#include "core/search/rigid/rigid_walk.hpp"

namespace switchyard {

std::unique_ptr<Walk> makeWalk(const Problem& problem) {
    if (problem.traits.isShop())
        return std::make_unique<MixedWalk>(problem);
    if (std::optional<RigidShop> shop = RigidShop::of(problem))
        return std::make_unique<RigidWalk>(problem, std::move(*shop));
    return std::make_unique<EventWalk>(problem);
}

} // namespace switchyard
