#include "core/edit/names.hpp"
#include "tests/app/window/window_fixture.hpp"

#include <QSignalSpy>

namespace switchyard::test {
namespace {

std::function<void(Scenario&)> periodOf(int period) {
    return [period](Scenario& scenario) { scenario.cycles.period = period; };
}

TEST(DocumentEdits, DropNoOpsAndMergeRepeats) {
    Document document(twoJobShop());
    EXPECT_FALSE(document.edit("Period", periodOf(0)));
    EXPECT_TRUE(document.edit("Period", periodOf(1), "period"));
    EXPECT_TRUE(document.edit("Period", periodOf(2), "period"));
    EXPECT_EQ(document.history().count(), 1);
    document.edit("Period", periodOf(0), "period");
    EXPECT_EQ(document.history().count(), 0);
    EXPECT_EQ(document.scenario(), twoJobShop());
}

TEST(DocumentEdits, UndoBringsBackTheSelectionAndPinsOfWhatWasDeleted) {
    Document document(twoJobShop());
    const Selection selection{.jobs = {"J2"}, .operations = {{"J2", "b"}}};
    document.select(selection);
    document.setPins("Pin", {{"J2", 0, "b"}});
    document.edit("Delete", [](Scenario& scenario) { scenario.jobs.pop_back(); });
    EXPECT_TRUE(document.selection().isEmpty());
    EXPECT_TRUE(document.pins().empty());
    document.history().undo();
    EXPECT_EQ(document.selection(), selection);
    EXPECT_EQ(document.pins().size(), 1U);
}

TEST(DocumentEdits, PinsAndDelaysFollowARename) {
    Document document(twoJobShop());
    document.setPins("Pin", {{"J2", 0, "b"}});
    document.setDelays("Delay", {{"J1", 0, "a", 2}, {"J2", 0, "a", 3}});
    document.edit("Rename", [](Scenario& scenario) { renameJob(scenario, 1, "Door"); });
    document.edit("Rename", [](Scenario& scenario) { renameOperation(scenario, 1, 1, "paint"); });
    EXPECT_EQ(document.pins(), (std::vector<ScheduledOperation>{{"Door", 0, "paint"}}));
    // The job that moves up into its place does not inherit the delay.
    document.edit("Delete", [](Scenario& scenario) { scenario.jobs.erase(scenario.jobs.begin()); });
    EXPECT_EQ(document.delays(), (std::vector<Disturbance>{{"Door", 0, "a", 3}}));
}

TEST(DocumentRuns, GoOutOfDateOnlyWhenTheMeaningChanges) {
    Document document(twoJobShop());
    RunList& runs = document.runs();
    runs.add("given", roundRobinSchedule(twoJobShop()));
    ASSERT_TRUE(eventually([&] { return runs.currentTimetable(); }));
    const QSignalSpy meaningChanges(&document, &Document::meaningChanged);
    document.edit("Move", [](Scenario& scenario) { scenario.processors[0].notes.view = R"({"x":1})"; });
    EXPECT_TRUE(runs.currentTimetable());
    EXPECT_EQ(meaningChanges.size(), 0);
    document.edit("Period", periodOf(5));
    EXPECT_FALSE(runs.currentTimetable());
    EXPECT_TRUE(runs.current()->isOutOfDate);
    document.history().undo();
    EXPECT_TRUE(runs.currentTimetable());
}

TEST(DocumentRuns, AScheduleThatTheCheckerRejectsIsNeverShown) {
    Document document(twoJobShop());
    Schedule schedule = roundRobinSchedule(twoJobShop());
    schedule.operations.pop_back();
    document.runs().add("broken", schedule);
    ASSERT_TRUE(eventually([&] { return !document.runs().isRunning(); }));
    EXPECT_FALSE(document.runs().currentTimetable());
    EXPECT_TRUE(document.runs().current()->error.contains("does not fit"));
}

} // namespace
} // namespace switchyard::test
