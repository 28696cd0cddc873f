#pragma once

#include "app/schedule/hand_editor.hpp"
#include "app/window/view.hpp"
#include "core/model/explanation.hpp"

class QToolBar;

namespace switchyard {

class Banner;
class EmptyState;
class FigureStrip;
class ReplanBar;
struct ChangedTasks;
struct Place;

/// The current run as a Gantt chart, to look into and to change by hand.
class ScheduleView : public View {
    Q_OBJECT

public:
    explicit ScheduleView(Document& document);

    std::optional<Figure> figure() const override;

public slots:
    void zoomIn() { chart_->zoomIn(); }
    void zoomOut() { chart_->zoomOut(); }
    void zoomToFit() { chart_->zoomToFit(); }
    void copy();

protected:
    void refresh() override;

private:
    QToolBar* makeToolBar();
    void makeOperationActions();
    void connectChart();
    void prepareChart(const RunRecord& run);
    void explainAbsence(const RunRecord* run);
    void explainFailure(const RunRecord& run);
    void solveUnpinned();
    void explainPastConflict(const RunRecord& run, const RunRecord& plan);
    void offerToPause(const std::vector<Place>& operations);
    void offerToShiftPast(QString conflict);
    void showNotice();
    void decorate();
    void decorateTime(GanttDecoration& decoration) const;
    void showFault(const std::vector<Arc>& chain);
    void selectRow(int row);
    void showMenu(int task, QPoint position, int row, double time);
    void togglePins();
    /// Whether the chart shows the current run, and that is up to date.
    bool isCurrent() const;
    const Timetable& shown() const { return *chart_->ganttData()->timetable; }

    HandEditor editor_;
    GanttChart* chart_;
    FigureStrip* figures_;
    Banner* banner_;
    ReplanBar* replanning_;
    EmptyState* pages_;
    QToolBar* toolBar_ = nullptr;
    QAction* byJob_ = nullptr;
    QAction* criticalPath_ = nullptr;
    QAction* justInTime_ = nullptr;
    QAction* fold_ = nullptr;
    QAction* pin_ = nullptr;
    QAction* unpinAll_ = nullptr;
    QAction* reoptimize_ = nullptr;
    QList<QAction*> shifts_;
    std::shared_ptr<const Explanation> explanation_; ///< Of the chart's timetable.
    std::shared_ptr<const FoldedTime> folds_;        ///< Likewise.
    std::shared_ptr<const ChangedTasks> changes_;    ///< Likewise; null unless it was replanned.
    std::vector<Arc> fault_;                         ///< Of the last move that was tried.
    Background preparation_;
    Background diagnosis_;
};

} // namespace switchyard
