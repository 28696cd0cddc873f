#include "core/io/schedule_json.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::vector<std::string> simulation(const std::string& file, std::vector<std::string> options) {
    options.insert(options.begin(), {"simulate", file, "--algorithm", "annealing", "--iterations", "300",
                                     "--threads", "1", "--step-time", "60", "--horizon", "2"});
    return options;
}

TEST(SimulateCommand, GivesSchedulesThatCheckWithTheirDelays) {
    const ScratchFolder folder;
    const std::string shop = folder / "shop.smpl.json";
    ASSERT_EQ(runProgram({"generate", "shop", "--set", "jobs=4", "--set", "cycles=4", "-o", shop}).status, 0);
    const ProgramResult result = runProgram(simulation(
        shop, {"--random-delays", "2", "--save-disturbances", folder / "delays.json", "--no-control",
               folder / "without.json", "--steps", folder / "steps.csv", "-o", folder / "with.json"}));
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("without control: objective"));
    EXPECT_THAT(folder.read("steps.csv"), HasSubstr(",delay,"));
    for (const char* name : {"with.json", "without.json"}) {
        EXPECT_EQ(runProgram({"check", shop, folder / name, "--disturbances", folder / "delays.json"}).status,
                  0);
        EXPECT_EQ(runProgram({"check", shop, folder / name}).status, 1);
    }
    const ProgramResult again = runProgram(simulation(shop, {"--disturbances", folder / "delays.json"}));
    EXPECT_EQ(parseSchedule(again.out).operations, parseSchedule(folder.read("with.json")).operations);
}

TEST(SimulateCommand, NamesAnImpossibleDeadlineAndCarriesOn) {
    const ScratchFolder folder;
    const std::string plant = folder.write("plant.json", R"({"format": "switchyard-scenario", "version": 1,
        "processors": [], "jobs": [{"id": "A", "deadline": 5, "operations": [{"id": "1", "duration": 4}]}]})");
    const std::string delays = folder.write("delays.json", R"([{"job": "A", "operation": "1", "delay": 2}])");
    const ProgramResult result = runProgram(simulation(plant, {"--disturbances", delays}));
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("A misses its deadline of 5"));
    EXPECT_EQ(parseSchedule(result.out).objective, 6);
}

TEST(SimulateCommand, RefusesBadOptions) {
    const std::string plant = casePath("rich-table-a-1");
    for (const auto& [option, value] :
         {std::pair("--horizon", "0"), std::pair("--step-time", "soon"), std::pair("--longest-delay", "3")}) {
        const ProgramResult result = runProgram({"simulate", plant, option, value});
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr(option));
    }
    EXPECT_EQ(runProgram({"generate", "airport"}).status, 2);
}

TEST(RenderCommand, DrawsTheTimeDistanceDiagramAndTheClosedLoop) {
    const std::string railway = sourcePath("resources/examples/02-railway.smpl.json");
    const ProgramResult diagram =
        runProgram({"render", railway, "--view", "time-distance", "--along", "IC3", "--algorithm", "fifo"});
    EXPECT_THAT(diagram.out,
                testing::AllOf(HasSubstr(">Schiphol<"), HasSubstr(">01:00<"), Not(HasSubstr("Haarlem"))));
    const ProgramResult loop = runProgram({"render", casePath("rich-table-a-1"), "--view", "control", "--at",
                                           "7", "--random-delays", "1", "--iterations", "100"});
    EXPECT_THAT(loop.out, testing::AllOf(HasSubstr("Without control: objective"), HasSubstr(">Predicted<")));
}

TEST(DisplibFiles, AreSolvedExportedAndChecked) {
    const ScratchFolder folder;
    const std::string problem = folder.write("line.json", R"({"trains": [
        [{"min_duration": 5, "resources": [{"resource": "a", "release_time": 1}], "successors": [1]}, {"successors": []}],
        [{"min_duration": 2, "resources": [{"resource": "a"}], "successors": [1]}, {"successors": []}]],
        "objective": [{"type": "op_delay", "train": 0, "operation": 1, "coeff": 1},
                      {"type": "op_delay", "train": 1, "operation": 1, "coeff": 1}]})");
    ASSERT_EQ(
        runProgram({"solve", problem, "--iterations", "200", "--to", "displib", "-o", folder / "out.json"})
            .status,
        0);
    EXPECT_THAT(folder.read("out.json"), HasSubstr(R"("objective_value": 9,)"));
    EXPECT_EQ(runProgram({"check", problem, folder / "out.json"}).status, 0);
}

} // namespace
} // namespace switchyard::test
