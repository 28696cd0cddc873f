#include "tests/app/window/window_fixture.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>
#include <QMessageBox>

namespace switchyard::test {

void discardAbandonedWork() {
    for (const AbandonedWork& work : Autosave::abandoned())
        Autosave::discard(work);
}

MessageAnswer::MessageAnswer(const QString& button) {
    timer_.callOnTimeout([this, button] {
        auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        if (!box)
            return;
        timer_.stop();
        question_ = box->text().toStdString();
        for (QAbstractButton* candidate : box->buttons())
            if (candidate->text().remove('&') == button)
                return candidate->click();
        ADD_FAILURE() << "no button " << button.toStdString() << " under: " << question_;
        box->close();
    });
    timer_.start(5);
}

WindowFixture::WindowFixture() {
    window.resize(1366, 768);
    window.show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    window.files().openScenario(twoJobShop());
}

double WindowFixture::objectiveAfterRuns(std::size_t count) {
    EXPECT_TRUE(eventually([&] { return runs().all().size() == count && !runs().isRunning(); }));
    return runs().current() ? runs().current()->schedule->objective.value_or(-1) : -1;
}

void WindowFixture::addRun() {
    runs().add("round robin", roundRobinSchedule(document().scenario()));
    EXPECT_GT(objectiveAfterRuns(runs().all().size()), 0);
    emit document().tabRequested("Schedule");
}

void WindowFixture::setRelease(int time) {
    document().edit("Set release", [time](Scenario& scenario) { scenario.jobs[0].release = time; });
}

std::string WindowFixture::notices() const {
    QString texts;
    for (const QLabel* label : window.findChildren<QLabel*>())
        if (label->isVisible())
            texts += label->text() + '\n';
    return texts.toStdString();
}

} // namespace switchyard::test
