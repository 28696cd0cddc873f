#include "app/window/view.hpp"

namespace switchyard {

void View::invalidate() {
    if (!std::exchange(isStale_, true) && isVisible())
        QMetaObject::invokeMethod(this, &View::refreshIfStale, Qt::QueuedConnection);
}

void View::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refreshIfStale();
}

void View::refreshIfStale() {
    if (isVisible() && std::exchange(isStale_, false))
        refresh();
}

} // namespace switchyard
