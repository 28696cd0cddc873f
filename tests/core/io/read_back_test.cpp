#include "core/io/files.hpp"
#include "core/io/json_stream.hpp"
#include "core/io/limits.hpp"
#include "core/io/read_back.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/validation.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/scratch_folder.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

TEST(ReadBack, RowsNeverGatherInTheTree) {
    std::vector<std::string> rows;
    const JsonValue rest =
        streamJsonList(R"({"a": [1], "rows": [{"rows": [2]}, 3, [4]], "z": {"rows": [5]}})", "rows",
                       [&](const JsonValue& row, std::size_t number) {
                           rows.push_back(std::to_string(number) + ":" + row.dump());
                       });
    EXPECT_THAT(rows, testing::ElementsAre(R"(1:{"rows":[2]})", "2:3", "3:[4]"));
    EXPECT_EQ(rest.dump(), R"({"a":[1],"rows":[],"z":{"rows":[5]}})");
}

TEST(ReadBack, AFaultInARowNamesItUnlessTheVersionIsWrong) {
    const auto fault = [](const std::string& row, int version) {
        return faultOf([&] {
            parseSchedule(R"({"operations": [{"job": "J", "operation": "a", "start": 0, "end": 1}, )" + row +
                          R"(], "format": "switchyard-schedule", "version": )" + std::to_string(version) +
                          "}");
        });
    };
    EXPECT_EQ(fault(R"({"job": 7})", 1), "operations, entry 2, job: expected text in quotes, but found 7");
    EXPECT_EQ(fault(R"({"job": 7, "job": 7})", 1), "operations, entry 2: the key 'job' appears twice");
    EXPECT_THAT(fault(R"({"job": 7})", 9), HasSubstr("version 9, which is newer"));
    EXPECT_EQ(faultOf([] { parseDisturbances("[{}]"); }), "disturbance 1: the key 'job' is missing");
    EXPECT_THAT(faultOf([] { parseDisturbances("{}"); }), HasSubstr("expected a list"));
}

TEST(ReadBack, TheLimitOnASchedulesSizeAllowsTheLongestRowForEveryTask) {
    const std::string name(300, '"');
    const Scenario scenario{.cycles = {.count = maxTasks},
                            .jobs = {{.id = name, .operations = {{.id = name}}}}};
    const Decimal longest = Decimal::parse("-999999999999.999999");
    Schedule schedule{.operations = {{name, maxTasks, name, maxTasks, longest, longest}}};
    const std::size_t withOneRow = writeSchedule(schedule).size();
    schedule.operations.push_back(schedule.operations.front());
    EXPECT_GE(mostBytesOfRows(scenario),
              maxFileBytes + maxTasks * (writeSchedule(schedule).size() - withOneRow));

    const ScratchFolder folder;
    std::filesystem::resize_file(folder.write("huge", "{"), maxFileBytes + 1);
    EXPECT_THAT(faultOf([&] { importScheduleFile(folder / "huge", {}); }), HasSubstr("limit of 256 MiB"));
    EXPECT_THAT(faultOf([&] { importScheduleFile(folder / "huge", scenario); }), HasSubstr("zero bytes"));
}

TEST(ReadBack, AScenarioThatCouldNotBeReadIsNotWritten) {
    EXPECT_NO_THROW(readableTable(std::string(maxTasks, '\n')));
    EXPECT_THAT(faultOf([] { readableTable(std::string(maxTasks + 1, '\n')); }),
                HasSubstr("5000000 lines, so it could not be read again"));
    EXPECT_THAT(faultOf([] { readableJson(std::string(maxJsonValues + 1, ',')); }),
                HasSubstr("40000000 values"));
}

} // namespace
} // namespace switchyard::test
