#include "core/io/import.hpp"
#include "core/solve/clash.hpp"
#include "core/solve/limits.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/shift_shop.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

std::string clashIn(const Scenario& scenario, const CompileOptions& conditions = {}) {
    return explainInfeasibility(scenario, conditions, after(Clock::now(), 600), {});
}

Scenario clashingFile(const std::string& name) {
    return importFile(test::sourcePath("tests/faults/" + name + ".smpl.json")).scenario;
}

bool isFeasibleWithOnly(Scenario scenario, const std::vector<Limit>& limits,
                        const std::vector<bool>& isKept) {
    CompileOptions conditions;
    for (auto index = std::ssize(limits) - 1; index >= 0; --index)
        if (!isKept[index])
            limits[index].lift(scenario, conditions);
    return test::bruteForceOptimum(compile(scenario, conditions)).has_value();
}

TEST(Clash, NamesTheTwoDeadlinesAndNotTheThird) {
    EXPECT_EQ(clashIn(clashingFile("two-deadlines-clash")),
              "no schedule exists: these limits clash: the deadline of A at 6; the deadline of B at 7");
}

TEST(Clash, NamesBothProcessorsWhoseShiftsNeverMeet) {
    EXPECT_EQ(
        clashIn(clashingFile("shifts-never-meet")),
        "no schedule exists: these limits clash: the deadline of A at 48; the times at which Grinder is "
        "unavailable; the times at which Fitter is unavailable");
}

TEST(Clash, NamesACalendarAndShowsDates) {
    Scenario scenario = test::shiftShop();
    scenario.jobs[0].deadline = 30;
    EXPECT_THAT(clashIn(scenario),
                testing::MatchesRegex(".*: the deadline of A at Tue 2 Mar 06:00; the calendar of [A-Za-z]*"));
}

TEST(Clash, NamesAPin) {
    Scenario scenario = clashingFile("two-deadlines-clash");
    scenario.jobs[1].deadline.reset();
    EXPECT_THAT(clashIn(scenario, {.pins = {{"B", 0, "x", 0, 2, 6}, {"C", 0, "x", 0, 1, 5}}}),
                testing::EndsWith("clash: the deadline of A at 6; the pin of B/x at 2"));
}

TEST(Clash, TheNamedLimitsClashAndEachIsNeeded) {
    int explained = 0;
    for (int seed = 0; seed < 1000 && explained < 30; ++seed) {
        const Scenario scenario = test::randomScenario(seed, {.tasks = 4, .plant = seed % 2 == 0});
        if (test::bruteForceOptimum(compile(scenario)))
            continue;
        ++explained;
        const std::string cause = clashIn(scenario) + ";";
        const std::vector<Limit> limits = limitsOf(scenario, {});
        std::vector<bool> isNamed(limits.size());
        for (std::size_t i = 0; i < limits.size(); ++i)
            isNamed[i] = cause.find(limits[i].name + ";") != std::string::npos ||
                         cause.find(limits[i].name + " cannot") != std::string::npos;
        ASSERT_FALSE(isFeasibleWithOnly(scenario, limits, isNamed)) << "seed " << seed << ": " << cause;
        for (std::size_t i = 0; i < limits.size(); ++i) {
            std::vector<bool> others = isNamed;
            others[i] = false;
            ASSERT_TRUE(!isNamed[i] || isFeasibleWithOnly(scenario, limits, others))
                << "seed " << seed << ": " << limits[i].name << " in " << cause;
        }
    }
    EXPECT_EQ(explained, 30);
}

} // namespace
} // namespace switchyard
