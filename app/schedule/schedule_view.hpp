#pragma once

#include "app/schedule/hand_editor.hpp"
#include "app/window/view.hpp"
#include "core/model/explanation.hpp"
#include "core/model/objective_words.hpp"

class QToolBar;

namespace switchyard {

class Banner;
class EmptyState;
class FigureStrip;
class FindBar;
class ReplanBar;
struct ChangedTasks;
struct PastConflict;
struct Place;

/// The current run as a Gantt chart or a time-distance diagram, to look into and to change by hand.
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
    void findPart();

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
    void offerToShiftPast(const PastConflict& conflict);
    void showNotice();
    void decorate();
    void decorateTime(GanttDecoration& decoration) const;
    void showFault(const std::vector<Arc>& chain);
    /// Whether the chart is of the kind that the toolbar asks for.
    bool isChartAsChosen() const;
    GanttRows chosenRows() const { return byJob_->isChecked() ? GanttRows::ByJob : GanttRows::ByProcessor; }
    /// The job of the scenario along which the diagram is to run, or `none` for a Gantt chart.
    int chosenWay(const Scenario& scenario) const;
    void chooseUsualChart();

    // In schedule_view_finding.cpp
    void connectFindBar();
    void chooseRows();
    void decorateFound(GanttDecoration& decoration) const;
    void selectNextFound();

    void selectRow(int row);
    void selectInstance(int instance);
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
    FindBar* finding_;
    EmptyState* pages_;
    QToolBar* toolBar_ = nullptr;
    QAction* byProcessor_ = nullptr;
    QAction* byJob_ = nullptr;
    QAction* asDiagram_ = nullptr;
    QAction* find_ = nullptr;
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
    std::vector<ObjectiveShare> shares_;             ///< Likewise.
    std::shared_ptr<const RowChoice> rows_;          ///< Of the chart, for the find bar's query.
    bool wantsCriticalPath_ = true;
    std::vector<Arc> fault_; ///< Of the last move that was tried.
    Background preparation_;
    Background diagnosis_;
};

} // namespace switchyard
