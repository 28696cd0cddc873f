#pragma once

#include "app/window/view.hpp"

class QTreeWidget;
class QTreeWidgetItem;

namespace switchyard {

class EmptyState;
class ProgressChart;

/// The list of runs, newest first, beside the live curve of the current one.
class RunsView : public View {
    Q_OBJECT

public:
    explicit RunsView(Document& document);

public slots:
    void deleteSelection();
    void copy();

protected:
    void refresh() override;
    void changeEvent(QEvent* event) override;

private:
    void fill(QTreeWidgetItem& item, const RunRecord& run) const;
    void showMenu(QPoint position);
    void rename();

    QTreeWidget* list_;
    ProgressChart* curve_;
    EmptyState* curvePages_;
    EmptyState* pages_;
};

} // namespace switchyard
