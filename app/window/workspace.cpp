#include "app/window/workspace.hpp"

#include "app/window/panels.hpp"

#include <QDockWidget>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>

namespace switchyard {

namespace {

/// Gives the focus to the largest control in the panel. Returns whether it has any.
bool focusInside(QWidget& panel) {
    QList<QWidget*> controls = panel.findChildren<QWidget*>();
    controls.removeIf([](const QWidget* widget) {
        return !widget->isVisible() || !widget->isEnabled() || !(widget->focusPolicy() & Qt::TabFocus);
    });
    if (controls.isEmpty())
        return false;
    std::ranges::max(controls, {}, [](const QWidget* widget) {
        return widget->width() * widget->height();
    })->setFocus(Qt::ShortcutFocusReason);
    return true;
}

} // namespace

Workspace::Workspace(Document& document) : tabs_(new QTabWidget) {
    setWindowFlags(Qt::Widget);
    setDockNestingEnabled(true);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::South);
    tabs_->setDocumentMode(true);
    setCentralWidget(tabs_);
    for (const Panel& panel : panels()) {
        QWidget* content = panel.create(document);
        if (panel.dock == Qt::NoDockWidgetArea) {
            tabs_->addTab(content, themedIcon(panel.icon), panel.title);
            continue;
        }
        auto* dock = new QDockWidget(panel.title, this);
        dock->setObjectName(panel.title);
        dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
        dock->setWidget(content);
        addDockWidget(panel.dock, dock);
        docks_ << dock;
        homes_ << panel.dock;
    }
    connect(tabs_, &QTabWidget::currentChanged, this, &Workspace::tabChanged);
}

void Workspace::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (std::exchange(hasLayout_, true))
        return;
    resetLayout();
    restoreState(QSettings().value("layout").toByteArray());
}

void Workspace::resetLayout() {
    layoutBeforeHiding_.clear();
    std::map<Qt::DockWidgetArea, QList<QDockWidget*>> areas;
    for (qsizetype i = 0; i < docks_.size(); ++i) {
        removeDockWidget(docks_[i]);
        addDockWidget(homes_[i], docks_[i]);
        docks_[i]->show();
        areas[homes_[i]] << docks_[i];
    }
    // The wide bottom area has room for its first dock beside the others.
    for (const auto& [area, docks] : areas) {
        const qsizetype first = area == Qt::BottomDockWidgetArea && docks.size() > 1 ? 1 : 0;
        for (qsizetype i = first + 1; i < docks.size(); ++i)
            tabifyDockWidget(docks[first], docks[i]);
        docks[first]->raise();
        const int line = fontMetrics().height();
        if (area != Qt::BottomDockWidgetArea) {
            resizeDocks({docks.front()}, {(area == Qt::LeftDockWidgetArea ? 12 : 18) * line}, Qt::Horizontal);
            continue;
        }
        resizeDocks({docks.front()}, {10 * line}, Qt::Vertical);
        if (first == 1)
            resizeDocks(docks.mid(0, 2), {width() * 2 / 3, width() / 3}, Qt::Horizontal);
    }
}

void Workspace::saveLayout() const {
    if (hasLayout_)
        QSettings().setValue("layout", layoutBeforeHiding_.isEmpty() ? saveState() : layoutBeforeHiding_);
}

void Workspace::setDocksHidden(bool hidden) {
    if (!hidden) {
        restoreState(std::exchange(layoutBeforeHiding_, {}));
        return;
    }
    layoutBeforeHiding_ = saveState();
    for (QDockWidget* dock : std::as_const(docks_))
        dock->hide();
}

void Workspace::present(const QString& title) {
    if (const qsizetype tab = tabTitles().indexOf(title); tab >= 0)
        tabs_->setCurrentIndex(static_cast<int>(tab));
    for (QDockWidget* dock : std::as_const(docks_))
        if (dock->objectName() == title)
            dock->raise();
}

void Workspace::focusTab() {
    focusInside(*tabs_->currentWidget());
}

void Workspace::focusNextPanel() {
    const auto holdsFocus = [this](const QDockWidget* dock) { return dock->isAncestorOf(focusWidget()); };
    const auto focused = std::ranges::find_if(docks_, holdsFocus);
    for (auto next = focused == docks_.end() ? docks_.begin() : focused + 1; next != docks_.end(); ++next) {
        (*next)->raise();
        if (focusInside(*(*next)->widget()))
            return;
    }
    focusTab();
}

QStringList Workspace::tabTitles() const {
    QStringList titles;
    for (int tab = 0; tab < tabs_->count(); ++tab)
        titles << tabs_->tabText(tab);
    return titles;
}

std::optional<Figure> Workspace::figure() const {
    const auto* view = dynamic_cast<const View*>(tabs_->currentWidget());
    return view ? view->figure() : std::nullopt;
}

QWidget* Workspace::receiverOf(const char* slot) const {
    const QByteArray signature = QByteArray(slot) + "()";
    for (QWidget* first : {focusWidget(), tabs_->currentWidget()})
        for (QWidget* widget = first; widget && widget != this; widget = widget->parentWidget())
            if (widget->isVisible() && widget->metaObject()->indexOfSlot(signature) >= 0)
                return widget;
    return nullptr;
}

} // namespace switchyard
