#pragma once

#include "core/model/gantt_data.hpp"
#include "widgets/common/theme.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

class QPainter;

/// The shapes of a Gantt chart, shared by its rows and its legend. Each takes the box of a full bar.
namespace switchyard::gantt {

QColor fillColor(const QColor& jobColor, BarLook::Fill fill, const Theme& theme);

void drawBar(QPainter& painter, const QRectF& box, const QColor& color, BarLook look, const Theme& theme);
void drawBlocking(QPainter& painter, const QRectF& box, const QColor& color, const Theme& theme);
void drawSetup(QPainter& painter, const QRectF& box, const Theme& theme);
void drawClearTime(QPainter& painter, const QRectF& box, const Theme& theme);
void drawDowntime(QPainter& painter, const QRectF& box, const Theme& theme);
/// Takes a box as high as the row. `share` says how much of it is closed.
void drawClosedTime(QPainter& painter, const QRectF& box, const Theme& theme, double share = 1);
/// Over a bar, where its work stops.
void drawPause(QPainter& painter, const QRectF& box, const QColor& fill, const Theme& theme);
/// Where an operation was before it moved.
void drawFormerPlace(QPainter& painter, const QRectF& box, const Theme& theme);
void drawLateness(QPainter& painter, const QRectF& box, const Theme& theme);
void drawOutline(QPainter& painter, const QRectF& box, const QColor& color, double width);
/// At the box's left side.
void drawMark(QPainter& painter, const QRectF& box, GanttMark::Kind kind, const QColor& color,
              const Theme& theme);
/// A red outline, and a flag on it that keeps its size however narrow the box is.
void drawBrokenLimit(QPainter& painter, const QRectF& box, const Theme& theme);
/// A line at `x` through the body, which hangs from a small triangle.
void drawMakespanMark(QPainter& painter, double x, const QRectF& body, const Theme& theme);
void drawPin(QPainter& painter, const QRectF& box, const Theme& theme);

} // namespace switchyard::gantt
