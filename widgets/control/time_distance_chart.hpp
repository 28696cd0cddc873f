#pragma once

#include "widgets/control/time_distance_painter.hpp"

#include <QWidget>

namespace switchyard {

/// A time-distance diagram to zoom with the wheel, pan by dragging or with the arrow keys, and pick from.
class TimeDistanceChart : public QWidget {
    Q_OBJECT

public:
    explicit TimeDistanceChart(QWidget* parent = nullptr);

    /// Null empties the chart. This clears the decoration.
    void setDiagram(std::shared_ptr<const TimeDistance> diagram);
    void setDecoration(GanttDecoration decoration);
    /// Shows that range, without emitting timeRangeChanged().
    void setTimeRange(TimeRange range);
    /// The middle of the task's line, if it has one.
    std::optional<QPoint> pointOf(int task) const;

public slots:
    void zoomIn() { zoomAround(0.5, 1.6); }
    void zoomOut() { zoomAround(0.5, 1 / 1.6); }
    void zoomToFit();

signals:
    void timeRangeChanged(TimeRange range);
    void operationClicked(int task);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    TimeDistancePainter laidOut() const;
    QString toolTipAt(QPoint point) const;
    /// `share` is the place in the range that stays where it is.
    void zoomAround(double share, double factor);
    void moveTo(double from, double length);

    std::shared_ptr<const TimeDistance> diagram_;
    GanttDecoration decoration_;
    TimeRange range_{0, 1};
    QPointF pointer_; ///< Where the button was pressed, or the drag has got to.
    bool isDragging_ = false;
};

} // namespace switchyard
