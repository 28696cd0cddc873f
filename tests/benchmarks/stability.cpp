#include "core/model/system/stability.hpp"

#include "core/model/system/bottleneck.hpp"
#include "tests/support/shops.hpp"

#include <benchmark/benchmark.h>

namespace switchyard {
namespace {

/// A job shop of 2,000 operations that repeats a little slower than it could. With `waits`, no operation may
/// wait much longer than it does, which is the slowest case.
DelayNetwork repeatingShop(bool waits) {
    Scenario scenario = test::seededJobShop(100, 20);
    const std::shared_ptr<const Timetable> plain = test::roundRobinTimetable(scenario);
    for (int task = 0; Job & job : scenario.jobs)
        for (Operation& operation : job.operations) {
            if (waits && &operation != &job.operations.back())
                operation.maxWait = plain->problem->toDecimal(plain->start(task + 1) - plain->end(task)) + 5;
            ++task;
        }
    const auto analysis =
        std::make_shared<const CycleAnalysis>(test::roundRobinTimetable(std::move(scenario)), 0);
    return {analysis, leastPeriod(*analysis) + 50};
}

void recoveryMatrix(benchmark::State& state, bool waits) {
    const DelayNetwork network = repeatingShop(waits);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(recoveryOf(network));
}

void slacks(benchmark::State& state) {
    const DelayNetwork network = repeatingShop(false);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(slacksOf(network));
}

void gains(benchmark::State& state) {
    const DelayNetwork network = repeatingShop(false);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(bottleneckOf(network));
}

BENCHMARK_CAPTURE(recoveryMatrix, plain, false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(recoveryMatrix, waits, true)->Unit(benchmark::kMillisecond);
BENCHMARK(slacks)->Unit(benchmark::kMillisecond);
BENCHMARK(gains)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace switchyard

BENCHMARK_MAIN();
