#pragma once

#include "app/cli/command.hpp"
#include "widgets/figure/figure.hpp"

namespace switchyard {

/// A figure that `render --view` draws.
struct RenderView {
    std::string name;
    std::string summary;
    /// Reads its input with readScenario(), readOrSolveSchedule() and the like.
    std::function<Figure(const Arguments&)> draw;
    Options options; ///< Those that only this view takes.
};

/// The first is the default.
std::vector<RenderView> renderViews();

RenderView graphRenderView();

} // namespace switchyard
