#pragma once

#include "core/control/session.hpp"
#include "widgets/common/background.hpp"

#include <QElapsedTimer>
#include <QTimer>

namespace switchyard {

/// A control session that is worked out off the UI thread, and a playhead that moves through it.
/// It makes the first plan at once, and the other steps once they are asked for, or while they are quick.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback();

    /// Starts over, without disturbances.
    void open(std::shared_ptr<const Scenario> scenario, const ControlOptions& options);
    void close();
    /// Null while closed.
    const ControlSession* session() const { return session_.get(); }
    /// Why the session cannot go on, or nothing.
    const QString& error() const { return error_; }
    /// The playhead returns to its time once the steps up to it are made again. Throws InputError.
    void setDisturbances(std::vector<Disturbance> disturbances);

    double time() const { return time_; }
    bool isPlaying() const { return timer_.isActive(); }
    /// Whether the playhead is held up by a step that is still being worked out.
    bool isWaiting() const;
    /// From the beginning if the playhead is at the end.
    void play();
    void pause();
    /// In the scenario's units a second.
    void setPace(double pace) { pace_ = pace; }
    void seek(double time);
    void step(int direction);

signals:
    void sessionChanged();
    void moved();

private:
    double frontier() const;
    void work();
    void tick();
    void moveTo(double time);

    std::shared_ptr<const ControlSession> session_;
    Background worker_;
    QString error_;
    bool wantsAllSteps_ = false;
    bool wantsNextStep_ = false;
    std::optional<double> target_; ///< Where the playhead is to go once the session has got that far.
    double time_ = 0;
    double pace_ = 1;
    QTimer timer_;
    QElapsedTimer sinceTick_;
};

} // namespace switchyard
