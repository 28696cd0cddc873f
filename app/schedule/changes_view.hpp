#pragma once

#include "app/window/view.hpp"
#include "widgets/common/background.hpp"

class QTreeWidget;

namespace switchyard {

class EmptyState;
struct PlanComparison;

/// Lists what the current run has changed in the plan that it was replanned from: late orders first.
class ChangesView : public View {
    Q_OBJECT

public:
    explicit ChangesView(Document& document);

protected:
    void refresh() override;

private:
    void list(const PlanComparison& comparison);

    QTreeWidget* changes_;
    EmptyState* pages_;
    std::vector<Selection> subjects_; ///< By row.
    Background background_;
};

} // namespace switchyard
