// What control saves on the railway, and whether a step costs more late in a long run.
// Usage: bench_control [railway|long]

#include "core/control/simulation.hpp"
#include "core/study/generators/registry.hpp"

#include <fmt/format.h>

#include <numeric>

namespace switchyard {
namespace {

void measureRailway() {
    constexpr int situations = 20;
    const auto railway = std::make_shared<const Scenario>(generate("railway", {{"cycles", "6"}}));
    const ControlOptions options{.horizon = 4, .solve = {.timeLimit = 1}};
    const Schedule timetable = undisturbedPlan(railway, options);
    fmt::print("undisturbed: {} min of delay\nseed  without  with control  longest step (s)\n",
               formatNumber(timetable.objective.value_or(infiniteCost)));
    double allWithout = 0;
    double allWith = 0;
    for (std::uint64_t seed = 1; seed <= situations; ++seed) {
        const std::vector<Disturbance> delays = drawDisturbances(*railway, {.count = 3, .seed = seed});
        double longest = 0;
        const auto watch = [&](const ControlState& state) { longest = std::max(longest, state.seconds); };
        const double with = simulate(railway, options, delays, {}, watch).objective.value_or(infiniteCost);
        const double without = simulateWithoutControl(railway, timetable, options.horizon, delays)
                                   .objective.value_or(infiniteCost);
        fmt::print("{:4}  {:7.1f}  {:12.1f}  {:16.3f}\n", seed, without, with, longest);
        allWithout += without;
        allWith += with;
    }
    fmt::print("mean  {:7.1f}  {:12.1f}  {:.1f}% saved\n", allWithout / situations, allWith / situations,
               100 * (1 - allWith / allWithout));
}

void measureLongRun() {
    constexpr int cycles = 1000;
    const auto railway =
        std::make_shared<const Scenario>(generate("railway", {{"cycles", std::to_string(cycles)}}));
    std::vector<double> seconds;
    simulate(railway, {.horizon = 4, .solve = {.algorithm = "fifo", .threads = 1}},
             drawDisturbances(*railway, {.count = cycles / 2}), {},
             [&](const ControlState& state) { seconds.push_back(state.seconds); });
    const std::ptrdiff_t tenth = std::ssize(seconds) / 10;
    const auto mean = [&](auto first) {
        return 1000 * std::reduce(first, first + tenth) / static_cast<double>(tenth);
    };
    fmt::print("{} steps over {} cycles: {:.1f} ms each in the first tenth, {:.1f} ms in the last\n",
               seconds.size(), cycles, mean(seconds.begin()), mean(seconds.rbegin()));
}

} // namespace
} // namespace switchyard

int main(int count, char** words) try {
    const std::string_view which = count > 1 ? words[1] : "";
    if (which != "long")
        switchyard::measureRailway();
    if (which != "railway")
        switchyard::measureLongRun();
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
