#pragma once

#include "app/window/main_window.hpp"
#include "tests/support/shops.hpp"

#include <QTest>

#include <gmock/gmock.h>

namespace switchyard::test {

/// Processes events until the condition holds, for twenty seconds at most.
template <class Condition>
[[nodiscard]] bool eventually(Condition condition) {
    return QTest::qWaitFor([&] { return static_cast<bool>(condition()); }, 20'000);
}

/// The windows of other tests go without closing, and leave copies that a start would offer.
void discardAbandonedWork();

/// Answers the next message box with the button of that text, and keeps what it asked.
class MessageAnswer {
public:
    explicit MessageAnswer(const QString& button);

    const std::string& question() const { return question_; }

private:
    QTimer timer_;
    std::string question_;
};

/// A main window on show, with the two-job shop open.
class WindowFixture : public testing::Test {
protected:
    WindowFixture();

    Document& document() { return window.document(); }
    RunList& runs() { return document().runs(); }
    /// Waits until that many runs have ended, and gives the objective of the current one.
    double objectiveAfterRuns(std::size_t count);
    /// Adds the round-robin schedule as a run, and waits for it.
    void addRun();
    void setRelease(int time);
    /// The texts of all banners and empty states on show.
    std::string notices() const;

    MainWindow window;
};

} // namespace switchyard::test
