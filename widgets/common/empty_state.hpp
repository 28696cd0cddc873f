#pragma once

#include <QStackedWidget>

#include <functional>

class QLabel;
class QPushButton;

namespace switchyard {

/// Shows its content, or in its place a message that says why there is none and what to do next.
class EmptyState : public QStackedWidget {
    Q_OBJECT

public:
    /// `icon` is a name for themedIcon(), or empty.
    EmptyState(QWidget* content, const QString& icon, QWidget* parent = nullptr);

    void showContent() { setCurrentIndex(0); }
    /// The texts are plain. With a `button`, a button with that text calls `action`.
    void showMessage(const QString& title, const QString& detail = {}, const QString& button = {},
                     std::function<void()> action = {});
    /// The title and detail on show, or nothing while the content is.
    QString message() const;

private:
    QLabel* title_;
    QLabel* detail_;
    QPushButton* button_;
    std::function<void()> action_;
};

/// A label of plain text in the muted colour.
QLabel* mutedLabel(const QString& text = {});
/// A label of plain bold text, `scale` times the usual size.
QLabel* headingLabel(const QString& text = {}, double scale = 1);

} // namespace switchyard
