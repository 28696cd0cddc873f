#include "widgets/control/plan_pane.hpp"

#include "widgets/common/empty_state.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QLabel>
#include <QMouseEvent>
#include <QScrollBar>
#include <QVBoxLayout>

namespace switchyard {

PlanPane::PlanPane(QWidget* parent)
    : QWidget(parent), heading_(headingLabel()), gantt_(new GanttChart), pages_(new EmptyState(gantt_, {})) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    heading_->setContentsMargins(8, 4, 8, 0);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(heading_);
    column->addWidget(pages_, 1);

    gantt_->installEventFilter(this);
    gantt_->viewport()->installEventFilter(this);
    connect(gantt_, &GanttChart::timeRangeChanged, this, &PlanPane::timeRangeChanged);
    connect(gantt_, &GanttChart::operationClicked, this,
            [this](int task) { emit operationPicked(task, !usesKeys_); });
}

bool PlanPane::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress || event->type() == QEvent::MouseButtonPress)
        usesKeys_ = event->type() == QEvent::KeyPress;
    return QWidget::eventFilter(watched, event);
}

void PlanPane::setHeading(const QString& text) {
    heading_->setText(text);
}

void PlanPane::setPicture(PlanPicture picture, const QString& absence) {
    picture_ = std::move(picture);
    gantt_->setGanttData(picture_.gantt, picture_.diagram);
    if (picture_.isEmpty())
        return pages_->showMessage({}, absence);
    pages_->showContent();
}

void PlanPane::setDecoration(GanttDecoration decoration) {
    gantt_->setDecoration(std::move(decoration));
}

void PlanPane::setTimeRange(TimeRange range) {
    gantt_->setTimeRange(range);
}

void PlanPane::scrollWith(PlanPane& other) {
    QScrollBar* own = gantt_->verticalScrollBar();
    QScrollBar* theirs = other.gantt_->verticalScrollBar();
    for (const auto& [from, to] : {std::pair(own, theirs), std::pair(theirs, own)})
        connect(from, &QScrollBar::valueChanged, to, [from = from, to = to](int value) {
            // A chart that is emptied scrolls to its top, which the other need not follow.
            if (from->maximum() > 0)
                to->setValue(value);
        });
}

QWidget* PlanPane::chart() const {
    return gantt_;
}

} // namespace switchyard
