#include "widgets/common/flat_style.hpp"

#include "widgets/common/theme.hpp"

#include <QPainter>
#include <QStyleOption>

namespace switchyard {
namespace {

void drawRoundedPanel(QPainter& painter, const QRect& rect, const QBrush& fill, const QPen& outline) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    painter.restore();
}

void drawBottomRule(QPainter& painter, const QRect& rect, const QColor& color, int thickness = 1) {
    painter.fillRect(rect.left(), rect.bottom() + 1 - thickness, rect.width(), thickness, color);
}

void drawFlatButton(QPainter& painter, const QStyleOption& option, bool raised) {
    const Theme& theme = Theme::current();
    const bool enabled = option.state & QStyle::State_Enabled;
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    const bool isDefault = button && button->features & QStyleOptionButton::DefaultButton;
    QColor fill = raised ? option.palette.button().color() : theme.panel;
    if (option.state & (QStyle::State_On | QStyle::State_Sunken))
        fill = blend(fill, theme.accent, enabled ? 0.2 : 0.08);
    else if (enabled && option.state & QStyle::State_MouseOver)
        fill = blend(fill, theme.text, 0.08);
    const bool outlined = enabled && (isDefault || option.state & QStyle::State_HasFocus);
    drawRoundedPanel(painter, option.rect, fill,
                     outlined ? QPen(theme.accent) : (raised ? QPen(theme.border) : QPen(Qt::NoPen)));
    if (option.state & QStyle::State_HasFocus && option.state & QStyle::State_KeyboardFocusChange)
        drawRoundedPanel(painter, option.rect.adjusted(1, 1, -1, -1), Qt::NoBrush, theme.accent);
}

void drawFlatTab(QPainter& painter, const QStyleOption& option) {
    const Theme& theme = Theme::current();
    if (option.state & QStyle::State_MouseOver)
        painter.fillRect(option.rect.adjusted(0, 0, 0, -1), blend(theme.panel, theme.text, 0.06));
    if (option.state & QStyle::State_Selected)
        drawBottomRule(painter, option.rect.adjusted(4, 0, -4, 0), theme.accent, 3);
}

void drawDockTitle(QPainter& painter, const QStyleOptionDockWidget& option) {
    const Theme& theme = Theme::current();
    painter.save();
    QFont font = painter.font();
    font.setBold(true);
    painter.setFont(font);
    painter.setPen(theme.mutedText);
    painter.drawText(option.rect.adjusted(8, 0, -40, 0), Qt::AlignVCenter | Qt::TextHideMnemonic,
                     option.title);
    painter.restore();
}

} // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const Theme& theme = Theme::current();
    switch (element) {
    case PE_PanelButtonCommand:
        return drawFlatButton(*painter, *option, true);
    case PE_PanelButtonTool:
        return drawFlatButton(*painter, *option, !(option->state & State_AutoRaise));
    case PE_FrameTabBarBase:
        return drawBottomRule(*painter, option->rect, theme.border);
    case PE_IndicatorToolBarSeparator:
        if (const QRect& rect = option->rect; option->state & State_Horizontal)
            painter->fillRect(rect.center().x(), rect.top() + 5, 1, rect.height() - 10, theme.border);
        return;
    case PE_PanelScrollAreaCorner:
        return painter->fillRect(option->rect, theme.background);
    case PE_IndicatorDockWidgetResizeHandle:
    case PE_FrameStatusBarItem:
        return;
    case PE_Frame:
    case PE_FrameTabWidget:
        painter->save();
        painter->setPen(element == PE_Frame && option->state & State_HasFocus ? theme.accent : theme.border);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        return painter->restore();
    case PE_FrameLineEdit:
    case PE_IndicatorCheckBox:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion derives the outline from the window's colour, which hides it in the dark.
        if (option->state & State_HasFocus)
            drawRoundedPanel(*painter, option->rect, Qt::NoBrush, theme.accent);
        else if (theme.isDark)
            drawRoundedPanel(*painter, option->rect, Qt::NoBrush,
                             blend(theme.border, theme.text, element == PE_FrameLineEdit ? 0 : 0.25));
        return;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const Theme& theme = Theme::current();
    const QRect& rect = option->rect;
    switch (element) {
    case CE_ToolBar:
        painter->fillRect(rect, theme.panel);
        return drawBottomRule(*painter, rect, theme.border);
    case CE_TabBarTabShape:
        return drawFlatTab(*painter, *option);
    case CE_HeaderSection:
        painter->fillRect(rect.right(), rect.top(), 1, rect.height(), theme.grid);
        painter->fillRect(rect.adjusted(0, 0, -1, 0), theme.panel);
        return drawBottomRule(*painter, rect, theme.border);
    case CE_HeaderEmptyArea:
    case CE_Splitter:
        return painter->fillRect(rect, theme.panel);
    case CE_DockWidgetTitle:
        if (const auto* dock = qstyleoption_cast<const QStyleOptionDockWidget*>(option))
            drawDockTitle(*painter, *dock);
        return;
    default:
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    if (button && button->features == QStyleOptionToolButton::HasMenu) {
        // Fusion tucks the arrow into the corner.
        QStyleOptionToolButton part = *button;
        part.features = {};
        QProxyStyle::drawComplexControl(control, &part, painter, widget);
        part.rect = {button->rect.right() - 12, button->rect.center().y() - 4, 10, 10};
        if (button->toolButtonStyle != Qt::ToolButtonIconOnly)
            drawPrimitive(PE_IndicatorArrowDown, &part, painter, widget);
        return;
    }
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control != CC_ScrollBar || !bar)
        return QProxyStyle::drawComplexControl(control, option, painter, widget);
    const Theme& theme = Theme::current();
    painter->fillRect(bar->rect, theme.background);
    if (bar->minimum == bar->maximum)
        return;
    const QRect handle = subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2);
    const double strength = bar->state & (State_MouseOver | State_Sunken) ? 0.5 : 0.25;
    drawRoundedPanel(*painter, handle, blend(theme.background, theme.text, strength), Qt::NoPen);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ToolBarIconSize:
        return 18;
    case PM_ToolBarItemSpacing:
        return 3;
    case PM_MessageBoxIconSize:
        return 36;
    case PM_HeaderMargin:
        return 5;
    case PM_ScrollBarExtent:
        return 12;
    case PM_DockWidgetSeparatorExtent:
    case PM_DockWidgetTitleMargin:
        return 4;
    case PM_TabBarTabShiftVertical:
        return 0;
    case PM_TabBarTabHSpace:
        return 20;
    case PM_TabBarTabVSpace:
        return 14;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* result) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_DockWidget_ButtonsHaveFrame:
    case SH_ComboBox_Popup:
    case SH_EtchDisabledText:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, result);
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize result = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_ItemViewItem)
        return result + QSize(4, 5);
    return type == CT_PushButton ? result + QSize(10, 3) : result;
}

QIcon FlatStyle::standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const {
    if (icon == SP_TitleBarCloseButton || icon == SP_DockWidgetCloseButton)
        return themedIcon("close");
    if (icon == SP_MessageBoxWarning || icon == SP_MessageBoxCritical)
        return themedIcon("warning");
    if (icon == SP_MessageBoxQuestion || icon == SP_MessageBoxInformation)
        return themedIcon("info");
    return QProxyStyle::standardIcon(icon, option, widget);
}

} // namespace switchyard
