#include "core/edit/clipping.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/marks.hpp"
#include "core/edit/meaning.hpp"
#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/pausing.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "core/edit/shift_draft.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/error.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::Pair;

constexpr std::chrono::sys_days inMarch(int day) {
    return std::chrono::year(2027) / 3 / day;
}

/// It starts on a Monday, and has Friday off.
Scenario smallPlant() {
    return parseScenario(R"({"format": "switchyard-scenario", "version": 2, "start": "2027-03-01T00:00",
        "time_unit": "h",
        "calendars": [{"id": "days", "period": 168, "open": [[8, 16], [32, 40]], "closed": [[96, 120]]}],
        "processors": [{"id": "Lathe", "calendar": "days"}, {"id": "Crew", "capacity": 3}, {"id": "Saw"}],
        "jobs": [{"id": "Shaft", "due": 58, "operations": [
          {"id": "cut", "on": "Saw", "duration": 1.5, "clear": 1},
          {"id": "turn", "on": ["Lathe", "Crew"], "demand": {"Crew": 2}, "duration": 10, "pausable": true}]}]})");
}

std::string cellOf(const Scenario& scenario, SheetKind kind, const std::string& label, int row = 0) {
    const Sheet sheet = makeSheet(kind, scenario);
    return sheet.columns.at(sheet.findColumn(label)).read(scenario, sheet.rows.at(row));
}

/// Returns what the cell then shows.
std::string typeCellOf(Scenario& scenario, SheetKind kind, const std::string& label, const char* text,
                       int row = 0) {
    const Sheet sheet = makeSheet(kind, scenario);
    setCell(sheet, scenario, row, sheet.findColumn(label), text);
    return cellOf(scenario, kind, label, row);
}

} // namespace

TEST(PlantCells, TakeTimesAsTheyAreShown) {
    using enum SheetKind;
    Scenario plant = smallPlant();
    EXPECT_EQ(cellOf(plant, Operations, "Duration"), "1h 30m");
    EXPECT_EQ(typeCellOf(plant, Jobs, "Due", "15:30"), "Wed 3 Mar 15:30");
    EXPECT_EQ(typeCellOf(plant, Jobs, "Due", "March 4, 2027"), "Fri 5 Mar 00:00");
    EXPECT_EQ(typeCellOf(plant, Jobs, "Release", "2027-03-04"), "Thu 4 Mar 00:00");
    EXPECT_EQ(typeCellOf(plant, Operations, "Duration", "2; 2h 15m"), "2h; 2h 15m");
    EXPECT_EQ(typeCellOf(plant, Operations, "Clear time", "0:45"), "45m");
    EXPECT_EQ(typeCellOf(plant, Operations, "Clear time", "Saw: 0:45"), "Saw: 45m");
    EXPECT_EQ(typeCellOf(plant, Operations, "Longest wait", "0"), "0");
    EXPECT_EQ(typeCellOf(plant, Operations, "Demand", "3", 1), "Crew: 3");
    EXPECT_EQ(typeCellOf(plant, Calendars, "Open", "mon-fri 6-22"), "Mon-Fri 06:00-22:00");
    EXPECT_EQ(typeCellOf(plant, Calendars, "Holidays", "2027-03-05; 8 Mar - 9 Mar"),
              "Fri 5 Mar; Mon 8 Mar to Tue 9 Mar");
    EXPECT_EQ(typeCellOf(plant, Calendars, "Overtime", "6 Mar 22:00-02:00"),
              "Sat 6 Mar 22:00 to Sun 7 Mar 02:00");
    EXPECT_TRUE(validate(plant).empty());
}

TEST(PlantCells, AnotherStartOrUnitLeavesEveryDateAsItIs) {
    using enum SheetKind;
    const Scenario before = smallPlant();
    Scenario plant = before;
    typeCellOf(plant, General, "Time unit", "min");
    EXPECT_EQ(typeCellOf(plant, General, "Start", "24 Feb 06:00"), "Wed 24 Feb 2027 06:00");
    EXPECT_EQ(plant.jobs[0].operations[0].modes[0].duration, 90);
    EXPECT_EQ(plant.jobs[0].release, 0);
    EXPECT_EQ(cellOf(plant, Jobs, "Due"), "Wed 3 Mar 10:00");
    EXPECT_EQ(cellOf(plant, Calendars, "Open"), "Mon-Tue 08:00-16:00");
    EXPECT_EQ(cellOf(plant, Calendars, "Holidays"), "Fri 5 Mar");

    const Marks marks =
        marksAfterEdit(before, plant, {{{"Shaft", 0, "cut", 0, 8}}, {{"Shaft", 0, "cut", 2}}});
    EXPECT_EQ(TimeDisplay(plant).exactMoment(marks.pins.at(0).start), "Mon 1 Mar 08:00");
    EXPECT_EQ(marks.delays.at(0).delay, 120);
    EXPECT_THROW(typeCellOf(plant, General, "Time unit", "ticks"), InputError);
}

TEST(PlantCells, APastedHeadingOfOnesOwnBecomesADetail) {
    const Scenario before = smallPlant();
    Scenario plant = before;
    pasteCells(makeSheet(SheetKind::Jobs, plant), plant, 0, 0, parseGrid("Job\tCustomer\nShaft\tPolder\n"));
    EXPECT_THAT(plant.jobs[0].columns, ElementsAre(Pair("Customer", "Polder")));
    EXPECT_TRUE(haveSameMeaning(before, plant));
    EXPECT_THROW(pasteCells(makeSheet(SheetKind::Jobs, plant), plant, 0, 0,
                            parseGrid("Job\tCustomer\tDue date\nShaft\tPolder\t3 Mar\n")),
                 InputError);
}

TEST(PlantParts, ReferencesFollowRenamingAndDeleting) {
    Scenario plant = smallPlant();
    renameCalendar(plant, 0, "early");
    renameProcessor(plant, 1, "Fitters");
    EXPECT_EQ(plant.processors[0].calendar, "early");
    EXPECT_THAT(plant.jobs[0].operations[1].demand.on, ElementsAre(Pair("Fitters", 2)));
    const Scenario before = plant;
    removeParts(plant, std::array{Place{.calendar = 0}});
    EXPECT_FALSE(haveSameMeaning(before, plant));
    removeParts(plant, std::array{Place{.processor = 1}});
    EXPECT_EQ(plant.jobs[0].operations[1].demand, UnitDemand());
    EXPECT_TRUE(validate(plant).empty());
}

TEST(PlantParts, APastedJobBringsItsShiftsAndKeepsItsDates) {
    Scenario other;
    other.timeUnit = "min";
    other.start = DateTime::fromIso("2027-02-25T12:00");
    pasteParts(other, copyParts(smallPlant(), std::array{Place{.job = 0}}));
    EXPECT_TRUE(validate(other).empty());
    EXPECT_EQ(cellOf(other, SheetKind::Jobs, "Due"), "Wed 3 Mar 10:00");
    EXPECT_EQ(cellOf(other, SheetKind::Calendars, "Open"), "Mon-Tue 08:00-16:00");
}

TEST(Crews, JoinAndLeaveMachinesWithoutTakingTheirClearTimes) {
    Scenario plant = smallPlant();
    Crew crew = crewAt(plant, 1);
    EXPECT_THAT(crew.machines, ElementsAre("Lathe"));
    crew.machines = {"Saw"};
    setCrew(plant, crew, 1);
    const std::vector<Operation>& operations = plant.jobs[0].operations;
    EXPECT_THAT(operations[0].modes[0].on, ElementsAre("Saw", "Crew"));
    EXPECT_EQ(operations[0].clearTime("Saw"), 1);
    EXPECT_EQ(operations[0].clearTime("Crew"), 0);
    EXPECT_THAT(operations[1].modes[0].on, ElementsAre("Lathe"));
    EXPECT_TRUE(validate(plant).empty());
}

TEST(Crews, AreProposedToWorkTheHoursThatAllMachinesShare) {
    Scenario plant = smallPlant();
    EXPECT_EQ(proposedCrew(plant).calendar, std::nullopt);
    plant.processors[2].calendar = "days";
    EXPECT_EQ(proposedCrew(plant).calendar, "days");
}

TEST(Crews, ComeWithTheFirstProcessorThatIsTyped) {
    Scenario plant = smallPlant();
    addOperation(plant.jobs[0], {});
    EXPECT_EQ(typeCellOf(plant, SheetKind::Operations, "Processor", "Lathe", 2), "Lathe + Crew");
    EXPECT_TRUE(plant.jobs[0].operations[2].pausable);
    EXPECT_EQ(typeCellOf(plant, SheetKind::Operations, "Processor", "Lathe", 2), "Lathe");
}

TEST(Pausing, IsOfferedOnlyWhereItHelps) {
    Scenario plant = smallPlant();
    plant.jobs[0].operations[1].pausable = false;
    EXPECT_THAT(mendedByPausing(plant), ElementsAre(Place{.job = 0, .operation = 1}));
    plant.calendars[0].open.clear();
    EXPECT_TRUE(mendedByPausing(plant).empty());
    plant.processors[0].calendar = "nights";
    EXPECT_TRUE(mendedByPausing(plant).empty());
}

TEST(ShiftDraft, AHolidayDropsTheNightShiftThatBeginsOnIt) {
    ShiftDraft draft(smallPlant(), inMarch(1));
    draft.setHours(0, parseWeeklyHours("Mon-Fri 22:00-06:00"));
    EXPECT_THAT(draft.calendars()[0].closed, ElementsAre(Interval{102, 126}));
    draft.setHours(0, parseWeeklyHours("Mon-Fri 06:00-22:00"));
    draft.addOvertime(0, {inMarch(5), inMarch(6), parseDayHours("8-12")});
    EXPECT_THAT(draft.calendars()[0].closed, ElementsAre(Interval{96, 104}, Interval{108, 120}));
    EXPECT_THAT(draft.calendars()[0].extra, ElementsAre(Interval{104, 108}, Interval{128, 132}));
}

TEST(ShiftDraft, LeavesAloneWhatItDoesNotEdit) {
    Scenario undated = smallPlant();
    undated.start.reset();
    undated.timeUnit = "Hours";
    undated.calendars[0].period = 50;
    Scenario plant = undated;
    ShiftDraft draft(undated, inMarch(3));
    draft.applyTo(plant);
    EXPECT_EQ(plant, undated);
    EXPECT_EQ(draft.times(), TimeDisplay("h", DateTime::fromIso("2027-03-08")));

    const int added = draft.addCalendar();
    draft.setDates(inMarch(10), "min");
    draft.applyTo(plant);
    EXPECT_EQ(plant.calendars[0], undated.calendars[0]);
    EXPECT_EQ(plant.jobs, undated.jobs);
    EXPECT_EQ(cellOf(plant, SheetKind::Calendars, "Open", added), "Mon-Fri 08:00-16:00");
}

} // namespace switchyard
