#include "app/window/workspace.hpp"

#include "app/window/panels.hpp"

#include <QDockWidget>
#include <QScrollArea>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>

namespace switchyard {
namespace {

/// Gives the focus to the largest control in the panel. Returns whether it has any.
bool focusInside(QWidget& panel) {
    QList<QWidget*> controls = panel.findChildren<QWidget*>();
    controls.removeIf([](const QWidget* widget) {
        return !widget->isVisible() || !widget->isEnabled() || !(widget->focusPolicy() & Qt::TabFocus) ||
               widget->focusProxy() || qobject_cast<const QScrollArea*>(widget);
    });
    if (controls.isEmpty())
        return false;
    std::ranges::max(controls, {}, [](const QWidget* widget) {
        return widget->width() * widget->height();
    })->setFocus(Qt::ShortcutFocusReason);
    return true;
}

QString closedDocksKey(const QString& tab) {
    return "closedPanels/" + tab;
}

QString areaSizeKey(Qt::DockWidgetArea area) {
    return QString("panelSizes/%1").arg(static_cast<int>(area));
}

constexpr std::array dockAreas{Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea, Qt::TopDockWidgetArea,
                               Qt::BottomDockWidgetArea};

bool isSideArea(Qt::DockWidgetArea area) {
    return area == Qt::LeftDockWidgetArea || area == Qt::RightDockWidgetArea;
}

/// A narrower window has room for docks on one side only.
constexpr int leastForBothSides = 1150;
constexpr auto sharedSideKey = "panelsShareSide";

/// A dock behind another's tab counts as visible, but lies outside the window.
bool isInFront(const QDockWidget& dock) {
    return dock.isVisible() && dock.geometry().right() >= 0;
}

} // namespace

Workspace::Workspace(Document& document) : tabs_(new QTabWidget) {
    setWindowFlags(Qt::Widget);
    setDockNestingEnabled(true);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::South);
    tabs_->setDocumentMode(true);
    // The widest tab would otherwise take the docks' room in every tab.
    tabs_->setMinimumWidth(28 * fontMetrics().height());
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
    connect(tabs_, &QTabWidget::currentChanged, this, &Workspace::changeTab);
}

void Workspace::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (std::exchange(hasLayout_, true))
        return;
    resetLayout();
    const QSettings settings;
    const bool isRestored = restoreState(settings.value("layout").toByteArray(), layoutVersion());
    for (int tab = 0; isRestored && tab < tabs_->count(); ++tab)
        closedDocks_[tab] =
            settings.value(closedDocksKey(tabs_->tabText(tab)), closedDocks_[tab]).toStringList();
    for (const Qt::DockWidgetArea area : dockAreas)
        if (const int size = settings.value(areaSizeKey(area)).toInt(); isRestored && size > 0)
            wantedSizes_[area] = size;
    if (isRestored)
        sharesSide_ = settings.value(sharedSideKey).toBool();
    showDocksOfTab();
    fitSides();
    applyWantedSizes();
}

bool Workspace::event(QEvent* event) {
    // The only parts of its own that take the mouse are the separators.
    if (event->type() == QEvent::MouseButtonPress)
        sizesBeforeDrag_ = areaSizes();
    const bool isTaken = QMainWindow::event(event);
    if (event->type() == QEvent::MouseButtonRelease) {
        const QMap<Qt::DockWidgetArea, int> sizes = areaSizes();
        for (const Qt::DockWidgetArea area : sizes.keys())
            if (sizes[area] != sizesBeforeDrag_.value(area, sizes[area]))
                wantedSizes_[area] = sizes[area];
        sizesBeforeDrag_.clear();
    }
    return isTaken;
}

void Workspace::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    fitSides();
    applyWantedSizes();
}

void Workspace::fitSides() {
    const bool isNarrow = window()->width() < leastForBothSides;
    if (!hasLayout_ || std::exchange(sharesSide_, isNarrow) == isNarrow)
        return;
    QDockWidget* host = docks_[homes_.indexOf(Qt::LeftDockWidgetArea)];
    for (qsizetype i = 0; i < docks_.size(); ++i) {
        // What the user has put elsewhere stays there.
        if (homes_[i] != Qt::RightDockWidgetArea || dockWidgetArea(host) != Qt::LeftDockWidgetArea ||
            dockWidgetArea(docks_[i]) != (isNarrow ? Qt::RightDockWidgetArea : Qt::LeftDockWidgetArea))
            continue;
        if (isNarrow)
            tabifyDockWidget(host, docks_[i]);
        else
            addDockWidget(Qt::RightDockWidgetArea, docks_[i]);
        host->raise();
    }
}

QMap<Qt::DockWidgetArea, int> Workspace::areaSizes() const {
    QMap<Qt::DockWidgetArea, int> sizes;
    for (QDockWidget* dock : docks_)
        if (const Qt::DockWidgetArea area = dockWidgetArea(dock); isInFront(*dock) && !sizes.contains(area))
            sizes[area] = isSideArea(area) ? dock->width() : dock->height();
    return sizes;
}

void Workspace::applyWantedSizes() {
    QMap<Qt::DockWidgetArea, int> left = wantedSizes_;
    for (QDockWidget* dock : std::as_const(docks_))
        if (const Qt::DockWidgetArea area = dockWidgetArea(dock); !dock->isHidden() && left.contains(area))
            resizeDocks({dock}, {std::min(left.take(area), (isSideArea(area) ? width() : height()) / 2)},
                        isSideArea(area) ? Qt::Horizontal : Qt::Vertical);
}

void Workspace::resetLayout() {
    const bool isNarrow = sharesSide_ = window()->width() < leastForBothSides;
    const int line = fontMetrics().height();
    std::map<Qt::DockWidgetArea, QList<QDockWidget*>> areas;
    for (qsizetype i = 0; i < docks_.size(); ++i) {
        const Qt::DockWidgetArea area =
            isNarrow && homes_[i] == Qt::RightDockWidgetArea ? Qt::LeftDockWidgetArea : homes_[i];
        removeDockWidget(docks_[i]);
        addDockWidget(area, docks_[i]);
        docks_[i]->show();
        areas[area] << docks_[i];
    }
    frontDockWidths_.clear();
    wantedSizes_ = {{Qt::LeftDockWidgetArea, 12 * line},
                    {Qt::RightDockWidgetArea, 19 * line},
                    {Qt::BottomDockWidgetArea, (isNarrow ? 8 : 10) * line}};
    // The wide bottom area has room for its first dock beside the others.
    for (const auto& [area, docks] : areas) {
        const qsizetype first = area == Qt::BottomDockWidgetArea && docks.size() > 1 ? 1 : 0;
        for (qsizetype i = first + 1; i < docks.size(); ++i)
            tabifyDockWidget(docks[first], docks[i]);
        docks[first]->raise();
        if (first == 1)
            resizeDocks(docks.mid(0, 2), {width() * 3 / 5, width() * 2 / 5}, Qt::Horizontal);
    }
    closedDocks_.clear();
    for (const Panel& panel : panels())
        if (panel.dock == Qt::NoDockWidgetArea)
            closedDocks_ << panel.closedDocks;
    areDocksHidden_ = false;
    showDocksOfTab();
}

void Workspace::saveLayout() const {
    if (!hasLayout_)
        return;
    QSettings settings;
    settings.setValue("layout",
                      frontDockWidths_.isEmpty() ? saveState(layoutVersion()) : layoutBeforeHiding_);
    for (int tab = 0; tab < tabs_->count(); ++tab)
        settings.setValue(closedDocksKey(tabs_->tabText(tab)),
                          tab == tab_ ? closedDocks() : closedDocks_[tab]);
    for (const Qt::DockWidgetArea area : dockAreas)
        settings.setValue(areaSizeKey(area), wantedSizes_.value(area));
    settings.setValue(sharedSideKey, sharesSide_);
}

QStringList Workspace::closedDocks() const {
    if (areDocksHidden_)
        return closedDocks_[tab_];
    QStringList titles;
    for (const QDockWidget* dock : docks_)
        if (dock->isHidden())
            titles << dock->objectName();
    return titles;
}

void Workspace::changeTab(int tab) {
    if (hasLayout_)
        closedDocks_[tab_] = closedDocks();
    tab_ = tab;
    if (hasLayout_)
        showDocksOfTab();
    emit tabChanged();
}

void Workspace::setDocksHidden(bool hidden) {
    if (!hasLayout_)
        return;
    closedDocks_[tab_] = closedDocks();
    areDocksHidden_ = hidden;
    showDocksOfTab();
}

/// Qt forgets which of some hidden docks was in front, and how wide it was.
void Workspace::showDocksOfTab() {
    if (frontDockWidths_.isEmpty())
        layoutBeforeHiding_ = saveState(layoutVersion());
    QList<QDockWidget*> returning;
    QList<int> widths;
    QHash<QDockWidget*, bool> hides;
    for (QDockWidget* dock : std::as_const(docks_)) {
        hides[dock] = areDocksHidden_ || closedDocks_[tab_].contains(dock->objectName());
        if (hides[dock] && dock->isVisible() && !dock->visibleRegion().isEmpty())
            frontDockWidths_[dock] = dock->width();
        if (!hides[dock] && frontDockWidths_.contains(dock)) {
            returning << dock;
            widths << frontDockWidths_.take(dock);
        }
    }
    for (QDockWidget* dock : std::as_const(docks_)) {
        dock->setHidden(hides[dock]);
        dock->toggleViewAction()->setEnabled(!areDocksHidden_);
    }
    for (QDockWidget* dock : std::as_const(returning))
        dock->raise();
    resizeDocks(returning, widths, Qt::Horizontal);
    applyWantedSizes();
}

void Workspace::present(const QString& title) {
    if (const qsizetype tab = tabTitles().indexOf(title); tab >= 0)
        tabs_->setCurrentIndex(static_cast<int>(tab));
    for (QDockWidget* dock : std::as_const(docks_))
        if (dock->objectName() == title) {
            if (dock->isHidden() && hasLayout_ && !areDocksHidden_) {
                closedDocks_[tab_] = closedDocks();
                closedDocks_[tab_].removeAll(title);
                showDocksOfTab();
            }
            dock->raise();
        }
}

void Workspace::focusTab() {
    // A tab may have no controls until its content is worked out.
    if (!focusInside(*tabs_->currentWidget()))
        tabs_->setFocus(Qt::ShortcutFocusReason);
}

void Workspace::focusNextPanel() {
    const auto holdsFocus = [this](const QDockWidget* dock) { return dock->isAncestorOf(focusWidget()); };
    const auto focused = std::ranges::find_if(docks_, holdsFocus);
    for (auto next = focused == docks_.end() ? docks_.begin() : focused + 1; next != docks_.end(); ++next) {
        if ((*next)->isHidden())
            continue;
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
