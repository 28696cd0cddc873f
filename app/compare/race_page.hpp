#pragma once

#include "app/window/view.hpp"
#include "core/study/study.hpp"

#include <deque>

class QDoubleSpinBox;
class QPushButton;

namespace switchyard {

class ContenderList;
class EmptyState;
class PlotView;

/// Runs the ticked algorithms on the open scenario, each on a core of its own, and overlays their curves.
/// They are ordinary runs of the document.
class RacePage : public View {
    Q_OBJECT

public:
    explicit RacePage(Document& document);

    std::optional<Figure> figure() const override;

protected:
    void refresh() override;

private:
    void startOrStop();
    void launchWaiting();
    void showWinner(int finished);
    bool isRacing() const;

    ContenderList* contenders_;
    QDoubleSpinBox* timeLimit_;
    QPushButton* race_;
    PlotView* plot_;
    EmptyState* state_;
    std::deque<Contender> waiting_;
    std::vector<int> runs_;
    int raceNumber_ = 0;
};

} // namespace switchyard
