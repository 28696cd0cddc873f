#include "app/model/pending_text.hpp"

#include <QApplication>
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

} // namespace

PendingTextCommitter::PendingTextCommitter(QWidget& owner) : QObject(&owner), owner_(owner) {
    qApp->installEventFilter(this);
}

bool PendingTextCommitter::eventFilter(QObject* receiver, QEvent* event) {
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
