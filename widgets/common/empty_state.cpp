#include "widgets/common/empty_state.hpp"

#include "widgets/common/theme.hpp"

#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QVBoxLayout>

namespace switchyard {
namespace {

class FaintIcon : public QWidget {
public:
    explicit FaintIcon(const QString& name) : icon_(themedIcon(name)) { setFixedSize(56, 56); }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        icon_.paint(&painter, rect(), Qt::AlignCenter, QIcon::Disabled);
    }

private:
    QIcon icon_;
};

} // namespace

EmptyState::EmptyState(QWidget* content, const QString& icon, QWidget* parent)
    : QStackedWidget(parent), title_(headingLabel({}, icon.isEmpty() ? 1 : 1.25)), detail_(mutedLabel()),
      button_(new QPushButton) {
    auto* page = new QWidget;
    page->setBackgroundRole(QPalette::Base);
    page->setAutoFillBackground(true);
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(24, 4, 24, 4);
    layout->addStretch(2);
    if (!icon.isEmpty())
        layout->addWidget(new FaintIcon(icon), 0, Qt::AlignHCenter);
    for (QLabel* label : {title_, detail_}) {
        label->setAlignment(Qt::AlignCenter);
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    detail_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    layout->addSpacing(6);
    layout->addWidget(button_, 0, Qt::AlignHCenter);
    layout->addStretch(3);
    addWidget(content);
    addWidget(page);
    connect(button_, &QPushButton::clicked, this, [this] {
        // A copy, because the action may show another message.
        if (const auto action = action_)
            action();
    });
}

void EmptyState::showMessage(const QString& title, const QString& detail, const QString& button,
                             std::function<void()> action) {
    title_->setText(title);
    detail_->setText(detail);
    // Indented steps are hard to read when each line is centred on its own.
    const bool hasSteps = detail.contains("\n  ");
    detail_->setAlignment(hasSteps ? Qt::AlignLeft : Qt::AlignCenter);
    const int widest = fontMetrics().boundingRect(QRect(), 0, detail).width();
    detail_->setIndent(hasSteps ? std::max(0, (width() - widest) / 2 - 30) : 0);
    button_->setText(button);
    button_->setVisible(!button.isEmpty());
    action_ = std::move(action);
    setCurrentIndex(1);
}

QString EmptyState::message() const {
    return currentIndex() == 0 ? QString() : title_->text() + "\n" + detail_->text();
}

QLabel* mutedLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text, double scale) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    label->setFont(font);
    return label;
}

} // namespace switchyard
