#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/line/queue_plan.hpp"
#include "core/search/line/shift_lanes.hpp"
#include "tests/support/shaped_shops.hpp"

#include <gtest/gtest.h>

namespace switchyard {
namespace {

using test::Shape;

Problem variedShop(Shape shape, int jobs, int size, int seed) {
    Scenario scenario = test::shapedShop(shape, jobs, size, seed);
    test::addVariety(scenario, seed);
    return compile(scenario);
}

/// The fronts and backs of an order, for jobs that must all complete by `limit`.
struct LineTimes {
    std::vector<Time> fronts;
    std::vector<Time> backs;
    std::vector<Time> frontWorst{-never};
    std::vector<Time> backWorst{-never};
    std::vector<Time> completions;

    LineTimes(const FlowLine& line, const std::vector<int>& order, Time limit)
        : fronts(line.origin().begin(), line.origin().end()), backs(line.emptyBack(limit + 1000)) {
        const std::size_t width = line.width();
        fronts.resize(width * (order.size() + 1));
        backs.resize(fronts.size());
        for (std::size_t i = 0; i < order.size(); ++i) {
            const FlowLine::Passage passage =
                line.advance(&fronts[i * width], order[i], &fronts[(i + 1) * width]);
            completions.push_back(passage.completion);
            frontWorst.push_back(
                std::max({frontWorst.back(), passage.overshoot, passage.completion - limit}));
            backWorst.push_back(
                std::max(backWorst.back(), line.retreat(&backs[i * width], order[order.size() - 1 - i], limit,
                                                        &backs[(i + 1) * width])));
        }
    }
};

} // namespace

TEST(FlowLine, GivesTheEvaluatorsTimesFromEitherEnd) {
    int compared = 0;
    for (int seed = 0; seed < 300; ++seed) {
        const Problem problem = variedShop(
            std::array{Shape::FlowLine, Shape::BlockingLine, Shape::NoWaitLine}[seed % 3], 6, 4, seed);
        const FlowLine line = FlowLine::of(problem).value();
        std::vector<int> order = line.orderOf({});
        Random(seed).shuffle(order);
        const std::optional<Solution> solution =
            evaluate(problem, line.sequenceOf(order).decisions(problem)).solution;
        if (!solution)
            continue;
        ++compared;
        const Time limit = 700;
        const LineTimes times(line, order, limit);
        for (std::size_t i = 0; i < order.size(); ++i) {
            const int last = solution->decisions.routes[order[i]].back();
            ASSERT_EQ(times.completions[i],
                      endOf(problem, solution->decisions.modes[last], solution->starts[last]))
                << "seed " << seed;
            const std::size_t after = order.size() - 1 - i;
            const Time between = line.overshootBetween(&times.fronts[i * line.width()], order[i], limit,
                                                       &times.backs[after * line.width()], never);
            if (!line.hasClosedTime()) {
                ASSERT_EQ(std::max({between, times.frontWorst[i], times.backWorst[after]}),
                          times.frontWorst.back())
                    << "seed " << seed;
            }
        }
    }
    EXPECT_GT(compared, 150);
}

TEST(FlowLine, IsNoJobShop) {
    EXPECT_FALSE(FlowLine::of(compile(test::shapedShop(Shape::JobShop, 6, 4))));
}

TEST(ShiftLanes, FindEachJobsBestOtherPlace) {
    for (int seed = 0; seed < 12; ++seed) {
        Scenario scenario =
            test::shapedShop(seed % 2 == 0 ? Shape::FlowLine : Shape::BlockingLine, 13, 4, seed);
        scenario.jobs[seed].release = 400;
        const Problem problem = compile(scenario);
        const FlowLine line = FlowLine::of(problem).value();
        ASSERT_TRUE(ShiftLanes::suit(line));
        const std::vector<int> order = line.orderOf({});
        const std::vector<Time> limits(order.size(), 900);
        const LineTimes times(line, order, 900);
        Random random(seed);
        const int first = seed / 2;
        const auto shifts =
            ShiftLanes(line).rate({order, limits.data(), times.fronts.data(), times.frontWorst.data(),
                                   times.backs.data(), times.backWorst.data()},
                                  first, random);
        for (int from = first; const ShiftLanes::Shift& shift : shifts) {
            std::vector<Time> overshoots;
            for (int place = 0; place < std::ssize(order); ++place) {
                std::vector<int> shifted = order;
                shifted.erase(shifted.begin() + from);
                shifted.insert(shifted.begin() + place, order[from]);
                overshoots.push_back(place == from ? never : LineTimes(line, shifted, 900).frontWorst.back());
            }
            EXPECT_EQ(shift.overshoot, std::ranges::min(overshoots)) << "seed " << seed;
            EXPECT_EQ(shift.overshoot, overshoots[shift.place]) << "seed " << seed;
            ++from;
        }
    }
}

TEST(QueuePlan, CostsWhatTheEvaluatorSays) {
    int compared = 0;
    for (int seed = 0; seed < 300; ++seed) {
        const Problem problem =
            variedShop(seed % 3 == 0 ? Shape::NoWaitLine : Shape::Machines, 8, 1 + seed % 4, seed);
        const std::optional<Queues> queues = Queues::of(problem);
        if (!queues || !QueuePlan::suits(problem))
            continue;
        const Queues::Orders orders = queues->firstFits();
        const std::optional<Solution> solution =
            evaluate(problem, queues->sequenceOf(orders).decisions(problem)).solution;
        QueuePlan plan(problem, *queues);
        plan.load(orders, infiniteCost, 1);
        ASSERT_EQ(plan.keepsLimits(), solution.has_value()) << "seed " << seed;
        if (!solution || solution->cost == 0)
            continue;
        ++compared;
        plan.load(orders, solution->cost - 1e-7, 1);
        EXPECT_FALSE(plan.beatsRecord()) << "seed " << seed;
        plan.load(orders, solution->cost + 2 * problem.tick.toDouble(), 1);
        EXPECT_TRUE(plan.beatsRecord()) << "seed " << seed;
    }
    EXPECT_GT(compared, 100);
}

} // namespace switchyard
