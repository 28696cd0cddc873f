#pragma once

#include "app/document/document.hpp"

#include <QToolBar>

class QLineEdit;

namespace switchyard {

/// The present time, and what can be recorded at it. It shows while the document has a Now.
class ReplanBar : public QToolBar {
    Q_OBJECT

public:
    explicit ReplanBar(Document& document);

    /// Sets a Now within the plan, or takes it away.
    QAction* switchAction() const { return switch_; }
    /// Adds the actions for a place in the chart, of which the operation and the processor may be missing.
    void addMenuActions(QMenu& menu, double time, const std::optional<ScheduledOperation>& operation,
                        const std::string& processor);
    void moveNow(double time);

private:
    void follow();
    void takeTypedNow();
    bool canRecord() const;
    bool canAddOrder() const;

    Document& document_;
    QAction* switch_;
    QLineEdit* now_;
    QAction* addOrder_;
    QAction* overrun_;
    QAction* breakdown_;
    QAction* replan_;
};

} // namespace switchyard
