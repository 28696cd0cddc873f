#include "core/control/disturbances.hpp"
#include "core/model/compile.hpp"
#include "core/model/error.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"

#include <gtest/gtest.h>

#include <set>

namespace switchyard {
namespace {

TEST(Disturbances, AreSeededAndLastUpToTwentyMinutesOnTheRailway) {
    const Scenario railway = generate("railway");
    const std::vector<Disturbance> drawn = drawDisturbances(railway, {.count = 200, .seed = 5});
    EXPECT_EQ(drawn, drawDisturbances(railway, {.count = 200, .seed = 5}));
    EXPECT_NE(drawn, drawDisturbances(railway, {.count = 200, .seed = 6}));
    std::set<std::tuple<std::string, int, std::string>> places;
    for (const Disturbance& it : drawn)
        places.emplace(it.job, it.cycle, it.operation);
    EXPECT_EQ(places.size(), 200);
    EXPECT_EQ(std::ranges::min(drawn, {}, &Disturbance::delay).delay, 1);
    EXPECT_EQ(std::ranges::max(drawn, {}, &Disturbance::delay).delay, 20);
}

TEST(Disturbances, AreNoMoreThanTheOperations) {
    const Scenario scenario = test::loadCase("shop-example-7-2");
    EXPECT_EQ(drawDisturbances(scenario, {.count = 100}).size(), 9);
    EXPECT_THROW(drawDisturbances(scenario, {.longest = 0}), InputError);
}

TEST(Disturbances, CanBeBuiltIntoTheDurations) {
    const Scenario scenario = test::loadCase("rich-table-a-1");
    const std::vector<Disturbance> drawn = drawDisturbances(scenario, {.count = 6});
    Scenario lengthened = scenario;
    lengthenDurations(lengthened, drawn);
    const Problem expected = compile(scenario, {drawn});
    const Problem actual = compile(lengthened);
    for (std::size_t mode = 0; mode < expected.modes.size(); ++mode)
        EXPECT_EQ(actual.toDecimal(actual.modes[mode].duration),
                  expected.toDecimal(expected.modes[mode].duration));
}

} // namespace
} // namespace switchyard
