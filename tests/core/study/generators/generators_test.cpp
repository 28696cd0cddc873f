#include "core/edit/view.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/validation.hpp"
#include "core/solve/solve.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include <set>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const Operation& generatedOperation(const Scenario& scenario, const std::string& job, const std::string& id) {
    const std::vector<Operation>& operations = scenario.jobs.at(indexOf(scenario.jobs, job)).operations;
    return operations.at(indexOf(operations, id));
}

TEST(Generators, MakeValidScenariosThatSurviveSaving) {
    for (const Generator& generator : generators()) {
        const Scenario scenario = generate(generator.name);
        EXPECT_TRUE(validate(scenario).empty()) << generator.name;
        EXPECT_EQ(parseScenario(writeScenario(scenario)), scenario) << generator.name;
    }
}

TEST(Generators, FollowTheSeed) {
    for (const char* name : {"shop", "terminal"}) {
        EXPECT_EQ(generate(name, {}, 3), generate(name, {}, 3));
        EXPECT_NE(generate(name, {}, 3), generate(name, {}, 4));
    }
    EXPECT_NE(generate("railway", {{"delays", "2"}}, 3), generate("railway", {{"delays", "2"}}, 4));
}

TEST(Generators, RefuseWhatCannotBeMade) {
    const auto fails = [](const char* name, const SettingValues& settings, const char* message) {
        EXPECT_THAT([&] { generate(name, settings); }, ThrowsMessage<InputError>(HasSubstr(message)));
    };
    fails("railwy", {}, "did you mean 'railway'");
    fails("shop", {{"job", "3"}}, "did you mean 'jobs'");
    fails("shop", {{"processors", "3"}, {"operations", "4"}}, "each of the 3 processors once");
    fails("shop", {{"operations", "3"}, {"routes", "7"}}, "can have only 6");
    fails("shop", {{"jobs", "10000"}, {"cycles", "100000"}}, "the limit is");
    fails("terminal", {{"ships", "5"}}, "4 cranes");
}

TEST(ShopGenerator, DurationsHaveMeanThreeAndAreAtLeastOne) {
    double sum = 0;
    for (const Job& job : generate("shop", {{"jobs", "50"}, {"cycles", "20"}}).jobs)
        for (const Operation& operation : job.operations)
            for (const Decimal duration : operation.modes.at(0).duration.values) {
                EXPECT_GE(duration, 1);
                sum += duration.toDouble();
            }
    EXPECT_NEAR(sum / (50 * 6 * 20), 3, 0.1);
}

TEST(ShopGenerator, EachRouteDiffersFromAnotherInTheOrderOfTwoOperations) {
    for (const Job& job : generate("shop", {{"operations", "4"}, {"routes", "24"}}).jobs) {
        EXPECT_EQ(std::set(job.routes.begin(), job.routes.end()).size(), 24);
        for (auto route = job.routes.begin() + 1; route != job.routes.end(); ++route)
            EXPECT_TRUE(std::any_of(job.routes.begin(), route, [&](const Route& other) {
                return std::inner_product(other.begin(), other.end(), route->begin(), 0, std::plus(),
                                          std::not_equal_to()) == 2;
            }));
    }
}

TEST(ShopGenerator, RoutesMaySkipAProcessor) {
    const Job job = generate("shop", {{"operations", "2"}, {"routes", "4"}, {"skips", "on"}}).jobs.at(0);
    EXPECT_THAT(job.routes,
                testing::UnorderedElementsAre(Route{"1", "2"}, Route{"2", "1"}, Route{"1"}, Route{"2"}));
}

TEST(TerminalGenerator, HasTheSizeOfTableE7AndVehiclesThatReturnEmpty) {
    const Scenario terminal = generate("terminal");
    EXPECT_EQ(terminal.jobs.size(), 12);
    EXPECT_EQ(terminal.processors.size(), 2 + 4 + 4);
    EXPECT_EQ(terminal.cycles, (Cycles{.count = 2, .period = 25, .overtake = 1}));
    EXPECT_TRUE(terminal.processors[0].listedOrder);
    const Processor& vehicle = terminal.processors.at(indexOf(terminal.processors, "AGV 2"));
    EXPECT_EQ(vehicle.setup.at(generatedOperation(terminal, "C1", "unload AGV 2").family.value_or(""))
                  .at(generatedOperation(terminal, "C1", "load AGV 2").family.value_or("")),
              generatedOperation(terminal, "C1", "drive AGV 2").modes.at(0).duration.at(0));
}

TEST(RailwayGenerator, KeepsTheFirstAndLastTimesOfTable41) {
    const Scenario railway = generate("railway");
    EXPECT_EQ(railway.processors.size(), 42 + 11); // Platforms and signals.
    EXPECT_EQ(railway.links.size(), 2 * 4);
    std::vector<std::string> times;
    for (const Job& train : railway.jobs) {
        const auto arrival =
            std::ranges::find(train.operations.rbegin(), train.operations.rend(), "stop", &Operation::family);
        times.push_back(train.release.at(0).toString() + "-" + arrival->costs.at(0).after.at(0).toString());
    }
    EXPECT_THAT(times,
                ElementsAre("19-72", "4-57", "35-72", "19-56", "8-23", "22-35", "11-23", "29-41", "11-30",
                            "26-45", "12-82", "25-67", "0-12", "4-37", "67-70", "53-56", "47-53"));
}

TEST(RailwayGenerator, OffersThePlatformsOfAppendixD) {
    const Scenario railway = generate("railway");
    EXPECT_EQ(generatedOperation(railway, "IC1", "Haarlem").modes.size(), 2);
    EXPECT_EQ(generatedOperation(railway, "SP7", "Schiphol").modes.size(), 2);
    EXPECT_EQ(generatedOperation(railway, "ICD5", "Schiphol").modes.size(), 3);
    EXPECT_EQ(generatedOperation(railway, "IC3", "Leiden").modes.size(), 4);
    EXPECT_EQ(railway.jobs[0].routes.size(), 3);
}

TEST(RailwayGenerator, TheTimetableRunsWithoutDelay) {
    for (const char* supplement : {"0", "7"}) {
        const Problem problem = compile(generate("railway", {{"cycles", "6"}, {"supplement", supplement}}));
        std::vector<int> events;
        std::vector<int> modes;
        for (const Problem::Task& task : problem.tasks)
            modes.push_back(task.modes.first);
        for (int instance = 0; instance < problem.instanceCount(); ++instance)
            for (const int operation : problem.routingOf(instance).routes.front())
                events.push_back(problem.instances[instance].tasks.first + operation);
        std::ranges::stable_sort(events, {}, [&](int task) { return problem.tasks[task].earliest; });

        const Evaluation evaluation = evaluate(problem, decisionsFromEvents(problem, events, modes));
        const Schedule schedule =
            evaluation.solution ? scheduleOf(problem, *evaluation.solution) : Schedule();
        EXPECT_EQ(schedule.objective, 0);
        EXPECT_EQ(check(*problem.scenario, schedule).fault, std::nullopt);
    }
}

Scenario loadExample(const std::string& name) {
    return parseScenario(readTextFile(test::sourcePath("resources/examples/" + name + ".smpl.json")));
}

TEST(Examples, TheApplicationsAreWhatTheGeneratorsMake) {
    EXPECT_EQ(loadExample("02-railway"), generate("railway", {{"cycles", "6"}, {"delays", "1"}}, 69));
    EXPECT_EQ(loadExample("03-terminal"), generate("terminal", {{"cycles", "4"}}));
}

TEST(Examples, TheWorkedOnesHaveTheirKnownOptima) {
    for (const auto& [name, optimum] :
         {std::pair("06-example-2-1", 28), std::pair("07-example-7-2", 10), std::pair("08-example-a-3", 60)})
        EXPECT_EQ(solve(loadExample(name), {.algorithm = "annealing", .iterations = 20'000, .threads = 1})
                      .objective,
                  optimum)
            << name;
}

TEST(Examples, EachIsDescribedLaidOutAndSolvable) {
    int count = 0;
    for (const auto& file : std::filesystem::directory_iterator(test::sourcePath("resources/examples"))) {
        SCOPED_TRACE(file.path());
        const Scenario example = parseScenario(readTextFile(file.path()));
        EXPECT_FALSE(example.notes.name.empty() || example.notes.description.empty());
        for (const Processor& processor : example.processors)
            EXPECT_TRUE(viewPosition(processor.notes)) << processor.id;
        EXPECT_FALSE(solve(example, {.algorithm = "fifo"}).operations.empty());
        ++count;
    }
    EXPECT_GE(count, 8);
}

} // namespace
} // namespace switchyard
