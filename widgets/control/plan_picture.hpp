#pragma once

#include "core/control/session.hpp"
#include "core/control/time_distance.hpp"
#include "widgets/figure/figure.hpp"
#include "widgets/gantt/gantt_decoration.hpp"

namespace switchyard {

/// How plans are drawn: as a time-distance diagram along a job, or else as a Gantt chart.
struct PlanStyle {
    std::optional<int> along;
    GanttRows rows = GanttRows::ByProcessor;

    bool operator==(const PlanStyle&) const = default;
};

/// A time-distance diagram for a railway, and a Gantt chart for any other.
PlanStyle usualPlanStyle(const Scenario& scenario);

/// The plan of one state of a run, ready to draw. It may be made on any thread.
struct PlanPicture {
    PlanPicture() = default;
    /// Empty if the run has no plan at that time.
    PlanPicture(const ControlSession& session, bool isControlled, double time, const PlanStyle& style);

    bool isEmpty() const { return !timetable; }
    /// Past, committed and predicted operations at that time, with the delayed ones marked.
    GanttDecoration decorationAt(double now) const;
    Figure figure(GanttDecoration decoration, std::optional<TimeRange> range) const;

    std::shared_ptr<const Timetable> timetable;
    std::shared_ptr<const GanttData> gantt;
    std::shared_ptr<const TimeDistance> diagram; ///< Null for a Gantt chart.
    std::optional<double> committedUntil;
    bool isOver = false;      ///< All is past, so that fading it would tell nothing.
    std::vector<int> delayed; ///< Sorted tasks.
};

/// "With control: objective 120", or the same without.
QString planHeading(const ControlSession& session, bool isControlled, double time);

/// The two plans at a time side by side, above the charts of the steps up to it.
Figure controlFigure(const ControlSession& session, double time, const PlanStyle& style,
                     std::optional<TimeRange> range = {});

} // namespace switchyard
