#pragma once

#include "core/model/row_choice.hpp"

#include <QToolBar>

class QComboBox;
class QLabel;
class QLineEdit;

namespace switchyard {

/// Narrows and sorts what the Schedule tab shows: by a name, to the late jobs, or to one way through a
/// railway.
class FindBar : public QToolBar {
    Q_OBJECT

public:
    FindBar();

    RowQuery query() const;
    /// The id of the job along whose way the diagram runs.
    std::string along() const;
    /// Offers the sorts that suit these rows or, for a diagram, the ways.
    void offer(GanttRows rows, bool isDiagram);
    /// Keeps the chosen way if the scenario still has its job, and else takes the main one.
    void offerWays(const Scenario& scenario);
    void showCount(const GanttData& data, const RowChoice& choice);
    void focusText();
    /// Takes back what narrows the chart.
    void clearQuery();
    void reset();

signals:
    void queryChanged();
    void wayChanged();
    /// Enter was pressed.
    void nextRequested();

private:
    QLineEdit* text_;
    QAction* late_;
    QLabel* count_;
    QComboBox* sort_;
    QComboBox* along_;
    QList<QAction*> sortParts_;
    QList<QAction*> alongParts_;
    std::optional<GanttRows> sortedRows_;
    QStringList ways_;
};

} // namespace switchyard
