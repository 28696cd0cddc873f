#include "tests/app/model/model_fixture.hpp"

#include <QAbstractButton>
#include <QApplication>

namespace switchyard::test {

void ModelFixture::open(Scenario scenario) {
    window.resize(1366, 768);
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    document().reset(std::move(scenario));
    emit document().tabRequested("Model");
    clickButton("Map");
    canvas().setFocus();
}

QPoint ModelFixture::titleOf(int processor) {
    return canvas().mapFromScene(toQt(canvas().picture().map().stations.at(processor).position()));
}

QPoint ModelFixture::labelOf(int job, int operation) {
    const MetroMap& map = canvas().picture().map();
    return canvas().mapFromScene(toQt(map.stops.at(map.findStop(job, operation)).lane.centre()));
}

void ModelFixture::click(const QPoint& at, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(canvas().viewport(), Qt::LeftButton, modifiers, at);
    settle();
}

void ModelFixture::doubleClick(const QPoint& at) {
    click(at);
    QTest::mouseDClick(canvas().viewport(), Qt::LeftButton, {}, at);
    settle();
}

void ModelFixture::drag(const QPoint& from, const QPoint& to) {
    QWidget* sheet = canvas().viewport();
    QTest::mousePress(sheet, Qt::LeftButton, {}, from);
    QTest::mouseMove(sheet, (from + to) / 2);
    QTest::mouseMove(sheet, to);
    QTest::mouseRelease(sheet, Qt::LeftButton, {}, to);
    settle();
}

void ModelFixture::clickButton(const QString& text) {
    settle();
    for (QAbstractButton* button : window.findChildren<QAbstractButton*>())
        if (button->isVisible() && button->text() == text) {
            QTest::mouseClick(button, Qt::LeftButton);
            return settle();
        }
    FAIL() << "no button on show says " << text.toStdString();
}

void ModelFixture::type(const QString& text) {
    for (const QChar letter : text)
        QTest::keyClicks(QApplication::focusWidget(), letter);
    settle();
}

void ModelFixture::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(QApplication::focusWidget(), key, modifiers);
    settle();
}

void ModelFixture::typeInto(const QString& field, const QString& text) {
    auto& line = named<QLineEdit>(field);
    line.setFocus();
    line.selectAll();
    type(text);
}

void ModelFixture::settle() {
    // Twice, since a refresh posts a layout.
    QApplication::processEvents();
    QApplication::processEvents();
}

} // namespace switchyard::test
