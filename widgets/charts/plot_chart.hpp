#pragma once

#include "core/study/plot.hpp"
#include "widgets/figure/figure.hpp"

class QChart;

namespace switchyard {

/// A new chart of the plot, still to be styled.
QChart* buildPlotChart(const Plot& plot, const Theme& theme);

/// Where a point is drawn, in the values of the chart's axes.
QPointF placeInPlot(const Plot& plot, int series, const Plot::Point& point);

Figure plotFigure(Plot plot);

} // namespace switchyard
