#pragma once

#include "core/model/gantt_data.hpp"
#include "widgets/common/theme.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

class QFontMetricsF;
class QPainter;

/// The shapes of a Gantt chart, shared by its rows and its legend. Each takes the box of a full bar.
namespace switchyard::gantt {

QColor fillColor(const QColor& jobColor, BarLook::Fill fill, const Theme& theme);

void drawBar(QPainter& painter, const QRectF& box, const QColor& color, BarLook look, const Theme& theme);
void drawBlocking(QPainter& painter, const QRectF& box, const QColor& color, const Theme& theme);
void drawSetup(QPainter& painter, const QRectF& box, const Theme& theme);
void drawClearTime(QPainter& painter, const QRectF& box, const Theme& theme);
void drawDowntime(QPainter& painter, const QRectF& box, const Theme& theme);
void drawLateness(QPainter& painter, const QRectF& box, const Theme& theme);
void drawOutline(QPainter& painter, const QRectF& box, const QColor& color, double width);
/// At the box's left side.
void drawMark(QPainter& painter, const QRectF& box, GanttMark::Kind kind, const QColor& color,
              const Theme& theme);
void drawPin(QPainter& painter, const QRectF& box, const Theme& theme);

inline constexpr std::size_t mostJobsInLegend = 40;
double legendEntryWidth(const QString& label, const QFontMetricsF& metrics);
/// Explains what the chart shows, followed by the jobs if they all fit.
void drawLegend(QPainter& painter, const QRectF& area, const GanttData& data,
                const GanttDecoration& decoration, std::span<const QColor> jobColors, const Theme& theme);

} // namespace switchyard::gantt
