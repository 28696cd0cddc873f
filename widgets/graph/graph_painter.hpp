#pragma once

#include "widgets/figure/figure.hpp"
#include "widgets/graph/graph_drawing.hpp"

#include <QTransform>

namespace switchyard {

/// The transform that shows all of the drawing in `area`, above its legend.
QTransform fitGraph(const GraphDrawing& drawing, const QRectF& area, const QFont& font,
                    bool hasLegend = true);

/// Paints the drawing through `view` into `area`, with a legend at the foot.
void paintGraph(QPainter& painter, const QRectF& area, const GraphDrawing& drawing, const QTransform& view,
                const Theme& theme, bool hasLegend = true);

Figure graphFigure(GraphDrawing drawing);

} // namespace switchyard
