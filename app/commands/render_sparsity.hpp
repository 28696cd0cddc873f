#pragma once

#include "app/commands/render_views.hpp"

namespace switchyard {

RenderView sparsityRenderView();

} // namespace switchyard
