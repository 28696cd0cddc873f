#pragma once

#include "core/model/gantt_data.hpp"
#include "core/model/time_display.hpp"

#include <QWidget>

class QLabel;

namespace switchyard {

/// A schedule's objective, makespan, flow time, tardiness and utilization in one row.
class FigureStrip : public QWidget {
public:
    explicit FigureStrip(QWidget* parent = nullptr);

    void display(const GanttData& shown, const TimeDisplay& times);

private:
    struct Tile {
        QWidget* frame;
        QLabel* value;
    };

    Tile addTile(const QString& caption, const QString& help);

    Tile objective_;
    Tile makespan_;
    Tile flowTime_;
    Tile tardiness_;
    Tile lateJobs_;
    Tile utilization_;
};

} // namespace switchyard
