#pragma once

#include "core/control/time_distance.hpp"
#include "widgets/figure/figure.hpp"
#include "widgets/gantt/gantt_decoration.hpp"
#include "widgets/gantt/gantt_layout.hpp"

namespace switchyard {

/// A time-distance diagram laid out in an area. It takes a Gantt chart's decoration: faded operations are
/// pale lines, and hollow ones dashed. Both arguments must outlive it.
class TimeDistancePainter {
public:
    TimeDistancePainter(const TimeDistance& diagram, const GanttDecoration& decoration, const QRectF& area,
                        const QFontMetricsF& metrics, TimeRange range);

    void paint(QPainter& painter, const Theme& theme) const;

    const GanttLayout& layout() const { return layout_; }
    QLineF lineOf(const TimeDistance::Segment& segment) const;
    /// The segment nearest to the point, or null if none is within a few pixels.
    const TimeDistance::Segment* segmentAt(QPointF point) const;
    /// The task's first segment, or null if it is off the way.
    const TimeDistance::Segment* segmentOf(int task) const;
    QString toolTip(const TimeDistance::Segment& segment) const;
    /// The rest of the task's line, `shift` later: where a drag would take it.
    void paintShifted(QPainter& painter, int task, double shift, const Theme& theme) const;

private:
    double y(double position) const;
    bool shows(const TimeDistance::Segment& segment) const;
    void paintStations(QPainter& painter, const Theme& theme) const;
    /// The part of its line that is in the range, since an SVG file has no clipping.
    QLineF visibleLineOf(const TimeDistance::Segment& segment) const;
    void paintHalos(QPainter& painter, const std::set<int>& tasks, const QColor& color) const;
    void paintLines(QPainter& painter, const Theme& theme) const;
    void paintDelayCosts(QPainter& painter, const Theme& theme) const;
    void paintMarks(QPainter& painter, const Theme& theme) const;
    void paintNames(QPainter& painter, const Theme& theme) const;
    void paintLegend(QPainter& painter, const Theme& theme) const;

    const TimeDistance& diagram_;
    const GanttDecoration& decoration_;
    const Scenario& scenario_;
    GanttLayout layout_;
    double lineHeight_;
};

/// The diagram as a figure, over `range` or else the whole timetable.
Figure timeDistanceFigure(std::shared_ptr<const TimeDistance> diagram, GanttDecoration decoration = {},
                          std::optional<TimeRange> range = {});

} // namespace switchyard
