#pragma once

#include "widgets/gantt/gantt_painter.hpp"
#include "widgets/gantt/time_distance_painter.hpp"

#include <QAbstractScrollArea>

namespace switchyard {

/// What a drop would do, shown while an operation is dragged.
struct DropHint {
    QString text;
    enum class Tone { Neutral, Better, Worse, Impossible } tone = Tone::Neutral;
    int row = none; ///< With `landing`: where the operation would end up.
    std::optional<TimeRange> landing;
};

/// A Gantt chart or a time-distance diagram, to zoom, pan and pick from, with the mouse or the keyboard.
class GanttChart : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit GanttChart(QWidget* parent = nullptr);

    /// Null empties the chart. A zoomed chart keeps its range. This clears the decoration.
    void setTimetable(std::shared_ptr<const Timetable> timetable, GanttRows rows = GanttRows::ByProcessor);
    /// With a `diagram` of the same timetable, that is drawn in place of the rows, which must be by
    /// processor.
    void setGanttData(std::shared_ptr<const GanttData> shown,
                      std::shared_ptr<const TimeDistance> diagram = {});
    const std::shared_ptr<const TimeDistance>& diagram() const { return diagram_; }
    const std::shared_ptr<const GanttData>& ganttData() const { return data_; }
    void setDecoration(GanttDecoration decoration);
    const GanttDecoration& decoration() const { return decoration_; }

    TimeRange timeRange() const;
    /// Shows that range as it is, without emitting timeRangeChanged().
    void setTimeRange(TimeRange range);
    /// Scrolls the task into view.
    void reveal(int task);
    /// The box of the task's first bar, or the middle of its line, in the viewport; null if it has none in
    /// the time range.
    QRect taskRect(int task) const;
    /// Where a time lies in the viewport. It needs data.
    int xOf(double time) const { return qRound(chartLayout().x(time)); }
    /// The round time that is nearest to it, as far as the eye can tell.
    double roundTimeNear(double time) const;
    /// The chart over the range on show. It needs data.
    Figure figure() const;

    void setDraggable(bool draggable) { isDraggable_ = draggable; }
    void setDropHint(DropHint hint);
    const DropHint& dropHint() const { return gesture_.hint; }

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

signals:
    void timeRangeChanged(TimeRange range);
    /// By a click or the arrow keys. `extend` says that Ctrl or Shift was held.
    void operationClicked(int task, bool extend);
    void rowClicked(int row);
    void backgroundClicked();
    /// `task` is `none` away from the bars, and `row` away from the rows.
    void menuRequested(int task, QPoint globalPosition, int row, double time);
    /// The operation was taken from row `fromRow`, and the pointer is now in `toRow` at `time`.
    /// A diagram has no rows, and `time` is where the middle of the operation has been taken.
    void operationDragged(int task, int fromRow, int toRow, double time);
    void dragEnded(bool dropped);
    /// The Now line was dropped at that time, which is a round one.
    void nowMoved(double time);

protected:
    bool viewportEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Hit {
        int row = none;
        const GanttBar* bar = nullptr;
        int task = none;
    };
    struct Gesture {
        enum class Kind { None, Press, Pan, Drag, Now } kind = Kind::None;
        QPoint origin;
        QPoint pointer;
        int row = none;
        int task = none;
        DropHint hint;
        double now = 0;     ///< Where the Now line was.
        double grabbed = 0; ///< The time under the pointer when it was pressed.
    };

    GanttLayout chartLayout() const;
    TimeDistancePainter diagramPainter() const;
    Hit hitAt(QPoint point) const;
    bool isOnNowLine(QPoint point) const;
    const FoldedTime& folds() const { return foldsOf(decoration_); }
    /// All that can be shown: the schedule, and the Now line where that may be dragged.
    TimeRange wholeRange() const;
    TimeRange shownPositions() const { return folds().positionsOf(timeRange()); }
    /// Shows these positions of the folded axis, kept near the schedule, and tells of it.
    void moveTo(TimeRange positions);
    double middleTime() const;
    void zoomAround(double time, double factor);
    void panBy(QPointF pixels);
    void updateScrollBars();
    void continueDrag(QPoint pointer);
    void dragNow(QPoint pointer);
    bool isDragging() const {
        return gesture_.kind == Gesture::Kind::Drag || gesture_.kind == Gesture::Kind::Now;
    }
    void endDrag(bool dropped);
    void paintDrag(QPainter& painter, const GanttLayout& layout) const;
    void paintTrainDrag(QPainter& painter) const;
    int neighbourOf(int task, int key) const;
    int neighbourOnLine(int task, int key) const;

    std::shared_ptr<const GanttData> data_;
    std::shared_ptr<const TimeDistance> diagram_;
    GanttDecoration decoration_;
    std::optional<GanttPainter> painter_;
    std::optional<TimeRange> range_; ///< None while the chart fits the schedule.
    Gesture gesture_;
    int focusTask_ = none;
    bool isDraggable_ = false;
    bool isSettingScrollBars_ = false;
};

} // namespace switchyard
