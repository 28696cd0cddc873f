#include "app/start/start_page.hpp"

#include "app/start/example_gallery.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QShortcut>

namespace switchyard {
namespace {

/// Calls `choose` once for a click or for Enter. Where a click also activates, itemActivated would come
/// twice.
void onItemChosen(QListWidget* list, const std::function<void(QListWidgetItem*)>& choose) {
    QObject::connect(list, &QListWidget::itemClicked, list, choose);
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter, Qt::Key_Space})
        new QShortcut(
            key, list, list,
            [list, choose] {
                if (list->currentItem())
                    choose(list->currentItem());
            },
            Qt::WidgetShortcut);
}

} // namespace

StartPage::StartPage()
    : recent_(new QListWidget), noRecent_(mutedLabel(tr("Files that you open or save appear here."))),
      back_(new QPushButton) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* gallery = new ExampleGallery;
    auto* heading = headingLabel(tr("Examples"), 1.4);
    heading->setIndent(7);
    auto* right = new QVBoxLayout;
    right->setContentsMargins(22, 28, 6, 0);
    right->addWidget(heading);
    right->addWidget(gallery);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(makeSideColumn());
    layout->addLayout(right, 1);
    setTabOrder(back_, gallery);

    onItemChosen(gallery,
                 [this, gallery](QListWidgetItem* item) { emit exampleRequested(gallery->row(item)); });
    onItemChosen(recent_,
                 [this](QListWidgetItem* item) { emit fileRequested(item->data(Qt::UserRole).toString()); });
    connect(back_, &QPushButton::clicked, this, &StartPage::backRequested);
    new QShortcut(Qt::Key_Escape, this, this, &StartPage::backRequested, Qt::WidgetWithChildrenShortcut);
}

QWidget* StartPage::makeSideColumn() {
    auto* side = new QWidget;
    side->setBackgroundRole(QPalette::Window);
    side->setAutoFillBackground(true);
    side->setFixedWidth(19 * fontMetrics().height());
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/switchyard.svg").pixmap(44));
    auto* title = new QHBoxLayout;
    title->addWidget(logo);
    title->addWidget(headingLabel("Switchyard", 2), 1);
    QLabel* motto =
        mutedLabel(tr("Model, solve and control schedules as switching max-plus linear systems."));
    motto->setWordWrap(true);
    auto* create = new QPushButton(themedIcon("new"), tr("New Scenario"));
    auto* open = new QPushButton(themedIcon("open"), tr("Open or Import…"));
    connect(create, &QPushButton::clicked, this, &StartPage::newRequested);
    connect(open, &QPushButton::clicked, this, &StartPage::openRequested);
    setFocusProxy(create);
    noRecent_->setWordWrap(true);
    recent_->setAccessibleName(tr("Recent files"));
    recent_->setFrameShape(QFrame::NoFrame);
    recent_->viewport()->setBackgroundRole(QPalette::Window);
    recent_->viewport()->setCursor(Qt::PointingHandCursor);
    recent_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    recent_->setTextElideMode(Qt::ElideMiddle);

    auto* column = new QVBoxLayout(side);
    column->setContentsMargins(24, 24, 24, 20);
    column->setSpacing(8);
    column->addLayout(title);
    column->addWidget(motto);
    column->addSpacing(12);
    column->addWidget(create);
    column->addWidget(open);
    column->addSpacing(12);
    column->addWidget(headingLabel(tr("Recent")));
    column->addWidget(noRecent_);
    column->addWidget(recent_, 1);
    column->addWidget(back_);
    return side;
}

void StartPage::display(const QStringList& recentFiles, const QString& openName) {
    recent_->clear();
    for (const QString& path : recentFiles) {
        auto* item = new QListWidgetItem(QFileInfo(path).fileName(), recent_);
        item->setData(Qt::UserRole, path);
        item->setToolTip(plainToolTip(path));
    }
    noRecent_->setVisible(recentFiles.isEmpty());
    recent_->setFocusPolicy(recentFiles.isEmpty() ? Qt::NoFocus : Qt::StrongFocus);
    back_->setText(menuText(fontMetrics().elidedText(tr("Back to %1").arg(openName), Qt::ElideRight,
                                                     14 * fontMetrics().height())));
}

} // namespace switchyard
