#include "app/control/step_panel.hpp"

#include "core/control/simulation.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"
#include "widgets/control/step_charts.hpp"
#include "widgets/figure/figure_widget.hpp"

#include <QListWidget>

namespace switchyard {
namespace {

std::shared_ptr<const ControlState> controlledStateAt(const ControlSession& session, double time) {
    const ControlTrace& trace = session.controlled();
    return trace.isEmpty() ? nullptr : trace.states()[trace.indexAt(time)];
}

} // namespace

StepPanel::StepPanel(QWidget* parent)
    : QSplitter(parent), log_(new QListWidget), delays_(new FigureWidget), solveTimes_(new FigureWidget) {
    log_->setAccessibleName(tr("Control steps"));
    log_->setFrameShape(QFrame::NoFrame);
    log_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    log_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    log_->setWordWrap(true);
    delays_->setToolTip(
        tr("How far the objective that each step expects lies above that of the undisturbed run"));
    for (QWidget* part : std::initializer_list<QWidget*>{log_, delays_, solveTimes_}) {
        part->setMinimumSize(120, 90);
        part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        addWidget(part);
    }
    setSizes({3600, 3600, 2800});
    connect(log_, &QListWidget::itemActivated, this,
            [this](const QListWidgetItem* item) { emit timePicked(item->data(Qt::UserRole).toDouble()); });
}

void StepPanel::display(const ControlSession& session, double time) {
    charted_ = time;
    delays_->setFigure(delayChartFigure(session, time));
    solveTimes_->setFigure(solveTimeFigure(session, time));
    if (auto state = controlledStateAt(session, time); state != listed_) {
        listed_ = std::move(state);
        listSteps(session, listed_ ? session.controlled().indexAt(time) : -1);
    }
}

void StepPanel::follow(const ControlSession& session, double time) {
    if (controlledStateAt(session, time) != listed_ ||
        std::abs(time - charted_) > session.span().length() / 80)
        display(session, time);
}

/// The newest step comes first, with its changes below it.
void StepPanel::listSteps(const ControlSession& session, int last) {
    constexpr int mostListed = 100;
    const Scenario& scenario = *session.scenario();
    log_->clear();
    for (int index = last; index >= 0 && index > last - mostListed; --index) {
        const ControlState& state = *session.controlled().states()[index];
        const auto add = [&](const QIcon& icon, const std::string& text) {
            auto* item = new QListWidgetItem(icon, qt(text), log_);
            item->setData(Qt::UserRole, state.now.toDouble());
            return item;
        };
        QFont font = log_->font();
        font.setBold(!state.learnt.empty());
        add({}, TimeDisplay(scenario).moment(state.now.toDouble()) + "  " + summarize(scenario, state))
            ->setFont(font);
        for (const std::string& note : state.notes)
            add(themedIcon("warning"), note);
        for (const std::string& change : state.changes.examples)
            add({}, "• " + change);
    }
}

} // namespace switchyard
