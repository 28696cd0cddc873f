#pragma once

#include "widgets/figure/figure.hpp"

class QChart;
class QScatterSeries;

namespace switchyard {

/// Gives a chart's background, axes, title and legend the theme's colours and the font. Call it after
/// adding the axes.
void styleChart(QChart& chart, const Theme& theme, const QFont& font);

/// Makes the series rings, which mark on a curve what an algorithm's start found.
void styleAsStarts(QScatterSeries& rings, const QColor& color, const Theme& theme);

/// A figure that builds a chart of its own for each painting, and styles it.
Figure chartFigure(const QString& title, std::function<QChart*(const Theme&)> build,
                   QSizeF size = {720, 440});

} // namespace switchyard
