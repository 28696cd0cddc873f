#pragma once

#include "core/model/gantt_data.hpp"
#include "core/model/time_display.hpp"

#include <QToolBar>

class QComboBox;
class QLabel;
class QSlider;

namespace switchyard {

/// Play, pause, step, a scrubber and the speed.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    explicit TransportBar(QWidget* parent = nullptr);

    void display(double time, TimeRange span, const TimeDisplay& times, bool isPlaying);
    double speed() const;
    QList<QAction*> keyedActions() const { return {play_, back_, forward_}; }

signals:
    void playToggled();
    /// By -1 or 1.
    void stepped(int direction);
    void scrubbed(double time);

private:
    QAction* play_;
    QAction* back_;
    QAction* forward_;
    QSlider* scrubber_;
    QLabel* time_;
    QComboBox* speed_;
    TimeRange span_{0, 1};
    bool showsPause_ = false;
};

} // namespace switchyard
