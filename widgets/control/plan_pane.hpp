#pragma once

#include "widgets/control/plan_picture.hpp"

#include <QWidget>

class QLabel;

namespace switchyard {

class EmptyState;
class GanttChart;

/// One run's plan under a heading, as a Gantt chart or a time-distance diagram.
class PlanPane : public QWidget {
    Q_OBJECT

public:
    explicit PlanPane(QWidget* parent = nullptr);

    void setHeading(const QString& text);
    /// `absence` says why, if the picture is empty.
    void setPicture(PlanPicture picture, const QString& absence);
    const PlanPicture& picture() const { return picture_; }
    void setDecoration(GanttDecoration decoration);
    void setTimeRange(TimeRange range);
    /// Keeps the rows of the two panes level with each other.
    void scrollWith(PlanPane& other);
    /// The chart on show, which has the slots zoomIn(), zoomOut() and zoomToFit().
    QWidget* chart() const;

signals:
    void timeRangeChanged(TimeRange range);
    void operationPicked(int task, bool byMouse);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    PlanPicture picture_;
    QLabel* heading_;
    GanttChart* gantt_;
    EmptyState* pages_;
    bool usesKeys_ = false;
};

} // namespace switchyard
