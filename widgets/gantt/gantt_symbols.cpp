#include "widgets/gantt/gantt_symbols.hpp"

#include <QPainter>

namespace switchyard::gantt {
namespace {

QRectF middleBand(const QRectF& box, double share) {
    const double inset = std::floor(box.height() * (1 - share) / 2);
    return box.adjusted(0, inset, 0, -inset);
}

/// Lines of its own, since Qt's SVG has neither clipping nor dependable patterns.
void hatch(QPainter& painter, const QRectF& box, const QColor& color, int spacing) {
    QList<QLineF> lines;
    for (int offset = spacing / 2; offset < box.width() + box.height(); offset += spacing) {
        const double cutBelow = std::max(0.0, box.height() - offset);
        const double cutAbove = std::max(0.0, offset - box.width());
        lines.append({box.left() + offset - box.height() + cutBelow, box.bottom() - cutBelow,
                      box.left() + offset - cutAbove, box.top() + cutAbove});
    }
    painter.setPen(QPen(color, 0));
    painter.drawLines(lines);
}

void drawShape(QPainter& painter, const QPolygonF& shape, const QColor& fill, const QColor& outline) {
    painter.setPen(QPen(outline, 1));
    painter.setBrush(fill);
    painter.drawPolygon(shape);
}

} // namespace

QColor fillColor(const QColor& jobColor, BarLook::Fill fill, const Theme& theme) {
    if (fill == BarLook::Fill::Solid)
        return jobColor;
    if (fill == BarLook::Fill::Started)
        return blend(jobColor, blend(theme.mutedText, theme.background, 0.3), 0.78);
    return blend(jobColor, theme.background, fill == BarLook::Fill::Faded ? 0.68 : 0.9);
}

void drawBar(QPainter& painter, const QRectF& box, const QColor& color, BarLook look, const Theme& theme) {
    painter.fillRect(box, fillColor(color, look.fill, theme));
    if (look.fill == BarLook::Fill::Hollow)
        drawOutline(painter, box, color, 1);
    if (look.isMarked) {
        const double side = std::min(10.0, box.height() * 0.7);
        const QPointF corner = box.topRight();
        drawShape(painter, QPolygonF({corner, corner - QPointF(side, 0), corner + QPointF(0, side)}),
                  theme.danger, theme.background);
    }
    if (look.isNew) {
        const double arm = std::min(4.0, box.height() * 0.3);
        const QPointF middle = box.topRight() + QPointF(-arm, 0);
        painter.setPen(QPen(theme.background, 1));
        painter.setBrush(theme.success);
        painter.drawRect(QRectF(middle - QPointF(arm + 1, arm + 1), middle + QPointF(arm, arm)));
        painter.fillRect(QRectF(middle.x() - arm + 1, middle.y() - 1, 2 * arm - 2, 2), theme.background);
        painter.fillRect(QRectF(middle.x() - 1, middle.y() - arm + 1, 2, 2 * arm - 2), theme.background);
    }
}

void drawBlocking(QPainter& painter, const QRectF& box, const QColor& color, const Theme& theme) {
    painter.fillRect(middleBand(box, 0.45), blend(color, theme.background, 0.5));
}

void drawSetup(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QRectF band = middleBand(box, 0.6);
    painter.fillRect(band, blend(theme.mutedText, theme.background, 0.75));
    hatch(painter, band, theme.mutedText, 5);
}

void drawClearTime(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QRectF band = middleBand(box, 0.4);
    painter.fillRect(QRectF(box.left(), std::round(box.center().y()) - 1, box.width(), 2), theme.mutedText);
    painter.fillRect(QRectF(band.right() - 1, band.top(), 1, band.height()), theme.mutedText);
}

void drawDowntime(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.fillRect(box, blend(theme.text, theme.background, 0.84));
    hatch(painter, box, blend(theme.text, theme.background, 0.55), 9);
}

void drawClosedTime(QPainter& painter, const QRectF& box, const Theme& theme, double share) {
    constexpr double strength = 0.12;
    painter.fillRect(box, blend(theme.background, theme.text, strength * share));
}

void drawPause(QPainter& painter, const QRectF& box, const QColor& fill, const Theme& theme) {
    drawClosedTime(painter, box, theme);
    painter.fillRect(QRectF(box.left(), std::round(box.center().y()) - 1, box.width(), 2), fill);
}

void drawFormerPlace(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.setPen(QPen(theme.accent, 1.5, Qt::DotLine));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box);
}

void drawLateness(QPainter& painter, const QRectF& box, const Theme& theme) {
    const double thickness = box.height() < 16 ? 2 : 3;
    painter.fillRect(QRectF(box.left(), box.bottom() + thickness - 2, box.width(), thickness), theme.danger);
}

void drawOutline(QPainter& painter, const QRectF& box, const QColor& color, double width) {
    if (box.width() <= 2 * width || box.height() <= 2 * width)
        return painter.fillRect(box, color);
    // Four fills are several times faster than a wide pen.
    painter.fillRect(QRectF(box.left(), box.top(), box.width(), width), color);
    painter.fillRect(QRectF(box.left(), box.bottom() - width, box.width(), width), color);
    painter.fillRect(QRectF(box.left(), box.top(), width, box.height()), color);
    painter.fillRect(QRectF(box.right() - width, box.top(), width, box.height()), color);
}

void drawMark(QPainter& painter, const QRectF& box, GanttMark::Kind kind, const QColor& color,
              const Theme& theme) {
    const double size = std::clamp(box.height() * 0.3, 3.0, 4.5);
    QPolygonF shape;
    if (kind == GanttMark::Kind::Release)
        shape = QPolygonF({{0, -size}, {1.6 * size, 0}, {0, size}});
    else if (kind == GanttMark::Kind::Due)
        shape = QPolygonF({{-size, -size}, {size, -size}, {0, 0.8 * size}});
    else
        shape = QPolygonF({{0, -1.2 * size}, {size, 0}, {0, 1.2 * size}, {-size, 0}});
    drawShape(painter, shape.translated(box.topLeft()), color, theme.text);
}

void drawBrokenLimit(QPainter& painter, const QRectF& box, const Theme& theme) {
    drawOutline(painter, box.adjusted(-2, -1, 2, 1), theme.danger, 2);
    const QPointF top(box.right() + 1, box.top() - 4);
    drawShape(painter, QPolygonF({top, top + QPointF(14, 6), top + QPointF(0, 12)}), theme.danger,
              theme.background);
    painter.fillRect(QRectF(top - QPointF(1, 0), QSizeF(2, 14)), theme.danger);
}

void drawMakespanMark(QPainter& painter, double x, const QRectF& body, const Theme& theme) {
    const QPointF top(std::round(x) + 0.5, body.top());
    painter.fillRect(QRectF(top.x() - 0.5, top.y(), 1, body.height()), theme.text);
    drawShape(painter, QPolygonF({top + QPointF(-3, -4), top + QPointF(3, -4), top}), theme.text, theme.text);
}

void drawPin(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QPointF head(box.left() + std::min(5.0, box.width() / 2), box.top());
    painter.setPen(QPen(theme.text, 1.5));
    painter.drawLine(head, head + QPointF(0, 9));
    painter.setPen(QPen(theme.background, 1));
    painter.setBrush(theme.text);
    painter.drawEllipse(head, 4, 4);
}

} // namespace switchyard::gantt
