#include "app/model/parts_view.hpp"

#include <QMenu>

namespace switchyard {

void PartsView::cut() {
    copy();
    deleteSelection();
}

void PartsView::addEditActions(QMenu& menu) {
    const bool hasSelection = !document().selection().isEmpty();
    menu.addAction("Cut", this, &PartsView::cut)->setEnabled(hasSelection);
    menu.addAction("Copy", this, &PartsView::copy)->setEnabled(hasSelection);
    menu.addAction("Paste", this, &PartsView::paste);
    menu.addAction("Duplicate", this, &PartsView::duplicate)->setEnabled(hasSelection);
    menu.addAction("Delete", this, &PartsView::deleteSelection)->setEnabled(hasSelection);
}

} // namespace switchyard
