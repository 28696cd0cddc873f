#pragma once

#include <QLineEdit>

#include <functional>

namespace switchyard {

/// A field that opens over a label on the canvas. Enter or leaving it accepts the text; Escape drops it.
class InlineEditor : public QLineEdit {
public:
    /// Takes the text, and returns whether it could. If not, the field stays open.
    using Accept = std::function<bool(const QString&)>;

    /// `canvas` gets the focus back.
    InlineEditor(QWidget* parent, QWidget* canvas);

    void open(const QString& text, Accept accept);
    bool isOpen() const { return static_cast<bool>(accept_); }
    /// Returns whether the field is closed afterwards.
    bool commit();
    void dismiss();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    QWidget* canvas_;
    Accept accept_;
};

} // namespace switchyard
