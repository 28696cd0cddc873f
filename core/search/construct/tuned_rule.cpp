#include "core/search/construct/tuned_rule.hpp"

#include "core/model/evaluator.hpp"
#include "core/search/budget.hpp"
#include "core/search/construct/dispatcher.hpp"
#include "core/search/scales.hpp"

#include <cmath>
#include <mutex>

namespace switchyard {
namespace {

/// What each term of the rule counts for.
enum RuleTerm : std::uint8_t {
    Weight,
    Duration,
    WorkLeft,
    Slack,
    Due,
    Lead,
    Setup,
    Pause,
    Thrift,
    RuleTermCount
};
using RuleWeights = std::array<double, RuleTermCount>;

/// Where the climb begins. Its strides are in proportion to these sizes.
constexpr RuleWeights usualWeights{1, 0.3, 0.7, 0.1, 0, 4, 4, 0.1, 0.5};
constexpr RuleWeights weightSizes{1, 1, 1, 0.1, 0.02, 4, 4, 0.3, 1};

Rule weightedRule(const Problem& problem, const RuleWeights& weights, double duration) {
    const auto priority = [&problem, weights, duration](const Waiting& waiting, Time now) {
        constexpr double least = 0.05;
        const Problem::Instance& instance = problem.instanceOf(waiting.task);
        const auto typical = [&](Time time) { return static_cast<double>(time) / duration; };
        const double work = typical(waiting.duration + waiting.workAfter);
        const Time target = std::min(instance.due, instance.deadline);
        const double slack =
            typical((target == never ? problem.horizon : target) - now) - weights[Lead] * work;
        return weights[Weight] * std::log(instance.weight + least) -
               weights[Duration] * std::log(typical(waiting.duration) + least) -
               weights[WorkLeft] * std::log(work + least) - weights[Slack] * std::max(0.0, slack) -
               weights[Due] * slack - weights[Setup] * typical(waiting.setup) -
               weights[Pause] * typical(waiting.pauses);
    };
    return {.priority = priority,
            .changesWithTime = true,
            .mindsSetups = true,
            .thrift = std::abs(weights[Thrift])};
}

RuleWeights varied(RuleWeights weights, Random& random) {
    constexpr double oddsOfChange = 0.4;
    constexpr double strideSpread = 2.5; // Its logarithm is uniform over this range.
    const double stride = std::exp(-strideSpread * random.unit());
    for (std::size_t term = 0; term < weights.size(); ++term)
        if (random.chance(oddsOfChange))
            weights[term] += stride * (weightSizes[term] + std::abs(weights[term])) * (2 * random.unit() - 1);
    return weights;
}

} // namespace

void tuneRule(const Run& run) {
    const Problem& problem = run.problem;
    const double duration = Scales(problem).duration;
    std::mutex mutex;
    RuleWeights best = usualWeights;
    Cost bestCost = infiniteCost;
    onEachThread(run, [&](const Run& own, int) {
        Random random(own.seed);
        for (Budget budget(own); budget.step();) {
            std::unique_lock lock(mutex);
            const RuleWeights weights = budget.steps() == 1 ? best : varied(best, random);
            lock.unlock();
            const std::optional<Sequence> sequence = dispatch(
                problem, weightedRule(problem, weights, duration), nullptr, [&] { return own.shouldStop(); });
            const auto solution =
                sequence ? evaluate(problem, sequence->decisions(problem)).solution : std::nullopt;
            lock.lock();
            if (solution && solution->cost < bestCost) {
                best = weights;
                bestCost = solution->cost;
                own.incumbent.offer(solution->decisions);
            }
        }
    });
}

} // namespace switchyard
