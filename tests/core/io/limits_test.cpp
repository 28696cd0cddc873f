#include "core/io/json_value.hpp"
#include "core/milp/formulation/options.hpp"
#include "core/model/validation.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/shops.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

TEST(Limits, ACensusLooksPastTheSignsInTexts) {
    const JsonCensus census = takeCensus(R"({"a,{\"[": [1, {"b": "\\"}, {"c": 2}]})");
    EXPECT_EQ(census.values, 7U);
    EXPECT_THAT(census.objectsAtDepth, testing::ElementsAre(1, 0, 2, 0, 0, 0, 0, 0));
}

// Neither text is valid JSON to its end, so only a refusal ahead of the parser names the limit.
TEST(Limits, HugeJsonIsRefusedBeforeItIsParsed) {
    EXPECT_THAT(importFault(R"({"jobs": [)" + std::string(maxJsonValues, ',')),
                testing::HasSubstr("limit of 40000000 values"));
    std::string operations = "{}";
    while (std::ssize(operations) <= 2 * maxTasks)
        operations += operations;
    EXPECT_THAT(importFault(R"({"jobs": [{"operations": [)" + operations),
                testing::HasSubstr("limit of 5000000 operations"));
}

TEST(Limits, AHugeMilpIsRefusedBeforeTheScenarioIsCompiled) {
    Scenario scenario = twoJobShop();
    EXPECT_NO_THROW(milp::requireBuildable(scenario, {}));
    scenario.cycles.count = 1'000'000;
    EXPECT_THROW(milp::requireBuildable(scenario, {}), milp::ModelTooLarge);
}

} // namespace
} // namespace switchyard::test
