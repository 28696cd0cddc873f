#pragma once

#include "app/model/editing.hpp"
#include "app/window/view.hpp"

class QMenu;

namespace switchyard {

/// A view in which the Edit menu works on the selected processors, jobs, operations and links.
class PartsView : public View {
    Q_OBJECT

public:
    using View::View;

public slots:
    void cut();
    void copy() { copySelection(document()); }
    void paste() { pasteSelection(document()); }
    void duplicate() { duplicateSelection(document()); }
    void deleteSelection() { removeSelection(document()); }

protected:
    void addEditActions(QMenu& menu);
};

} // namespace switchyard
