#include "core/search/walk.hpp"

#include "core/search/general/event_walk.hpp"
#include "core/search/shop/shop_walk.hpp"

namespace switchyard {

std::unique_ptr<Walk> makeWalk(const Problem& problem) {
    if (problem.traits.isShop())
        return std::make_unique<ShopWalk>(problem);
    return std::make_unique<EventWalk>(problem);
}

} // namespace switchyard
