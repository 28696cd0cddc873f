#pragma once

#include "core/model/event_graph.hpp"

#include <QString>

#include <functional>

namespace switchyard {

struct BarLook {
    enum class Fill { Solid, Faded, Hollow };
    Fill fill = Fill::Solid;
    bool isMarked = false; ///< It has a flag, for what GanttDecoration::markLabel says.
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
};

} // namespace switchyard
