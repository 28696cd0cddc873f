#include "app/model/pending_text.hpp"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QPointer>
#include <QToolButton>

namespace switchyard {
namespace {

bool startsCommand(const QObject* receiver, QEvent::Type type) {
    if (type == QEvent::MouseButtonPress)
        return qobject_cast<const QToolButton*>(receiver) || qobject_cast<const QMenuBar*>(receiver);
    return type == QEvent::Shortcut || (type == QEvent::Close && receiver == QApplication::activeWindow());
}

/// Whether a field is about to claim Undo or Redo, though it has no typing to take back.
bool claimsUndoIdly(const QWidget& field, const QKeyEvent& key) {
    const auto* line = qobject_cast<const QLineEdit*>(&field);
    return (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)) &&
           (line ? !line->isModified() : qobject_cast<const QAbstractSpinBox*>(&field) != nullptr);
}

} // namespace

PendingTextCommitter::PendingTextCommitter(QWidget& owner) : QObject(&owner), owner_(owner) {
    qApp->installEventFilter(this);
}

bool PendingTextCommitter::eventFilter(QObject* receiver, QEvent* event) {
    if (const auto* widget = qobject_cast<QWidget*>(receiver);
        widget && event->type() == QEvent::ShortcutOverride)
        return widget->window() == owner_.window() &&
               claimsUndoIdly(*widget, *static_cast<QKeyEvent*>(event));
    if (!startsCommand(receiver, event->type()))
        return false;
    const QPointer field = qobject_cast<QLineEdit*>(QApplication::focusWidget());
    if (!field || !field->isModified() || field->window() != owner_.window())
        return false;
    QWidget* holder = field->parentWidget();
    field->clearFocus();
    // A field over a cell or label closes as it loses the focus.
    (field && field->isVisible() ? field.data() : holder)->setFocus();
    return false;
}

} // namespace switchyard
