#pragma once

#include "core/model/event_graph.hpp"
#include "core/model/gantt_data.hpp"

#include <QColor>
#include <QStringList>

#include <functional>
#include <set>

namespace switchyard {

class FoldedTime;
struct RowChoice;
struct Theme;

struct BarLook {
    enum class Fill { Solid, Faded, Hollow, Started };
    Fill fill = Fill::Solid;
    bool isMarked = false; ///< It has a flag, for what GanttDecoration::markLabel says.
    bool isNew = false;    ///< It has another kind of flag, for what GanttDecoration::newLabel says.
};

struct FormerPlace {
    TimeRange time;
    std::vector<int> processors;
};

/// Colours bars by the class of something other than their job, such as their slack.
struct BarTint {
    QString title;
    QStringList labels; ///< By class.
    std::function<QColor(int index, const Theme&)> color;
    std::function<int(int task)> classOf;
    std::function<QString(int task)> describe; ///< For the tooltip, if it is set.
};

/// What a Gantt chart shows on top of its timetable. Tasks are those of the timetable's problem.
struct GanttDecoration {
    std::function<BarLook(int task)> look; ///< All are solid without it.
    QString fadedLabel;                    ///< The legend explains the looks that have a label.
    QString solidLabel;
    QString hollowLabel;
    QString markLabel;
    std::optional<double> now; ///< Drawn as a line.
    std::vector<int> selected;
    std::vector<int> pinned;
    std::vector<Arc> chain; ///< Its tasks are outlined and joined.
    QString chainLabel;
    bool chainIsFault = false;
    /// A later edition of the problem's scenario, with the same meaning, for its colours and time format.
    std::shared_ptr<const Scenario> scenario;
    std::shared_ptr<const FoldedTime> folds; ///< The axis is even without them.
    QString startedLabel;
    QString newLabel;
    bool nowIsHandle = false; ///< The Now line is labelled, and may be dragged.
    /// Where a task was in an earlier plan, if that was elsewhere. It is drawn for the selected ones.
    std::function<std::optional<FormerPlace>(int task)> formerPlace;
    std::vector<int> breakingLimits;       ///< These tasks have a flag that shows at any size.
    std::shared_ptr<const RowChoice> rows; ///< Without it, all rows show in their own order.
    std::set<int> singledOutJobs; ///< Where releases and due times are too many to mark, theirs still are.
    bool marksDelayCosts = false; ///< In a time-distance diagram, the starts that are late enough to cost.
    bool showsLegend = true;
    bool showsBusy = true;
    std::shared_ptr<const BarTint> tint;
};

} // namespace switchyard
