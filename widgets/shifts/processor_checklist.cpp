#include "widgets/shifts/processor_checklist.hpp"

#include "widgets/common/empty_state.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QMouseEvent>
#include <QPushButton>
#include <QStyledItemDelegate>

namespace switchyard {
namespace {

/// A click anywhere on a row ticks it, as on the text of a check box.
class WholeRowTicker : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override {
        if (event->type() != QEvent::MouseButtonRelease)
            return QStyledItemDelegate::editorEvent(event, model, option, index);
        const bool wasTicked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
        return static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton &&
               model->setData(index, wasTicked ? Qt::Unchecked : Qt::Checked, Qt::CheckStateRole);
    }
};

} // namespace

ProcessorChecklist::ProcessorChecklist(const QString& title) : list_(new QListWidget) {
    list_->setAccessibleName(title);
    list_->setUniformItemSizes(true);
    list_->setSelectionMode(QAbstractItemView::NoSelection);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setItemDelegate(new WholeRowTicker(list_));
    auto* buttons = new QHBoxLayout;
    for (const auto& [text, state] : {std::pair("All", Qt::Checked), {"None", Qt::Unchecked}}) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [this, chosen = state] { tickAll(chosen); });
        buttons->addWidget(button);
    }
    buttons->addStretch();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addWidget(headingLabel(title));
    layout->addWidget(list_, 1);
    layout->addLayout(buttons);
    connect(list_, &QListWidget::itemChanged, this, &ProcessorChecklist::changed);
}

void ProcessorChecklist::showEntries(const std::vector<Entry>& entries) {
    const QSignalBlocker quiet(list_);
    // The items are reused, since one of them may be reporting its change just now.
    while (list_->count() > std::ssize(entries))
        delete list_->takeItem(list_->count() - 1);
    for (int row = 0; row < std::ssize(entries); ++row) {
        QListWidgetItem* item = row < list_->count() ? list_->item(row) : new QListWidgetItem(list_);
        item->setText(entries[row].text);
        item->setCheckState(entries[row].isTicked ? Qt::Checked : Qt::Unchecked);
    }
}

bool ProcessorChecklist::isTicked(int row) const {
    return list_->item(row)->checkState() == Qt::Checked;
}

void ProcessorChecklist::tickAll(Qt::CheckState state) {
    QSignalBlocker quiet(list_);
    for (int row = 0; row < list_->count(); ++row)
        list_->item(row)->setCheckState(state);
    quiet.unblock();
    emit changed();
}

} // namespace switchyard
