#pragma once

#include "widgets/common/theme.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

class QFontMetricsF;
class QPainter;

namespace switchyard::gantt {

inline constexpr std::size_t mostJobsInLegend = 40;
double legendEntryWidth(const QString& label, const QFontMetricsF& metrics);
/// The room for the symbols, with a fixed allowance for those that come and go with the selection.
double legendSymbolsWidth(const GanttData& data, const GanttDecoration& decoration,
                          const QFontMetricsF& metrics);
/// Explains what the chart shows, followed by the jobs if they all fit.
void drawLegend(QPainter& painter, const QRectF& area, const GanttData& data,
                const GanttDecoration& decoration, std::span<const QColor> jobColors, const Theme& theme);

} // namespace switchyard::gantt
