#pragma once

#include "tests/app/window/window_fixture.hpp"
#include "widgets/canvas/map_canvas.hpp"

namespace switchyard::test {

/// The main window on its Model tab, worked with the mouse and the keyboard.
class ModelFixture : public WindowFixture {
protected:
    void open(Scenario scenario);
    const Scenario& scenario() { return document().scenario(); }

    /// The visible widget with this accessible name.
    template <class Widget>
    Widget& named(const QString& name) {
        settle();
        for (Widget* widget : window.findChildren<Widget*>())
            if (widget->isVisible() && widget->accessibleName() == name)
                return *widget;
        throw std::runtime_error("nothing on show is called " + name.toStdString());
    }
    MapCanvas& canvas() { return named<MapCanvas>("Model canvas"); }
    QPoint titleOf(int processor);
    QPoint labelOf(int job, int operation);

    void click(const QPoint& at, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(const QPoint& at);
    void drag(const QPoint& from, const QPoint& to);
    void clickButton(const QString& text);
    /// Both go to the widget that has the focus.
    void type(const QString& text);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Replaces the text of an inspector field.
    void typeInto(const QString& field, const QString& text);
    /// Lets the views catch up with the document.
    static void settle();
};

} // namespace switchyard::test
