#include "core/model/weekly_hours.hpp"
#include "tests/app/model/model_fixture.hpp"
#include "widgets/shifts/day_strip.hpp"

#include <QApplication>
#include <QComboBox>
#include <QDateEdit>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

namespace switchyard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A shaft that is sawn for 2 and turned for 10.
Scenario sawAndLathe() {
    Scenario scenario;
    scenario.processors = {{"Saw"}, {"Lathe"}};
    scenario.jobs = {{"Shaft", {{"cut", {{{"Saw"}, 2}}}, {"turn", {{{"Lathe"}, 10}}}}}};
    return scenario;
}

Scenario datedSawAndLathe() {
    Scenario scenario = sawAndLathe();
    scenario.timeUnit = "h";
    scenario.start = DateTime::fromIso("2027-03-01");
    return scenario;
}

} // namespace

class PlantEditing : public ModelFixture {
protected:
    void openDialog(const QString& button) {
        clickButton(button);
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_NE(dialog, nullptr);
        dialog->activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(dialog));
    }

    void clickRow(const QString& name, int row) {
        auto& list = named<QListWidget>(name);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(row)).center());
    }

    std::string hours() {
        const auto weekly = weeklyHoursOf(scenario().calendars.at(0), TimeDisplay(scenario()));
        return showWeeklyHours(weekly.value_or(WeeklyHours()));
    }
};

TEST_F(PlantEditing, ShiftsAHolidayAndTheDatesAreOneStep) {
    open(sawAndLathe());
    openDialog("Shifts");
    type("06:00-22:00");
    named<QDateEdit>("The plan starts on").setDate({2027, 3, 1});
    named<QDateEdit>("First day").setDate({2027, 3, 5});
    clickButton("OK");
    EXPECT_THAT(notices(), HasSubstr("Fri 5 Mar 2027 is not added yet"));
    clickButton("Add Holiday");
    clickRow("Who works these hours", 0);
    clickButton("OK");

    EXPECT_EQ(scenario().start, DateTime::fromIso("2027-03-01"));
    EXPECT_EQ(scenario().timeUnit, "h");
    EXPECT_EQ(hours(), "Mon-Fri 06:00-22:00");
    EXPECT_THAT(scenario().calendars[0].closed, ElementsAre(Interval{96, 120}));
    EXPECT_EQ(scenario().processors[0].calendar, std::nullopt);
    EXPECT_EQ(scenario().processors[1].calendar, "Shifts");
    document().history().undo();
    EXPECT_EQ(scenario(), sawAndLathe());
}

TEST_F(PlantEditing, AShiftIsDrawnAndUnreadableHoursKeepTheEditorOpen) {
    open(datedSawAndLathe());
    openDialog("Shifts");
    auto& saturday = named<DayStrip>("Saturday picture");
    const auto at = [&](int hour) {
        return QPointF(saturday.xOf(std::chrono::hours(hour)), saturday.height() / 2.0).toPoint();
    };
    QTest::mousePress(&saturday, Qt::LeftButton, {}, at(6));
    QTest::mouseMove(&saturday, at(12));
    QTest::mouseRelease(&saturday, Qt::LeftButton, {}, at(12));
    typeInto("Friday hours", "8 till noon");
    clickButton("OK");
    EXPECT_THAT(named<QLabel>("Error").text().toStdString(),
                HasSubstr("Friday: '8 till noon' is not a shift"));
    EXPECT_TRUE(scenario().calendars.empty());

    typeInto("Friday hours", "8-12");
    clickButton("OK");
    EXPECT_EQ(hours(), "Mon-Thu 08:00-16:00; Fri 08:00-12:00; Sat 06:00-12:00");
}

TEST_F(PlantEditing, ACrewJoinsTheChosenMachinesAndJobsDrawnLater) {
    open(sawAndLathe());
    openDialog("Crew");
    type("3");
    clickRow("Machines that need the crew", 0);
    clickButton("OK");
    EXPECT_EQ(scenario().processors.back().capacity, 3);
    EXPECT_THAT(scenario().jobs[0].operations[0].modes[0].on, ElementsAre("Saw"));
    EXPECT_THAT(scenario().jobs[0].operations[1].modes[0].on, ElementsAre("Lathe", "Operators"));

    clickButton("Job");
    click(titleOf(1));
    EXPECT_THAT(scenario().jobs.at(1).operations[0].modes[0].on, ElementsAre("Lathe", "Operators"));

    document().select({});
    openDialog("Crew");
    type("2");
    clickButton("OK");
    EXPECT_EQ(scenario().processors.size(), 3);
    EXPECT_EQ(scenario().processors.back().capacity, 2);
}

TEST_F(PlantEditing, ProblemsOffersToLetALongOperationPause) {
    open(datedSawAndLathe());
    openDialog("Shifts");
    clickButton("OK");
    emit document().tabRequested("Problems");
    ASSERT_TRUE(eventually([&] { return notices().find("longer than any shift") != std::string::npos; }));
    clickButton("Make It Pausable");
    EXPECT_FALSE(scenario().jobs[0].operations[0].pausable);
    EXPECT_TRUE(scenario().jobs[0].operations[1].pausable);
}

TEST_F(PlantEditing, ATimeOfDayStaysOnTheFieldsDay) {
    open(datedSawAndLathe());
    document().select({.jobs = {"Shaft"}});
    typeInto("Due", "3 Mar 9:00");
    press(Qt::Key_Return);
    typeInto("Due", "15:30");
    press(Qt::Key_Return);
    EXPECT_EQ(scenario().jobs[0].due, PerCycle(Decimal::parse("63.5")));
    EXPECT_EQ(named<QLineEdit>("Due").text().toStdString(), "Wed 3 Mar 15:30");
}

} // namespace switchyard::test
