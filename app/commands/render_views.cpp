#include "app/commands/render_views.hpp"

#include "app/commands/render_control.hpp"
#include "app/commands/render_gantt.hpp"
#include "app/commands/render_model.hpp"
#include "app/commands/render_period.hpp"
#include "app/commands/render_sparsity.hpp"

namespace switchyard {

std::vector<RenderView> renderViews() {
    std::vector<RenderView> views;
    views.push_back(ganttRenderView());
    views.push_back(modelRenderView());
    views.push_back(routesRenderView());
    views.push_back(timeDistanceRenderView());
    views.push_back(controlRenderView());
    views.push_back(graphRenderView());
    views.push_back(sparsityRenderView());
    for (RenderView& view : periodRenderViews())
        views.push_back(std::move(view));
    return views;
}

} // namespace switchyard
