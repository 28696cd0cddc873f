#include "app/schedule/changes_view.hpp"
#include "tests/app/schedule/chart_fixture.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

#include <QCalendarWidget>
#include <QDateEdit>
#include <QMenu>
#include <QMenuBar>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

/// In hours. The lathe has more work than fits into four days, and one of its jobs outlasts a day's shifts.
Scenario fiveOrders() {
    Scenario scenario{.processors = {{"Saw"}, {"Lathe"}, {"Mill"}}};
    for (const auto& [id, turning] :
         {std::pair("Shaft", 18), {"Flange", 12}, {"Gear", 14}, {"Roller", 15}, {"Bush", 11}})
        scenario.jobs.push_back(
            {id, {{"cut", {{{"Saw"}, 7}}}, {"turn", {{{"Lathe"}, turning}}}, {"mill", {{{"Mill"}, 6}}}}});
    return scenario;
}

/// By the story's own words, and not by the scenario's calendar.
bool isWorkingHour(int hour) {
    const int day = hour / 24;
    return day % 7 < 5 && day != 4 && hour % 24 >= 6 && hour % 24 < 22;
}

class PlannerStory : public ChartFixture {
protected:
    static constexpr int wednesdayAtTen = 2 * 24 + 10;

    const Schedule& plan() { return *runs().current()->schedule; }
    std::string dayInWords(int day) const {
        return QLocale::c().toString(monday_.addDays(day), "ddd d MMM").toStdString();
    }

    void stateShifts() {
        inDialog([&] { clickButton(window, "Shifts"); },
                 [&](QWidget& dialog) {
                     QTest::keyClicks(dialog.focusWidget(), "06:00-22:00");
                     for (QDateEdit* field : dialog.findChildren<QDateEdit*>())
                         if (field->accessibleName() == "First day")
                             pickFriday(*field);
                     clickButton(dialog, "Add Holiday");
                     clickButton(dialog, "OK");
                 });
        ASSERT_TRUE(comesToShow("One operation is longer than any shift."));
        clickButton(window, "Make It Pausable");
    }

    void stateOperators() {
        inDialog([&] { clickButton(window, "Crew"); },
                 [](QWidget& dialog) {
                     QTest::keyClicks(dialog.focusWidget(), "2");
                     clickButton(dialog, "OK");
                 });
    }

    void addRushOrder() {
        clickButton(window, "Replanning");
        typeInto(window, "now", "Wed 10:00");
        QTest::keyClick(window.findChild<QLineEdit*>("now"), Qt::Key_Return);
        inDialog([&] { clickButton(window, "Add order…"); },
                 [](QWidget& dialog) {
                     typeInto(dialog, "Due", "Thu");
                     typeInto(dialog, "Weight", "10");
                     clickButton(dialog, "Add and Replan");
                 });
    }

    /// The text of each page.
    QStringList printWorkLists() {
        const ScratchFolder folder;
        const std::string path = folder / "printed.pdf";
        inDialog([&] { clickInMenu("File", "Print Work Lists…"); },
                 [&](QWidget& dialog) {
                     // The last of the printers is a file.
                     QTest::keyClick(dialog.findChild<QWidget*>("printers"), Qt::Key_End);
                     typeInto(dialog, "filename", QString::fromStdString(path));
                     clickButton(dialog, "Print");
                 });
        const std::string text = Process({"pdftotext", "-layout", path, "-"}).wait().out;
        return QString::fromStdString(text).split('\f', Qt::SkipEmptyParts);
    }

    void expectShiftsAndOperatorsKept() {
        std::map<int, int> atWork; // By hour.
        for (const ScheduledOperation& it : plan().operations) {
            const Job& job = document().scenario().jobs.at(indexOf(document().scenario().jobs, it.job));
            int worked = 0;
            for (int hour = static_cast<int>(it.start.toDouble()); hour < it.end; ++hour) {
                worked += isWorkingHour(hour) ? 1 : 0;
                EXPECT_LE(++atWork[hour], 2) << "in hour " << hour;
            }
            EXPECT_EQ(job.operations.at(indexOf(job.operations, it.operation)).modes[0].duration.at(0),
                      worked)
                << it.job << '/' << it.operation;
        }
        EXPECT_GT(atWork.rbegin()->first, 7 * 24) << "the plan must cross the holiday";
    }

    std::vector<ScheduledOperation> begunByWednesday() {
        std::vector<ScheduledOperation> begun = plan().operations;
        std::erase_if(begun, [](const ScheduledOperation& it) { return it.start >= wednesdayAtTen; });
        return begun;
    }

private:
    /// The field begins on the first day of the plan, which is the coming Monday.
    void pickFriday(QDateEdit& field) {
        monday_ = field.date();
        QTest::mouseClick(&field, Qt::LeftButton, {}, {field.width() - 6, field.height() / 2});
        ASSERT_TRUE(field.calendarWidget()->isVisible());
        QWidget* days = field.calendarWidget()->findChild<QAbstractItemView*>();
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Right, Qt::Key_Right, Qt::Key_Return})
            QTest::keyClick(days, key);
    }

    void clickInMenu(const QString& title, const QString& entry) {
        const auto choose = [](auto& menu, const QString& text) {
            for (QAction* action : menu.actions()) {
                if (action->text().remove('&') == text) {
                    QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
                    return action;
                }
            }
            throw std::runtime_error("no menu entry " + text.toStdString());
        };
        choose(*choose(*window.menuBar(), title)->menu(), entry);
    }

    QDate monday_;
};

TEST_F(PlannerStory, FromStatingShiftsToPrintedWorkLists) {
    window.files().openScenario(fiveOrders());
    document().setSolveOptions({.algorithm = "annealing", .iterations = 2000, .threads = 1});
    emit document().tabRequested("Model");

    ASSERT_NO_FATAL_FAILURE(stateShifts());
    stateOperators();
    clickButton(window, "Solve");
    ASSERT_GT(objectiveAfterRuns(1), 0);
    awaitChart();
    expectShiftsAndOperatorsKept();
    const std::vector<ScheduledOperation> begun = begunByWednesday();
    ASSERT_GT(begun.size(), 3);

    addRushOrder();
    ASSERT_GT(objectiveAfterRuns(2), 0);
    awaitChart();
    EXPECT_EQ(document().now(), Decimal(wednesdayAtTen));
    EXPECT_THAT(begunByWednesday(), testing::UnorderedElementsAreArray(begun));
    EXPECT_EQ(std::ranges::count(plan().operations, "Rush", &ScheduledOperation::job), 3);
    expectShiftsAndOperatorsKept();
    const QTreeWidget* changes = window.findChild<ChangesView*>()->findChild<QTreeWidget*>();
    ASSERT_TRUE(eventually([&] { return changes->isVisible(); }));
    EXPECT_EQ(changes->findItems("New", Qt::MatchExactly).size(), 3);
    EXPECT_FALSE(changes->findItems("Moved", Qt::MatchExactly).empty());

    const QStringList pages = printWorkLists();
    ASSERT_EQ(pages.size(), 5);
    for (int page = 0; const char* title : {"Saw", "Lathe", "Mill", "Operators", "Orders"})
        EXPECT_THAT(pages[page++].toStdString(), AllOf(testing::StartsWith(title), HasSubstr("Rush")));
    EXPECT_THAT(pages[0].toStdString(), HasSubstr(dayInWords(0) + " 06:00"));
    EXPECT_THAT(pages[4].toStdString(), HasSubstr(dayInWords(2) + " 10:00"));
}

} // namespace
} // namespace switchyard::test
