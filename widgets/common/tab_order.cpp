#include "widgets/common/tab_order.hpp"

#include <QDockWidget>
#include <QLayout>
#include <QMainWindow>
#include <QScrollArea>
#include <QToolButton>

namespace switchyard {
namespace {

void listLaidOut(const QLayout& layout, QWidgetList& widgets) {
    for (int i = 0; i < layout.count(); ++i) {
        QLayoutItem* item = layout.itemAt(i);
        if (item->widget())
            widgets << item->widget();
        else if (item->layout())
            listLaidOut(*item->layout(), widgets);
    }
}

QWidgetList partsOf(const QWidget& widget) {
    if (const auto* dock = qobject_cast<const QDockWidget*>(&widget))
        return {dock->widget()};
    QWidgetList parts;
    if (widget.layout() && !qobject_cast<const QMainWindow*>(&widget)) {
        listLaidOut(*widget.layout(), parts);
        return parts;
    }
    parts = widget.findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    // A dock that lies behind another is moved out of sight, not hidden.
    parts.removeIf(
        [&](const QWidget* part) { return part->isWindow() || !widget.rect().intersects(part->geometry()); });
    std::ranges::stable_sort(parts, {}, [](const QWidget* part) { return std::pair(part->y(), part->x()); });
    return parts;
}

bool takesTab(const QWidget& widget) {
    return qobject_cast<const QToolButton*>(&widget) ||
           (widget.focusPolicy() & Qt::TabFocus && !widget.focusProxy() &&
            !qobject_cast<const QScrollArea*>(&widget));
}

void listControls(QWidget& widget, QWidgetList& controls) {
    if (!widget.isVisible() || !widget.isEnabled())
        return;
    if (takesTab(widget))
        return controls.append(&widget);
    for (QWidget* part : partsOf(widget))
        listControls(*part, controls);
}

} // namespace

bool focusInReadingOrder(QWidget& window, bool forwards) {
    QWidgetList controls;
    listControls(window, controls);
    if (controls.isEmpty())
        return false;
    QWidget* focused = window.focusWidget();
    while (focused && !controls.contains(focused))
        focused = focused->parentWidget();
    const qsizetype next = focused ? controls.indexOf(focused) + (forwards ? 1 : controls.size() - 1) : 0;
    window.setAttribute(Qt::WA_KeyboardFocusChange);
    controls[next % controls.size()]->setFocus(forwards ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    return true;
}

} // namespace switchyard
