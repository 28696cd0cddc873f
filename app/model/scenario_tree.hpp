#pragma once

#include "app/model/parts_view.hpp"

class QLineEdit;
class QTreeWidget;
class QTreeWidgetItem;

namespace switchyard {

/// The Scenario dock: every part by name, to select, add, rename and delete.
class ScenarioTree : public PartsView {
    Q_OBJECT

public:
    explicit ScenarioTree(Document& document);

public slots:
    void findPart();

protected:
    void refresh() override;
    void changeEvent(QEvent* event) override;

private:
    void followTree();
    void addCreateActions(QMenu& menu);
    void makeFindField();
    /// Hides the jobs and processors that the find field does not name.
    void filter();
    void fill();
    void fillJob(QTreeWidgetItem& item, int job);
    QTreeWidgetItem* itemOf(const Place& place);
    void showSelection();
    void takeSelection();
    void rename(QTreeWidgetItem* item);

    QTreeWidget* tree_;
    QLineEdit* find_;
    QTreeWidgetItem* calendars_;
    QTreeWidgetItem* processors_;
    QTreeWidgetItem* jobs_;
    QTreeWidgetItem* links_;
    QTreeWidgetItem* groups_;
    std::shared_ptr<const Scenario> shown_;
    Document::ColorKey colorKey_ = Document::ColorKey::Jobs;
    bool isBusy_ = false; ///< It is changing the items or the selection itself.
};

} // namespace switchyard
