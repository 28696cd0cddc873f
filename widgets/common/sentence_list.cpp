#include "widgets/common/sentence_list.hpp"

#include <QHeaderView>
#include <QStyledItemDelegate>

namespace switchyard {
namespace {

constexpr int sentenceColumn = 1;

/// A tree asks for the height of a cell without saying how wide it is.
class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QTreeView* view) : QStyledItemDelegate(view), view_(view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyleOptionViewItem bounded = option;
        bounded.rect = QRect(0, 0, view_->columnWidth(index.column()), 1);
        return QStyledItemDelegate::sizeHint(bounded, index);
    }

private:
    const QTreeView* view_;
};

} // namespace

SentenceList::SentenceList(const QString& accessibleName) {
    setColumnCount(2);
    setRootIsDecorated(false);
    setWordWrap(true);
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(accessibleName);
    setItemDelegateForColumn(sentenceColumn, new WrappingDelegate(this));
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    header()->setResizeContentsPrecision(20);
    connect(header(), &QHeaderView::sectionResized, this, [this](int column) {
        if (column == sentenceColumn)
            scheduleDelayedItemsLayout();
    });
}

} // namespace switchyard
