#include "widgets/canvas/inline_editor.hpp"

#include <QKeyEvent>

namespace switchyard {

InlineEditor::InlineEditor(QWidget* parent, QWidget* canvas) : QLineEdit(parent), canvas_(canvas) {
    setAlignment(Qt::AlignCenter);
    hide();
}

void InlineEditor::open(const QString& text, Accept accept) {
    accept_ = std::move(accept);
    setText(text);
    selectAll();
    show();
    setFocus();
}

bool InlineEditor::commit() {
    // Accepting changes the scenario, which must find this field closed.
    const Accept accept = std::exchange(accept_, {});
    if (accept && isModified() && !accept(text())) {
        accept_ = accept;
        return false;
    }
    dismiss();
    return true;
}

void InlineEditor::dismiss() {
    accept_ = {};
    if (hasFocus())
        canvas_->setFocus();
    hide();
}

void InlineEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        commit();
    else if (event->key() == Qt::Key_Escape)
        dismiss();
    else
        QLineEdit::keyPressEvent(event);
    event->accept();
}

void InlineEditor::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (isOpen() && event->reason() != Qt::PopupFocusReason)
        commit();
}

} // namespace switchyard
