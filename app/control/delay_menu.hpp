#pragma once

#include "app/control/playback.hpp"

#include <QMenu>

namespace switchyard {

/// Adds, draws, loads, saves and removes the disturbances of a playback, and lists them.
class DelayMenu : public QMenu {
    Q_OBJECT

public:
    DelayMenu(Playback& playback, QWidget* parent);

    /// Asks for the delay of an operation, beginning with that of `place`.
    void editDelay(Disturbance place);

signals:
    /// The user wants to delay whatever is selected.
    void delayRequested();
    void delayed(const Disturbance& disturbance);
    /// The playback has taken other disturbances.
    void edited();

private:
    void fill();
    void apply(std::vector<Disturbance> disturbances);
    void drawAtRandom();
    void load();
    void save();

    Playback& playback_;
};

} // namespace switchyard
