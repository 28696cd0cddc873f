#include "core/edit/idle_parts.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

/// A valid plant, which each test spoils in one way.
class FlawedPlant : public testing::Test {
protected:
    void expectFlaw(const std::string& message, const Place& place) const {
        const std::vector<Flaw> flaws = validate(scenario);
        ASSERT_EQ(flaws.size(), 1U) << message;
        EXPECT_THAT(flaws[0].message, testing::StartsWith(message));
        EXPECT_EQ(flaws[0].place, place);
        EXPECT_THROW(compile(scenario), InputError);
    }

    Scenario scenario = parseScenario(R"({"format": "switchyard-scenario", "version": 2,
        "time_unit": "h", "start": "2027-03-01T00:00",
        "calendars": [{"id": "early", "period": 24, "open": [[6, 14]]}, {"id": "late", "period": 24, "open": [[14, 22]]}],
        "processors": [{"id": "Lathe", "calendar": "early"}, {"id": "Crew", "capacity": 2}],
        "jobs": [{"id": "A", "operations": [{"id": "turn", "on": ["Lathe", "Crew"], "duration": 8}]}]})");
    Calendar& early = scenario.calendars[0];
    Processor& crew = scenario.processors[1];
    Operation& turn = scenario.jobs[0].operations[0];
    static constexpr Place atTurn{.job = 0, .operation = 0};
};

TEST_F(FlawedPlant, CalendarsThatAreNeverOpenTogether) {
    crew.calendar = "late";
    turn.pausable = true;
    expectFlaw("job A, operation turn: Lathe and Crew are never open together", atTurn);
    early.extra = {{14, 17}};
    expectFlaw("job A, operation turn: it lasts 8h, but Lathe and Crew are open together for only 3h in all",
               atTurn);
}

TEST_F(FlawedPlant, AnOperationThatFitsNoShift) {
    turn.modes[0].duration = 10;
    expectFlaw("job A, operation turn: it lasts 10h and fits no shift of Lathe, since the longest lasts 8h; "
               "make it pausable",
               atTurn);
    turn.pausable = true;
    EXPECT_THAT(validate(scenario), testing::IsEmpty());
    turn.pausable = false;
    early.extra = {{38, 40}};
    EXPECT_THAT(validate(scenario), testing::IsEmpty());
}

TEST_F(FlawedPlant, AModeThatFitsNoShiftIsDroppedWithANoteIfAnotherFits) {
    turn.modes.insert(turn.modes.begin(), {.on = {"Lathe"}, .duration = 9});
    const Problem problem = compile(scenario);
    ASSERT_EQ(problem.tasks[0].modes.size(), 1);
    EXPECT_EQ(problem.modes[problem.tasks[0].modes.first].number, 1);
    EXPECT_THAT(
        findIdleParts(scenario).at(0).message,
        testing::StartsWith("job A, operation turn: mode 1 cannot be chosen: it lasts 9h and fits no shift"));
}

TEST_F(FlawedPlant, AnOverrunThatFitsNoShift) {
    EXPECT_THAT(
        [&] {
            compile(scenario, {.disturbances = {{"A", 0, "turn", 1}}});
        },
        testing::ThrowsMessage<InputError>(testing::HasSubstr("A/turn: it lasts 9h and fits no shift")));
}

TEST_F(FlawedPlant, ADemandAboveTheCapacity) {
    turn.demand.on["Crew"] = 3;
    expectFlaw("job A, operation turn: its demand of 3 is above the capacity of Crew, which is 2", atTurn);
    turn.modes[0].demand = UnitDemand{.each = 2};
    expectFlaw("job A, operation turn: its demand of 2 is above the capacity of Lathe, which is 1", atTurn);
}

TEST_F(FlawedPlant, ASetupOrAnOrderOnSeveralUnits) {
    crew.setup["steel"]["brass"] = 1;
    expectFlaw("processor Crew: it has 2 units, so it takes no setups", {.processor = 1});
    crew.setup.clear();
    crew.listedOrder = true;
    expectFlaw("processor Crew: it has 2 units, so it cannot serve in listed order", {.processor = 1});
    crew.listedOrder = false;
    scenario.sameOrder = {{"Lathe", "Crew"}};
    expectFlaw("same-order group 1: Crew has several units", {.sameOrder = 0});
}

TEST_F(FlawedPlant, ACalendarThatIsMissingOrMakesNoSense) {
    early.open = {{22, 30}};
    expectFlaw("calendar early: the open window [22, 30] must lie within the period", {.calendar = 0});
    early.period.reset();
    expectFlaw("calendar early: its open windows need a period", {.calendar = 0});
    early.open.clear();
    crew.calendar = "lat";
    expectFlaw("processor Crew: no calendar 'lat'", {.processor = 1});
}

TEST_F(FlawedPlant, ADateWithoutAUnitOfKnownLength) {
    scenario.timeUnit = "shifts";
    expectFlaw("start: a date needs a time unit", {});
}

} // namespace
} // namespace switchyard
