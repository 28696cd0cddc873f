#pragma once

#include "core/control/session.hpp"
#include "widgets/figure/figure.hpp"

namespace switchyard {

/// What the delays are expected to cost at each step up to `time`, with control and without.
Figure delayChartFigure(const ControlSession& session, double time);
/// The seconds that each step up to `time` took.
Figure solveTimeFigure(const ControlSession& session, double time);

} // namespace switchyard
