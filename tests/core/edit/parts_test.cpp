#include "core/edit/advice.hpp"
#include "core/edit/clipping.hpp"
#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/routes.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/error.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_edit.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Scenario linkedShop() {
    return parseScenario(R"({"format": "switchyard-scenario", "version": 1,
        "processors": [{"id": "M1"}, {"id": "M2"}, {"id": "M3"}], "same_order": [["M1", "M2"]],
        "jobs": [
          {"id": "J1", "routes": [["a", "b", "c"], ["a", "c", "b"]], "operations": [
            {"id": "a", "on": ["M1", "M2"], "clear": {"M1": 2}},
            {"id": "b", "modes": [{"on": "M1"}, {"on": "M3"}]}, {"id": "c", "on": "M1"}]},
          {"id": "J2", "routes": "graph", "operations": [
            {"id": "a", "on": "M2", "next": ["b", "c"]}, {"id": "b", "on": "M1", "next": ["d"]},
            {"id": "c", "on": "M3", "next": ["d"]}, {"id": "d", "on": "M2"}]}],
        "links": [{"from": ["J1", "c"], "to": ["J2", "d"]}, {"from": ["J1", "a"], "to": ["J2", "a"]}]})");
}

} // namespace

TEST(Names, ContinueTheNumbering) {
    EXPECT_EQ(nextId({}, "M"), "M1");
    EXPECT_EQ(nextId({"Track 2", "Track 1"}, "M"), "Track 3");
    EXPECT_EQ(nextId({"saw"}, "M"), "M2");
    EXPECT_EQ(idForCopy({"J1", "J2"}, "J1"), "J3");
    EXPECT_EQ(idForCopy({"drill"}, "drill"), "drill 2");
}

TEST(Names, RenamingUpdatesEveryReference) {
    Scenario scenario = linkedShop();
    renameProcessor(scenario, 0, "Saw");
    renameJob(scenario, 1, "Chair");
    renameOperation(scenario, 0, 2, "cut");
    renameOperation(scenario, 1, 3, "pack");
    EXPECT_TRUE(validate(scenario).empty());
    EXPECT_EQ(scenario.jobs[0].operations[0].clearTime("Saw"), 2);
    EXPECT_THAT(scenario.jobs[0].routes[1], ElementsAre("a", "cut", "b"));
    EXPECT_EQ(scenario.links[0].to, (OperationRef{"Chair", "pack"}));
    EXPECT_THROW(renameProcessor(scenario, 1, "Saw"), InputError);
    EXPECT_THROW(renameJob(scenario, 0, ""), InputError);
}

TEST(Parts, AProcessorTakesItsModesAndOperationsAlong) {
    Scenario scenario = linkedShop();
    removeParts(scenario, std::array{Place{.processor = 0}});
    EXPECT_TRUE(validate(scenario).empty());
    const Job& first = scenario.jobs[0];
    EXPECT_THAT(first.operations[0].modes[0].on, ElementsAre("M2"));
    EXPECT_EQ(first.operations[1].modes.size(), 1U);
    EXPECT_THAT(first.routes, ElementsAre(Route{"a", "b"}));
    EXPECT_THAT(scenario.jobs[1].operations[0].next, ElementsAre("c", "d"));
    ASSERT_EQ(scenario.links.size(), 1U);
    EXPECT_EQ(scenario.links[0].from.operation, "a");
}

TEST(Routes, ConversionKeepsWhatTheNewKindCanExpress) {
    Job job = linkedShop().jobs[1];
    const Job graph = job;
    setRouteKind(job, RouteKind::Alternatives);
    EXPECT_THAT(job.routes, ElementsAre(Route{"a", "b", "d"}, Route{"a", "c", "d"}));
    setRouteKind(job, RouteKind::Graph);
    EXPECT_EQ(job, graph);

    job = linkedShop().jobs[0];
    std::swap(job.routes[0], job.routes[1]);
    setRouteKind(job, RouteKind::Listed);
    EXPECT_THAT(idsOf(job.operations), ElementsAre("a", "c", "b"));
}

TEST(Routes, ADrawnRouteReusesOperationsAndAddsMissingOnes) {
    Job job{.id = "J"};
    addOperation(job, {"M1"});
    addOperation(job, {"M2"});
    Route drawn;
    for (const char* processor : {"M3", "M2", "M2"})
        extendRouteTo(job, drawn, processor);
    EXPECT_THAT(job.routes, ElementsAre(Route{"1", "2"}, Route{"3", "2", "4"}));
    job.routes.back().pop_back();
    EXPECT_THAT(remainsOf(job, drawn), ElementsAre("3", "2"));
}

TEST(Routes, AGraphRefusesALoop) {
    Job job = linkedShop().jobs[1];
    Route drawn{"d"};
    EXPECT_THROW(extendRoute(job, drawn, 0), InputError);
}

TEST(Clipping, JobsCopiedWithAProcessorRunOnTheCopy) {
    Scenario scenario = linkedShop();
    const std::array places{Place{.processor = 0}, Place{.job = 0}, Place{.job = 1}};
    EXPECT_THAT(pasteParts(scenario, copyParts(scenario, places)),
                ElementsAre(Place{.processor = 3}, Place{.job = 2}, Place{.job = 3}));
    EXPECT_TRUE(validate(scenario).empty());
    EXPECT_THAT(scenario.jobs[2].operations[0].modes[0].on, ElementsAre("M4", "M2"));
    EXPECT_EQ(scenario.links[2].from, (OperationRef{"J3", "c"}));
    EXPECT_EQ(scenario.links[2].to, (OperationRef{"J4", "d"}));
}

TEST(Clipping, AnotherScenarioGetsTheProcessorsThatItLacks) {
    Scenario other;
    pasteParts(other, copyParts(linkedShop(), std::array{Place{.job = 0, .operation = 1}}));
    EXPECT_TRUE(validate(other).empty());
    EXPECT_THAT(idsOf(other.processors), ElementsAre("M1", "M3"));
    EXPECT_THAT(idsOf(other.jobs[0].operations), ElementsAre("b"));
}

TEST(Advice, NamesWhatHasNoEffect) {
    Scenario scenario = linkedShop();
    EXPECT_TRUE(findOversights(scenario).empty());
    scenario.jobs[0].due = 5;
    addOperation(scenario.jobs[0], {"M1"});
    addProcessor(scenario);
    const auto says = [](const char* words) { return testing::Field(&Flaw::message, HasSubstr(words)); };
    EXPECT_THAT(findOversights(scenario), ElementsAre(says("due times"), says("on no route"), says("M4")));
}

TEST(Parts, RandomEditsLeaveNoDanglingReference) {
    for (std::uint64_t seed = 1; seed <= 200; ++seed) {
        Random random(seed);
        Scenario scenario = test::randomScenario(
            seed, {.jobs = 4, .operations = 4, .processors = 4, .tasks = 24, .plant = seed % 2 == 0});
        for (int step = 0; step < 20; ++step) {
            try {
                Scenario edited = scenario;
                test::editStructureAtRandom(edited, random);
                scenario = edited;
            } catch (const InputError&) {
                continue;
            }
            // Deleting may leave nothing to schedule, but never a name that leads nowhere.
            for (const Flaw& flaw : validate(scenario))
                ASSERT_THAT(flaw.message,
                            testing::ContainsRegex("has no (jobs|operations)$|routes is empty|every "
                                                   "order|fits no shift|never open|in all$"))
                    << "seed " << seed << ", step " << step;
        }
    }
}

} // namespace switchyard
