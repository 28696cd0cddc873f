#pragma once

#include "app/commands/render_views.hpp"

namespace switchyard {

/// The figures of the Period and Stability tabs.
std::vector<RenderView> periodRenderViews();

} // namespace switchyard
