#pragma once

#include <QPainter>

namespace switchyard {

/// A small clock face, which tells a duration from a name. It fills a square of side `size`.
inline void drawClockSign(QPainter& painter, QPointF centre, double size) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(painter.pen().color(), size / 8));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, size / 2, size / 2);
    painter.drawLine(centre, centre - QPointF(0, 0.32 * size));
    painter.drawLine(centre, centre + QPointF(0.26 * size, 0));
    painter.restore();
}

} // namespace switchyard
