#include "app/commands/render_views.hpp"

#include "app/commands/render_gantt.hpp"

namespace switchyard {

std::vector<RenderView> renderViews() {
    std::vector<RenderView> views;
    views.push_back(ganttRenderView());
    return views;
}

} // namespace switchyard
