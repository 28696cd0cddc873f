#pragma once

#include "core/control/session.hpp"

#include <QSplitter>

class QListWidget;

namespace switchyard {

class FigureWidget;

/// What the controller has done up to a time, in words and in charts of delay and solve time.
class StepPanel : public QSplitter {
    Q_OBJECT

public:
    explicit StepPanel(QWidget* parent = nullptr);

    void display(const ControlSession& session, double time);
    /// Like display() for the same session, but skips a change that is too small to see.
    void follow(const ControlSession& session, double time);

signals:
    void timePicked(double time);

private:
    void listSteps(const ControlSession& session, int last);

    QListWidget* log_;
    FigureWidget* delays_;
    FigureWidget* solveTimes_;
    std::shared_ptr<const ControlState> listed_;
    double charted_ = 0;
};

} // namespace switchyard
