#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/list/list_decoder.hpp"
#include "core/search/list/sweep.hpp"
#include "core/search/shop/network_blocks.hpp"
#include "core/search/shop/network_search.hpp"
#include "core/search/simplify.hpp"
#include "tests/support/random_scenario.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

/// Calls `visit` for seeded plants that a priority list can stand for, with a first schedule.
void forListedPlants(
    const std::function<void(Scenario&)>& edit,
    const std::function<void(const Problem&, const TaskNetwork&, const Sequence&, Random&)>& visit) {
    int visited = 0;
    for (int seed = 0; seed < 500 && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Scenario scenario = test::randomScenario(
            seed, {.jobs = 6, .operations = 4, .processors = 4, .tasks = 24, .plant = true});
        scenario.sameOrder.clear();
        scenario.cycles.overtake.reset();
        for (Processor& processor : scenario.processors)
            processor.listedOrder = false;
        for (Job& job : scenario.jobs) {
            job.routeKind = RouteKind::Listed;
            job.routes = job.forbiddenRoutes = {};
            for (Operation& operation : job.operations) {
                operation.blocking = false;
                operation.next.clear();
            }
        }
        edit(scenario);
        const Problem problem = compile(scenario);
        Incumbent incumbent(problem);
        const std::optional<TaskNetwork> network = TaskNetwork::of(problem);
        const std::optional<Sequence> start =
            network ? goodStart({.problem = problem, .incumbent = incumbent}) : std::nullopt;
        Random random(seed);
        if (start)
            visit(problem, *network, *start, random);
        visited += start ? 1 : 0;
    }
    EXPECT_GT(visited, 200);
}

void dropLongestWaits(Scenario& scenario) {
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            operation.maxWait.reset();
}

/// Returns whether they keep the deadlines.
bool expectTimesHold(const Problem& problem, const Sequence& sequence) {
    const Evaluation evaluation = evaluate(problem, sequence.decisions(problem));
    if (!evaluation.solution) {
        EXPECT_EQ(evaluation.conflict->kind, Conflict::Kind::TooLate) << evaluation.conflict->message;
        return false;
    }
    for (const int task : sequence.events)
        EXPECT_LE(evaluation.solution->starts[task], sequence.starts[task]) << problem.taskName(task);
    return true;
}

} // namespace

TEST(ListDecoder, BooksTimesThatHoldAndTakesThemBack) {
    int valid = 0;
    forListedPlants([](Scenario&) {},
                    [&](const Problem& problem, const TaskNetwork& network, const Sequence&, Random& random) {
                        std::vector<double> keys(network.items.size());
                        std::ranges::generate(keys, [&] { return random.unit(); });
                        const std::vector<int> list = network.listByKeys(keys);
                        ListDecoder decoder(problem, network);
                        if (!decoder.placeAll(list))
                            return;
                        const Sequence sequence = decoder.sequence();
                        valid += expectTimesHold(problem, sequence) ? 1 : 0;
                        decoder.keepFirst(1);
                        for (const int item : std::span(list).subspan(1))
                            decoder.place(item);
                        EXPECT_EQ(decoder.sequence().starts, sequence.starts);
                    });
    EXPECT_GT(valid, 100);
}

TEST(Sweep, KeepsTheTimesThatAFreshPassGives) {
    int kept = 0;
    forListedPlants(dropLongestWaits, [&](const Problem& problem, const TaskNetwork& network,
                                          const Sequence& start, Random& random) {
        Sweep sweep(problem, network);
        sweep.load(start);
        sweep.rewind(infiniteCost);
        for (int position = 0; position < sweep.size(); ++position) {
            const int item = sweep.at(random.between(position, sweep.size() - 1));
            const IndexRange modes = problem.tasks[network.steps[item].task].modes;
            sweep.move(item, random.between(position, sweep.size() - 1), random.chance(0.5));
            if (random.chance(0.5))
                sweep.setMode(item, modes.first + random.below(modes.size()));
            kept += sweep.finishTrial(random.chance(0.5) ? sweep.cost() : infiniteCost, 0, position) ? 1 : 0;
            Sweep fresh(problem, network);
            fresh.load(sweep.sequence());
            ASSERT_EQ(sweep.sequence().starts, fresh.sequence().starts);
            ASSERT_EQ(sweep.excess(), fresh.excess());
        }
        EXPECT_TRUE(expectTimesHold(problem, sweep.sequence()) || sweep.excess() > 0);
    });
    EXPECT_GT(kept, 1000);
}

TEST(NetworkBlocks, AgreeWithTheEvaluatorOnEachRecord) {
    int records = 0;
    const auto forTheMakespan = [](Scenario& scenario) {
        dropLongestWaits(scenario);
        scenario.objective = {{Term::Makespan, 1}};
    };
    forListedPlants(forTheMakespan, [&](const Problem& problem, const TaskNetwork& network,
                                        const Sequence& start, Random& random) {
        if (!suitsNetworkSearch(problem) || !onlyNeighboursNeedSetups(problem))
            return;
        NetworkBlocks blocks(problem, network, 3, random);
        blocks.load(start);
        Sequence sequence;
        Time record = problem.horizon + 1;
        for (int step = 0; step < 50 && (step == 0 || blocks.step(record)); ++step) {
            blocks.save(sequence);
            const Evaluation evaluation = evaluate(problem, sequence.decisions(problem));
            ASSERT_TRUE(evaluation.solution || evaluation.conflict->kind == Conflict::Kind::TooLate);
            if (blocks.makespan() >= record)
                continue;
            ++records;
            ASSERT_TRUE(evaluation.solution) << evaluation.conflict->message;
            ASSERT_LE(evaluation.solution->cost,
                      problem.toUnits(std::max<Time>(0, record = blocks.makespan())) + 1e-9);
        }
    });
    EXPECT_GT(records, 50);
}

} // namespace switchyard
