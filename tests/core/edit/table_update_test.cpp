#include "core/edit/table_update.hpp"
#include "core/edit/view.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/validation.hpp"
#include "tests/core/io/input_fault.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

TEST(UpdatingFromTables, KeepsTheMappingTheCalendarsTheDrawingAndWhatHasStarted) {
    const ImportOptions first{.tables = {.bySheet = {{"week9", {.columns = {{"processor", "Where"}}}}}},
                              .source = "week9.csv"};
    Scenario old =
        importText(
            "Order,Step,Where,Hours,Release\nDone,10,Saw,1,2027-03-01\nBusy,10,Saw,1,\nBusy,20,Mill,9,\n"
            "Half,10,Saw,1,\nHalf,20,Mill,2,\nGone,10,Saw,5,\n",
            first)
            .scenario;
    rememberMapping(old, {first, {"week9"}});
    old.calendars.push_back({.id = "own", .closed = {{100, 124}}});
    old.processors[0].calendar = "own";
    setViewPosition(old.processors[0].notes, Point{3, 4});
    setViewColor(old.jobs[2].notes, "#0072b2");
    old.links.push_back({{"Done", "10"}, {"Half", "20"}});
    old = parseScenario(writeScenario(old));
    const Schedule plan{.operations = {{"Done", 0, "10", 0, 0, 1},
                                       {"Busy", 0, "10", 0, 1, 2},
                                       {"Half", 0, "10", 0, 2, 3},
                                       {"Busy", 0, "20", 0, 2, 11},
                                       {"Gone", 0, "10", 0, 4, 9},
                                       {"Half", 0, "20", 0, 11, 13}}};

    const std::string next =
        "Where,Order,Step,Minutes,Release\nMill,Half,20,180,2027-03-08\nSaw,New,10,30,2027-03-08\n";
    const TableUpdate update =
        updateFromTables(old, importText(next, optionsForUpdate(old, "week10.csv", next)).scenario, plan, 4);
    const Scenario& merged = update.scenario;
    EXPECT_EQ(outlineOf(merged), "Busy: Saw 1, Mill 9; Half: Saw 1, Mill 3; New: Saw 0.5");
    EXPECT_EQ(update.summary(), "1 new order, 1 changed, 2 removed, 1 kept that is under way");
    EXPECT_EQ(merged.start, old.start);
    EXPECT_EQ(merged.jobs[1].release, PerCycle(0));
    EXPECT_EQ(merged.jobs[2].release, PerCycle(168));
    EXPECT_TRUE(merged.jobs[2].operations[0].pausable);
    EXPECT_EQ(merged.processors, old.processors);
    EXPECT_EQ(merged.calendars, old.calendars);
    EXPECT_EQ(viewColor(merged.jobs[1].notes), "#0072b2");
    EXPECT_THAT(validate(merged), testing::IsEmpty());
}

} // namespace
} // namespace switchyard::test
