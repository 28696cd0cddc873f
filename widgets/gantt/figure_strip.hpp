#pragma once

#include "core/model/gantt_data.hpp"
#include "core/model/objective_words.hpp"
#include "core/model/time_display.hpp"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace switchyard {

/// A schedule's objective, makespan, flow time, tardiness and utilization in one row. Where the objective
/// has several terms, a line below gives their shares.
class FigureStrip : public QWidget {
public:
    explicit FigureStrip(QWidget* parent = nullptr);

    void display(const GanttData& shown, const TimeDisplay& times, std::span<const ObjectiveShare> shares);

private:
    struct Tile {
        QWidget* frame;
        QLabel* caption;
        QLabel* value;
    };

    Tile addTile(const QString& caption, const QString& help);

    QHBoxLayout* row_;
    QLabel* shares_;
    Tile objective_;
    Tile makespan_;
    Tile flowTime_;
    Tile tardiness_;
    Tile lateJobs_;
    Tile utilization_;
};

} // namespace switchyard
