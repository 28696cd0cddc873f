#include "widgets/common/tool_bar_fitter.hpp"

#include <QEvent>

namespace switchyard {

ToolBarFitter::ToolBarFitter(QToolBar& bar, QList<QAction*> actions)
    : QObject(&bar), bar_(bar), actions_(std::move(actions)) {
    bar.installEventFilter(this);
}

bool ToolBarFitter::eventFilter(QObject*, QEvent* event) {
    if ((event->type() == QEvent::Resize || event->type() == QEvent::ActionChanged) &&
        !std::exchange(isFitting_, true))
        QMetaObject::invokeMethod(this, &ToolBarFitter::fit, Qt::QueuedConnection);
    return false;
}

void ToolBarFitter::fit() {
    for (QAction* action : std::as_const(actions_))
        action->setPriority(QAction::NormalPriority);
    for (QAction* action : std::as_const(actions_))
        if (bar_.sizeHint().width() > bar_.width())
            action->setPriority(QAction::LowPriority);
    isFitting_ = false;
}

} // namespace switchyard
