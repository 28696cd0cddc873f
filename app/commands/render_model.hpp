#pragma once

#include "app/commands/render_views.hpp"

namespace switchyard {

RenderView modelRenderView();

} // namespace switchyard
