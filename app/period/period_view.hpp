#pragma once

#include "app/period/period_search.hpp"
#include "app/period/picture_pane.hpp"
#include "app/window/view.hpp"
#include "widgets/common/background.hpp"

class QLabel;
class QPushButton;
class QSpinBox;

namespace switchyard {

class EmptyState;
class PlotView;

/// The Period tab: seeks the pattern with the shortest period, and shows the current run folded onto its
/// period.
class PeriodView : public View {
    Q_OBJECT

public:
    explicit PeriodView(Document& document);

    std::optional<Figure> figure() const override { return pane_->figure(); }

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

protected:
    void refresh() override;

private:
    QLayout* makeBar();
    QWidget* makeContent();
    void adoptOrControl();
    void showControls();
    void showCurve();
    void fold(std::shared_ptr<const Timetable> timetable);
    void showPattern();
    void explainAbsence(const RunRecord* run);
    void showMessage(const QString& title, const QString& detail);

    PeriodSearch search_;
    PicturePane* pane_;
    QSpinBox* span_;
    QPushButton* seek_;
    QPushButton* compare_;
    QPushButton* adopt_;
    QLabel* progress_;
    QLabel* headline_;
    QLabel* verdict_;
    QLabel* details_;
    PlotView* curve_;
    EmptyState* curveState_;
    EmptyState* state_ = nullptr;
    std::shared_ptr<const Timetable> timetable_; ///< On show, or on its way there.
    std::vector<int> curveRuns_{none};           ///< Those in the curve; `none` until it is drawn.
    bool isAdopted_ = false;
    Background folding_;
};

} // namespace switchyard
