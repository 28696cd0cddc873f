#include "widgets/control/transport_bar.hpp"

#include "core/model/date_axis.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QComboBox>
#include <QLabel>
#include <QSlider>

namespace switchyard {
namespace {

constexpr int scrubberSteps = 100'000;

} // namespace

TransportBar::TransportBar(QWidget* parent)
    : QToolBar(parent), scrubber_(new QSlider(Qt::Horizontal)), time_(headingLabel()), speed_(new QComboBox) {
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    const auto add = [this](const char* icon, const QString& text, Qt::Key key, const QString& help,
                            auto act) {
        QAction* action = addAction(themedIcon(icon), text, QKeySequence(key), this, act);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        action->setToolTip(help);
        return action;
    };
    play_ =
        add("play", tr("Play"), Qt::Key_Space, tr("Play or pause (Space)"), [this] { emit playToggled(); });
    back_ = add("rewind", tr("Back"), Qt::Key_Comma, tr("Go back to the previous step (,)"),
                [this] { emit stepped(-1); });
    forward_ = add("step", tr("Step"), Qt::Key_Period, tr("Go on to the next step (.)"),
                   [this] { emit stepped(1); });
    back_->setPriority(QAction::LowPriority);
    QWidget* playButton = widgetForAction(play_);
    playButton->setMinimumWidth(playButton->sizeHint().width() + 2 * fontMetrics().averageCharWidth());

    scrubber_->setAccessibleName(tr("Time"));
    scrubber_->setRange(0, scrubberSteps);
    scrubber_->setSingleStep(scrubberSteps / 200);
    scrubber_->setPageStep(scrubberSteps / 10);
    time_->setAlignment(Qt::AlignCenter);
    speed_->setAccessibleName(tr("Speed"));
    speed_->setToolTip(tr("Speed"));
    for (const double factor : {0.25, 0.5, 1.0, 2.0, 4.0, 16.0})
        speed_->addItem(QString("%1×").arg(factor), factor);
    speed_->setCurrentIndex(speed_->findData(1.0));
    addWidget(scrubber_);
    addWidget(time_);
    addWidget(speed_);
    connect(scrubber_, &QSlider::valueChanged, this,
            [this](int value) { emit scrubbed(span_.from + span_.length() * value / scrubberSteps); });
}

void TransportBar::display(double time, TimeRange span, const TimeDisplay& times, bool isPlaying) {
    span_ = span;
    const QSignalBlocker quiet(scrubber_);
    scrubber_->setValue(qRound(scrubberSteps * (time - span.from) / span.length()));
    const double grain = roundStep(span.length() / 500, times.timeUnit());
    const double shown = times.hasDates() && isPlaying ? nearestRoundTime(times, time, grain)
                         : isPlaying                   ? std::floor(time / grain) * grain
                                                       : std::round(time * 100) / 100;
    // The scrubber must keep its length while the text changes.
    time_->setMinimumWidth(
        time_->fontMetrics().horizontalAdvance(times.hasDates() ? "Wed 22 Mar 00:00:00" : "00:00:00") + 16);
    time_->setText(qt(times.moment(shown)));
    if (std::exchange(showsPause_, isPlaying) != isPlaying) {
        play_->setIcon(themedIcon(isPlaying ? "pause" : "play"));
        play_->setText(isPlaying ? tr("Pause") : tr("Play"));
    }
}

double TransportBar::speed() const {
    return speed_->currentData().toDouble();
}

} // namespace switchyard
