#include "app/commands/render_views.hpp"

#include "app/commands/render_gantt.hpp"
#include "app/commands/render_model.hpp"

namespace switchyard {

std::vector<RenderView> renderViews() {
    std::vector<RenderView> views;
    views.push_back(ganttRenderView());
    views.push_back(modelRenderView());
    return views;
}

} // namespace switchyard
