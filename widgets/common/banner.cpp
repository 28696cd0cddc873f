#include "widgets/common/banner.hpp"

#include "widgets/common/theme.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace switchyard {

Banner::Banner(QWidget* parent) : QWidget(parent), label_(new QLabel), button_(new QPushButton) {
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* close = new QToolButton;
    close->setIcon(themedIcon("close"));
    close->setText(tr("Dismiss"));
    close->setToolTip(close->text());
    close->setAutoRaise(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(38, 5, 6, 5);
    layout->addWidget(label_, 1);
    layout->addWidget(button_);
    layout->addWidget(close);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
    connect(close, &QToolButton::clicked, this, [this] {
        hide();
        emit dismissed();
    });
    connect(button_, &QPushButton::clicked, this, [this] {
        hide();
        std::exchange(action_, {})();
    });
}

void Banner::post(Tone tone, const QString& text, const QString& button, std::function<void()> action) {
    tone_ = tone;
    label_->setText(text);
    button_->setText(button);
    button_->setVisible(!button.isEmpty());
    action_ = std::move(action);
    show();
    update();
}

QString Banner::text() const {
    return isHidden() ? QString() : label_->text();
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const QColor color =
        tone_ == Tone::Fault ? theme.danger : (tone_ == Tone::Warning ? theme.warning : theme.accent);
    QPainter painter(this);
    painter.fillRect(rect(), blend(theme.background, color, 0.14));
    painter.fillRect(0, 0, 3, height(), color);
    themedIcon(tone_ == Tone::Information ? "info" : "warning").paint(&painter, 12, height() / 2 - 9, 18, 18);
}

} // namespace switchyard
