#include "app/window/workspace.hpp"
#include "tests/app/window/window_fixture.hpp"

#include <QtWidgets>

namespace switchyard::test {
namespace {

bool isControl(const QWidget& widget) {
    const bool isPartOfAnother = qobject_cast<QAbstractSpinBox*>(widget.parentWidget()) ||
                                 qobject_cast<QAbstractItemView*>(widget.parentWidget()) ||
                                 qobject_cast<QLineEdit*>(widget.parentWidget()) ||
                                 qobject_cast<QTabBar*>(widget.parentWidget()) ||
                                 qobject_cast<QDockWidget*>(widget.parentWidget());
    const auto kinds = {"QAbstractButton", "QComboBox", "QLineEdit",      "QAbstractSpinBox",
                        "QSlider",         "QTabBar",   "QPlainTextEdit", "QAbstractItemView"};
    return !isPartOfAnother && widget.isVisible() && widget.isEnabled() &&
           std::ranges::any_of(kinds, [&](const char* kind) { return widget.inherits(kind); });
}

/// What a screen reader would say, or at least a tooltip.
QString spokenName(QWidget& widget) {
    const QString name = QAccessible::queryAccessibleInterface(&widget)->text(QAccessible::Name);
    return name.isEmpty() ? widget.toolTip() : name;
}

class Keyboard : public WindowFixture {
protected:
    /// Presses Tab until the focus is back where it was, and gives the widgets on its way.
    static QWidgetList roundOfTabs() {
        QWidgetList visited;
        while (!visited.contains(QApplication::focusWidget())) {
            visited << QApplication::focusWidget();
            // A table takes a press for each cell.
            for (int press = 0; press < 200 && visited.back()->hasFocus(); ++press)
                QTest::keyClick(visited.back(), Qt::Key_Tab);
        }
        EXPECT_TRUE(QApplication::focusWidget() == visited.front() && visited.size() > 1)
            << visited.back()->metaObject()->className() << " traps the focus";
        return visited;
    }

    void expectAllWithinReach(const QWidget& tab) {
        QTest::qWait(0);
        workspace.focusTab();
        const QWidgetList visited = roundOfTabs();
        for (QWidget* control : tab.findChildren<QWidget*>()) {
            if (!isControl(*control))
                continue;
            const std::string what =
                control->metaObject()->className() + (" " + spokenName(*control).toStdString());
            EXPECT_TRUE(visited.contains(control)) << what;
            EXPECT_TRUE(control->inherits("QTabBar") || !spokenName(*control).isEmpty()) << what;
        }
    }

    Workspace& workspace = *window.findChild<Workspace*>();
    QTabWidget& tabs = *static_cast<QTabWidget*>(workspace.centralWidget());
};

TEST_F(Keyboard, TabReachesEveryControlOfEveryPage) {
    addRun();
    addRun();
    for (int tab = 0; tab < tabs.count(); ++tab) {
        SCOPED_TRACE(tabs.tabText(tab).toStdString());
        QTest::keyClick(&window, static_cast<Qt::Key>(Qt::Key_1 + tab), Qt::ControlModifier);
        ASSERT_EQ(tabs.currentIndex(), tab);
        const auto isShown = [](const QWidget* widget) { return isControl(*widget); };
        ASSERT_TRUE(eventually([&] {
            return std::ranges::count_if(tabs.currentWidget()->findChildren<QWidget*>(), isShown) >= 5;
        }));
        auto* pages = tabs.currentWidget()->findChild<QTabWidget*>();
        for (int page = 0; page < (pages ? pages->count() : 1); ++page) {
            if (pages)
                pages->setCurrentIndex(page);
            expectAllWithinReach(*tabs.currentWidget());
        }
    }
}

TEST_F(Keyboard, TabReachesEveryControlOfEveryPanel) {
    addRun();
    document().select({.operations = {{"J1", "a"}}});
    for (QDockWidget* dock : workspace.docks()) {
        SCOPED_TRACE(dock->objectName().toStdString());
        dock->raise();
        expectAllWithinReach(*dock);
    }
}

TEST_F(Keyboard, EachTabKeepsItsOwnChoiceOfPanels) {
    const auto* inspector = window.findChild<QDockWidget*>("Inspector");
    const auto* runsPanel = window.findChild<QDockWidget*>("Runs");
    const int width = runsPanel->width();
    const auto showsInspectorAfter = [&](Qt::Key key, Qt::KeyboardModifier modifier = Qt::ControlModifier) {
        QTest::keyClick(&window, key, modifier);
        return inspector->isVisible();
    };
    EXPECT_FALSE(showsInspectorAfter(Qt::Key_5));
    inspector->toggleViewAction()->trigger();
    EXPECT_FALSE(showsInspectorAfter(Qt::Key_3));
    EXPECT_TRUE(showsInspectorAfter(Qt::Key_5));
    EXPECT_FALSE(showsInspectorAfter(Qt::Key_F11, Qt::NoModifier));
    EXPECT_FALSE(showsInspectorAfter(Qt::Key_1));
    EXPECT_TRUE(showsInspectorAfter(Qt::Key_F11, Qt::NoModifier));
    EXPECT_TRUE(eventually([&] { return runsPanel->width() == width; }));
}

TEST(SmallScreen, TheWindowFitsFullHdAtDoubleScale) {
    MainWindow window;
    window.resize(960, 510);
    window.show();
    window.files().openScenario(twoJobShop());
    EXPECT_TRUE(eventually([&] { return QRect(0, 0, 960, 510).contains(QRect({}, window.minimumSize())); }));
}

} // namespace
} // namespace switchyard::test
