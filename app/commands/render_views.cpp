#include "app/commands/render_views.hpp"

namespace switchyard {

std::vector<RenderView> renderViews() {
    std::vector<RenderView> views;
    return views;
}

} // namespace switchyard
