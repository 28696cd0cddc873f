#include "widgets/common/background.hpp"
#include "widgets/common/parameter_form.hpp"

#include <QCheckBox>
#include <QLineEdit>
#include <QTest>

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

TEST(BackgroundWork, AnswersOnlyTheLatestRequestAndStopsTheRest) {
    Background background;
    std::vector<int> answers;
    const auto note = [&](int answer) { answers.push_back(answer); };
    background.start(
        [](const std::stop_token& stop) {
            while (!stop.stop_requested())
                std::this_thread::yield();
            return 1;
        },
        note);
    background.start([](const std::stop_token&) { return 2; }, note);
    background.start([](const std::stop_token&) { return 3; }, note);
    ASSERT_TRUE(QTest::qWaitFor([&] { return !background.isBusy(); }));
    EXPECT_THAT(answers, testing::ElementsAre(3));
}

TEST(BackgroundWork, PassesOnTheCauseOfAFailure) {
    Background background;
    QString cause;
    background.start([](const std::stop_token&) -> int { throw std::runtime_error("no luck"); }, [](int) {},
                     [&](const QString& text) { cause = text; });
    ASSERT_TRUE(QTest::qWaitFor([&] { return !background.isBusy(); }));
    EXPECT_EQ(cause, "no luck");
}

TEST(ParameterFormWidget, GivesWhatDiffersFromTheDefaultsAndSaysWhatIsWrong) {
    ParameterForm form;
    form.setParameters(
        {{.key = "tenure", .defaultValue = "8", .maximum = 99},
         {.key = "cuts", .kind = Parameter::Kind::Choice, .defaultValue = "on", .choices = {"on", "off"}}});
    EXPECT_TRUE(form.values().empty());
    form.findChild<QCheckBox*>("cuts")->click();
    QTest::keyClicks(form.findChild<QLineEdit*>("tenure"), "0");
    EXPECT_EQ(form.values(), (SettingValues{{"cuts", "off"}, {"tenure", "80"}}));
    EXPECT_TRUE(form.fault().isEmpty());
    QTest::keyClicks(form.findChild<QLineEdit*>("tenure"), "0");
    EXPECT_TRUE(form.fault().contains("tenure"));
}

} // namespace
} // namespace switchyard::test
