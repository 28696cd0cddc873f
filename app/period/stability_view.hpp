#pragma once

#include "app/period/picture_pane.hpp"
#include "app/window/view.hpp"
#include "widgets/common/background.hpp"

class QActionGroup;
class QCheckBox;
class QLabel;
class QLineEdit;
class QMenu;
class QSpinBox;
class QStackedWidget;
class QToolBar;

namespace switchyard {

class EmptyState;
class PlotView;

/// The Stability tab: how much delay the current run absorbs, as it is or repeated at a period.
class StabilityView : public View {
    Q_OBJECT

public:
    explicit StabilityView(Document& document);

    std::optional<Figure> figure() const override { return pane_->figure(); }

public slots:
    void zoomIn() { callOnFigure("zoomIn"); }
    void zoomOut() { callOnFigure("zoomOut"); }
    void zoomToFit() { callOnFigure("zoomToFit"); }

protected:
    void refresh() override;

private:
    enum class Finding { Slack, Delay, Recovery, Gains };
    /// What the user has set. The rest follows the run.
    struct Choices {
        std::optional<bool> repeats;
        QString period; ///< Empty for the usual one, or else the least.
        std::optional<int> cycle;
    };

    QToolBar* makeToolBar();
    QWidget* makeDelayBar();
    QWidget* makeContent();
    void fillExportMenu(QMenu& menu) const;
    Finding finding() const;
    /// Drops what was computed for other choices.
    void choose(const std::function<void(Choices&)>& change);
    void makeNetwork();
    void makePicture();
    NodeDelay chosenDelay();
    void display(StabilityPicture picture);
    void showFailure(const QString& title, const QString& cause, const QString& button = {},
                     std::function<void()> action = {});
    void callOnFigure(const char* slot);

    PicturePane* pane_;
    QActionGroup* findings_ = nullptr;
    QToolBar* toolBar_ = nullptr;
    QCheckBox* repeats_;
    QLineEdit* period_;
    QSpinBox* cycle_;
    QAction* cycleAction_ = nullptr;
    QWidget* delayBar_ = nullptr;
    QLabel* delayed_;
    QLineEdit* delay_;
    QLabel* summary_;
    QLabel* details_;
    QStackedWidget* figures_;
    QWidget* side_ = nullptr;
    PlotView* decay_;
    EmptyState* state_ = nullptr;

    Choices choices_;
    std::shared_ptr<const Timetable> timetable_;
    std::shared_ptr<const DelayNetwork> network_; ///< Of that, for the choices; null until it is made.
    std::optional<int> delayedNode_;              ///< In that.
    Background work_;
};

} // namespace switchyard
