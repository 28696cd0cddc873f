#pragma once

#include "app/commands/render_views.hpp"

namespace switchyard {

RenderView timeDistanceRenderView();
RenderView controlRenderView();

} // namespace switchyard
