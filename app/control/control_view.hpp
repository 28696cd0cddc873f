#pragma once

#include "app/control/playback.hpp"
#include "app/window/view.hpp"
#include "widgets/control/plan_picture.hpp"

class QComboBox;
class QLabel;
class QToolBar;

namespace switchyard {

class DelayMenu;
class EmptyState;
class PlanPane;
class StepPanel;
class TransportBar;

/// The closed loop as it runs, beside what would have happened without control.
class ControlView : public View {
    Q_OBJECT

public:
    explicit ControlView(Document& document);

    std::optional<Figure> figure() const override;
    const Playback& playback() const { return playback_; }

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

protected:
    void refresh() override;
    bool event(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// What the panes and charts were made from. They are made again when it changes.
    struct Shown {
        std::array<std::shared_ptr<const ControlState>, 2> states;
        std::vector<Disturbance> disturbances;
        PlanStyle style;

        bool operator==(const Shown&) const = default;
    };

    QWidget* makeContent();
    QToolBar* makeToolBar();
    void connectParts();
    ControlOptions wantedOptions() const;
    void restart();
    /// Starts over if the algorithm beside Solve, or one of its parameters, has changed.
    void adoptWindowsAlgorithm();
    void adoptDocumentsDelays();
    void editSettings();
    void listStyles();
    PlanStyle planStyle() const;
    void showTime();
    void preparePictures();
    void decorate();
    void setTimeRange(TimeRange range);
    QString statusText() const;
    void pick(const PlanPane& pane, int task, bool byMouse);
    void delaySelection();
    void revealDelay(const Disturbance& disturbance);
    void keepAsRun();

    Playback playback_;
    Background preparation_;
    SettingValues settings_;
    std::optional<Shown> shown_;
    std::optional<TimeRange> range_;
    double followedTime_ = 0;
    double usualLength_ = 1; ///< Of the first plan.

    TransportBar* transport_;
    std::array<PlanPane*, 2> panes_; ///< With control, and without.
    StepPanel* steps_;
    DelayMenu* delayMenu_;
    QComboBox* styles_;
    QLabel* status_;
    QAction* keep_ = nullptr;
    EmptyState* pages_ = nullptr;
};

} // namespace switchyard
