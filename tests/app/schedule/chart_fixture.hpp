#pragma once

#include "app/schedule/schedule_view.hpp"
#include "tests/app/window/window_fixture.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QLineEdit>

namespace switchyard::test {

/// Clicks the button on show that has this text.
inline void clickButton(const QWidget& within, const QString& text) {
    for (QAbstractButton* button : within.findChildren<QAbstractButton*>())
        if (button->isVisible() && button->text().remove('&') == text)
            return QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
    FAIL() << "no button " << text.toStdString();
}

/// Types over what the field of this name holds.
inline void typeInto(const QWidget& within, const QString& name, const QString& text) {
    auto* field = within.findChild<QLineEdit*>(name);
    ASSERT_TRUE(field) << name.toStdString();
    QTest::mouseClick(field, Qt::LeftButton);
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
}

/// Calls `open`, and `fill` on the dialog that it opens, which must be closed by then.
inline void inDialog(const std::function<void()>& open, const std::function<void(QWidget&)>& fill) {
    QTimer timer;
    bool wasShown = false;
    timer.callOnTimeout([&] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (!dialog)
            return;
        timer.stop();
        wasShown = true;
        fill(*dialog);
        EXPECT_FALSE(dialog->isVisible()) << dialog->windowTitle().toStdString();
        dialog->close();
    });
    timer.start(5);
    open();
    EXPECT_TRUE(eventually([&] { return wasShown; }));
}

/// The window, with the means to work its Gantt chart.
class ChartFixture : public WindowFixture {
protected:
    void showRun() {
        addRun();
        awaitChart();
    }
    void awaitChart() {
        ASSERT_TRUE(eventually([&] {
            return chart().ganttData() && chart().ganttData()->timetable == runs().currentTimetable();
        }));
        QApplication::processEvents();
    }
    void click(int task) {
        QTest::mouseClick(chart().viewport(), Qt::LeftButton, {}, chart().taskRect(task).center());
        QApplication::processEvents();
    }
    /// Takes the task to the point without letting go, and gives what the chart says of it.
    std::string dragTo(int task, QPoint point) {
        QTest::mousePress(chart().viewport(), Qt::LeftButton, {}, chart().taskRect(task).center());
        QTest::mouseMove(chart().viewport(), point);
        EXPECT_TRUE(eventually([&] { return !chart().dropHint().text.isEmpty(); }));
        return chart().dropHint().text.toStdString();
    }
    void drop() { QTest::mouseRelease(chart().viewport(), Qt::LeftButton); }
    QPoint frontOf(int task) { return chart().taskRect(task).topLeft() + QPoint(3, 3); }
    bool comesToShow(const std::string& text) {
        return eventually([&] { return notices().find(text) != std::string::npos; });
    }
    GanttChart& chart() { return *window.findChild<ScheduleView*>()->findChild<GanttChart*>(); }
};

} // namespace switchyard::test
