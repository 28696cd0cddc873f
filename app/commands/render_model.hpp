#pragma once

#include "app/commands/render_views.hpp"

namespace switchyard {

RenderView modelRenderView();
RenderView routesRenderView();

} // namespace switchyard
