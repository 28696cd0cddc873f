// Each step from a file to a checked schedule, at sizes ten times apart: the time for an operation should
// stay level.

#include "core/io/scenario_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/construct/dispatcher.hpp"

#include <benchmark/benchmark.h>

namespace switchyard {
namespace {

Scenario jobShopOf(std::int64_t operations) {
    constexpr int processors = 100;
    Random random(1);
    Scenario scenario;
    for (int p = 0; p < processors; ++p)
        scenario.processors.push_back({.id = "M" + std::to_string(p)});
    std::vector<std::string> route = idsOf(scenario.processors);
    for (int j = 0; j < operations / processors; ++j) {
        Job& job = scenario.jobs.emplace_back(Job{.id = "J" + std::to_string(j)});
        random.shuffle(route);
        for (const std::string& processor : route)
            job.operations.push_back({.id = processor, .modes = {{{processor}, random.between(1, 999)}}});
    }
    return scenario;
}

template <class Step>
void timePerOperation(benchmark::State& state, Step step) {
    while (state.KeepRunning())
        benchmark::DoNotOptimize(step());
    state.counters["per_operation"] = {static_cast<double>(state.range(0)),
                                       benchmark::Counter::kIsIterationInvariantRate |
                                           benchmark::Counter::kInvert};
}

Decisions dispatched(const Problem& problem) {
    return dispatch(problem, dispatchingRule(problem, "ltrpop")).value().decisions(problem);
}

void loading(benchmark::State& state) {
    const std::string text = writeScenario(jobShopOf(state.range(0)));
    timePerOperation(state, [&] { return parseScenario(text); });
}

void compiling(benchmark::State& state) {
    const auto scenario = std::make_shared<const Scenario>(jobShopOf(state.range(0)));
    timePerOperation(state, [&] { return compile(scenario); });
}

void dispatching(benchmark::State& state) {
    const Problem problem = compile(jobShopOf(state.range(0)));
    timePerOperation(state, [&] { return dispatched(problem); });
}

void evaluating(benchmark::State& state) {
    const Problem problem = compile(jobShopOf(state.range(0)));
    const Decisions decisions = dispatched(problem);
    timePerOperation(state, [&] { return evaluate(problem, decisions); });
}

void checking(benchmark::State& state) {
    const Problem problem = compile(jobShopOf(state.range(0)));
    const Schedule schedule = scheduleOf(problem, evaluate(problem, dispatched(problem)).solution.value());
    timePerOperation(state, [&] { return check(*problem.scenario, schedule); });
}

void tenfoldSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->RangeMultiplier(10)->Range(10'000, 1'000'000)->Unit(benchmark::kMillisecond)->MinTime(0.2);
}

BENCHMARK(loading)->Apply(tenfoldSizes);
BENCHMARK(compiling)->Apply(tenfoldSizes);
BENCHMARK(dispatching)->Apply(tenfoldSizes);
BENCHMARK(evaluating)->Apply(tenfoldSizes);
BENCHMARK(checking)->Apply(tenfoldSizes);

} // namespace
} // namespace switchyard

BENCHMARK_MAIN();
