#pragma once

#include <QWidget>

#include <functional>

class QLabel;
class QPushButton;

namespace switchyard {

/// A tinted strip for a notice that should not interrupt. It is hidden until it has one.
class Banner : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Information, Warning, Fault };

    explicit Banner(QWidget* parent = nullptr);

    /// The text is plain. With a `button`, a button with that text hides the banner and calls `action`.
    void post(Tone tone, const QString& text, const QString& button = {}, std::function<void()> action = {});
    /// The text on show, or nothing.
    QString text() const;

signals:
    void dismissed();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Tone tone_ = Tone::Information;
    QLabel* label_;
    QPushButton* button_;
    std::function<void()> action_;
};

} // namespace switchyard
