#pragma once

#include "app/window/view.hpp"
#include "widgets/sheet/sheet_table.hpp"

class QLabel;
class QTabBar;

namespace switchyard {

/// The scenario as spreadsheets, one for each kind of part.
class TablesPage : public View {
public:
    explicit TablesPage(Document& document);

    /// For a toolbar.
    const QList<QAction*>& rowActions() const { return rowActions_; }

protected:
    void refresh() override;

private:
    /// Whether the table has the focus; then the selection follows it, and not it the selection.
    bool isInUse() const;

    SheetTable* table_;
    QTabBar* tabs_;
    QLabel* help_;
    QLabel* error_;
    QList<QAction*> rowActions_;
};

} // namespace switchyard
