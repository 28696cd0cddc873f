#include "app/control/playback.hpp"

namespace switchyard {
namespace {

constexpr double secondsOfAQuickStep = 0.25;

} // namespace

Playback::Playback() {
    timer_.setInterval(33);
    connect(&timer_, &QTimer::timeout, this, &Playback::tick);
}

void Playback::open(std::shared_ptr<const Scenario> scenario, const ControlOptions& options) {
    close();
    session_ = std::make_shared<const ControlSession>(std::move(scenario), options);
    work();
    emit sessionChanged();
}

void Playback::close() {
    worker_.cancel();
    timer_.stop();
    session_.reset();
    error_.clear();
    target_.reset();
    wantsAllSteps_ = wantsNextStep_ = false;
    time_ = 0;
}

void Playback::setDisturbances(std::vector<Disturbance> disturbances) {
    ControlSession session = *session_;
    session.setDisturbances(std::move(disturbances));
    worker_.cancel();
    session_ = std::make_shared<const ControlSession>(std::move(session));
    seek(time_);
    emit sessionChanged();
}

/// The latest time up to which it is known what happens.
double Playback::frontier() const {
    const ControlTrace& trace = session_->controlled();
    return trace.hasEnded() ? session_->span().to : trace.isEmpty() ? 0 : trace.last().now.toDouble();
}

bool Playback::isWaiting() const {
    return worker_.isBusy() && (target_ || wantsNextStep_ || (isPlaying() && time_ >= frontier()));
}

void Playback::work() {
    const ControlTrace& trace = session_->controlled();
    const bool isWanted = wantsAllSteps_ || trace.isEmpty() || trace.last().seconds < secondsOfAQuickStep;
    if (!isWanted || worker_.isBusy() || !error_.isEmpty() || session_->isComplete())
        return;
    worker_.start(
        [begun = session_](const std::stop_token& stop) {
            auto session = std::make_shared<ControlSession>(*begun);
            session->advance(stop);
            return session;
        },
        [this](std::shared_ptr<ControlSession> session) {
            const bool wasEmpty = session_->controlled().isEmpty();
            session_ = std::move(session);
            if (wasEmpty)
                time_ = session_->span().from;
            work();
            if (wantsNextStep_) {
                step(1);
            } else if (target_) {
                seek(*target_);
            }
            emit sessionChanged();
        },
        [this](const QString& cause) {
            error_ = cause;
            timer_.stop();
            emit sessionChanged();
        });
}

void Playback::play() {
    if (session_->controlled().hasEnded() && time_ >= frontier())
        time_ = session_->span().from;
    target_.reset();
    wantsNextStep_ = false;
    wantsAllSteps_ = true;
    work();
    timer_.start();
    sinceTick_.start();
    emit moved();
}

void Playback::pause() {
    timer_.stop();
    emit moved();
}

void Playback::tick() {
    const double time = time_ + pace_ * static_cast<double>(sinceTick_.restart()) / 1000;
    if (time >= frontier() && session_->isComplete())
        timer_.stop();
    moveTo(time);
}

void Playback::moveTo(double time) {
    time_ = std::max(session_->span().from, std::min(time, frontier()));
    emit moved();
}

void Playback::seek(double time) {
    wantsAllSteps_ = true;
    wantsNextStep_ = false;
    target_ = time > frontier() && !session_->controlled().hasEnded() ? std::optional(time) : std::nullopt;
    work();
    moveTo(time);
}

void Playback::step(int direction) {
    timer_.stop();
    const auto& states = session_->controlled().states();
    const auto nowOf = [](const auto& state) { return state->now.toDouble(); };
    if (direction < 0) {
        const auto present = std::ranges::lower_bound(states, time_, {}, nowOf);
        return seek(present == states.begin() ? time_ : nowOf(present[-1]));
    }
    const auto next = std::ranges::upper_bound(states, time_, {}, nowOf);
    const bool isKnown = next != states.end();
    seek(isKnown ? nowOf(*next) : frontier());
    wantsNextStep_ = !isKnown && !session_->controlled().hasEnded();
    emit moved();
}

} // namespace switchyard
