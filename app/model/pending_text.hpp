#pragma once

#include <QObject>

class QWidget;

namespace switchyard {

/// Makes a field give up what was typed in it before a shortcut, toolbar button or menu acts. None of these
/// takes the focus, so Solve and Save would otherwise miss the last value. A field in which nothing is
/// pending leaves Undo and Redo to the document.
class PendingTextCommitter : public QObject {
public:
    /// It watches the window that `owner` is in.
    explicit PendingTextCommitter(QWidget& owner);

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    QWidget& owner_;
};

} // namespace switchyard
