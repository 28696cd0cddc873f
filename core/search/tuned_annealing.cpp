#include "core/search/tuned_annealing.hpp"

#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/scales.hpp"
#include "core/search/splicing.hpp"

#include <array>
#include <cmath>

namespace switchyard {
namespace {

class TunedAnnealer final : Metropolis {
public:
    TunedAnnealer(const Run& run, const AnnealingOptions& options, const Interlude& interlude)
        : Metropolis(run, interlude, true), options_(options) {}

    void run(std::optional<Sequence> start) {
        for (int round = 0; budget_.step(); ++round) {
            if (round > 0 || !start)
                start = nextStart(round);
            if (!start)
                continue;
            const std::shared_ptr<const Solution> formerBest = run_.incumbent.best();
            begin(*start);
            const double temperature = options_.temperature ? *options_.temperature : suitableTemperature();
            if (options_.levelSteps)
                coolByLevels(temperature, *options_.levelSteps);
            else
                coolWithinBudget(temperature, round);
            recorder_.offer();
            exchangeCycles(formerBest);
        }
    }

private:
    Move nextMove() override {
        constexpr int movesPerPricing = 10;
        walk_->pause();
        if (run_.problem.traits.deadlines && budget_.steps() % movesPerPricing == 0)
            walk_->adaptPrices(std::isfinite(run_.incumbent.cost()) || walk_->isFeasible());
        if (!options_.weighsNeighbours)
            return walk_->randomMove(random_);
        constexpr std::size_t sampled = 8;
        std::array<Move, sampled> moves;
        for (Move& move : moves)
            move = walk_->randomMove(random_);
        return drawByCost(moves);
    }

    void exchangeCycles(const std::shared_ptr<const Solution>& formerBest) {
        const Problem& problem = run_.problem;
        if (problem.instances.front().cycle == problem.instances.back().cycle)
            return;
        if (const auto own = evaluate(problem, walk_->sequence().decisions(problem)).solution)
            spliceCycles(run_, *own);
        if (formerBest)
            spliceCycles(run_, *formerBest);
    }

    /// The best so far. Only where rounds are over in a moment is there time for a fresh start now and then.
    std::optional<Sequence> nextStart(int round) {
        constexpr int roundsPerFreshStart = 4;
        constexpr double shareForFreshStarts = 0.02;
        const bool isFresh =
            (round + 1) % roundsPerFreshStart == 0 && budget_.progress() <= shareForFreshStarts;
        if (const auto best = run_.incumbent.best(); best && !isFresh)
            return sequenceOf(*best);
        return randomStart(run_, random_);
    }

    /// A share of the small rises near a local optimum, and never more than a short delay costs.
    double suitableTemperature() {
        constexpr std::size_t sampled = 200;
        constexpr std::size_t mostTried = 5 * sampled;
        constexpr double shareOfLowerQuartile = 0.6;
        const double mostDurations =
            run_.problem.traits.makespanOnly ? 1 : 2; // In a sum, one delay counts for several jobs.
        std::vector<Cost> rises;
        for (std::size_t tried = 0; rises.size() < sampled && tried < mostTried && budget_.step(); ++tried)
            if (const Cost rise = tryMove(0, true); isCheaper(0, rise))
                rises.push_back(rise);
        const Scales scales(run_.problem);
        if (rises.empty())
            return scales.rate * scales.duration;
        std::ranges::sort(rises);
        return std::min(shareOfLowerQuartile * rises[rises.size() / 4],
                        mostDurations * scales.rate * scales.duration);
    }

    void coolByLevels(double temperature, std::int64_t levelSteps) {
        constexpr double frozenShare = 1e-4;
        const double frozen = options_.restartAfter ? 0 : temperature * frozenShare;
        while (runLevel(temperature, levelSteps, options_.restartAfter) && temperature >= frozen)
            temperature *= options_.cooling;
    }

    /// Early rounds are short, for a good schedule soon. They grow until a longer one would be wasted on a
    /// problem of this size.
    double stepsOfRound(int round) const {
        constexpr double firstStepsPerTask = 4;
        constexpr double growth = 8;
        constexpr double mostStepsPerPair = 20;
        constexpr double quickMovesPerMove = 16; // Those of a plain shop, against any other's.
        const double tasks = run_.problem.taskCount();
        return (run_.problem.traits.isShop() ? quickMovesPerMove : 1) * tasks *
               std::min(firstStepsPerTask * std::pow(growth, round), mostStepsPerPair * tasks);
    }

    /// A round that would leave too little for a longer one takes all that is left of the budget.
    void coolWithinBudget(double temperature, int round) {
        constexpr double range = 10; // The first temperature over the last.
        constexpr double roomForAnother = 3;
        const int levels = std::max(1, static_cast<int>(std::log(range) / -std::log(options_.cooling)));
        const double planned = stepsOfRound(round) / (levels + 1);
        bool isLast = false;
        for (int level = 0; level <= levels; ++level, temperature *= options_.cooling) {
            const double affordable =
                (1 - budget_.progress()) * budget_.expectedSteps() / (levels + 1 - level);
            isLast = isLast || affordable < roomForAnother * planned;
            const auto steps = static_cast<std::int64_t>(isLast ? affordable : planned) + 1;
            if (!runLevel(level < levels ? temperature : 0, steps, options_.restartAfter))
                return;
        }
    }

    const AnnealingOptions& options_;
};

} // namespace

void annealTuned(const Run& run, const AnnealingOptions& options, const Interlude& interlude) {
    annealTunedFrom(run, options, goodStart(run), interlude);
}

void annealTunedFrom(const Run& run, const AnnealingOptions& options, const std::optional<Sequence>& start,
                     const Interlude& interlude) {
    if (!run.shouldStop())
        onEachThread(run, [&](const Run& own, int index) {
            TunedAnnealer(own, options, index == 0 ? interlude : nullptr).run(start);
        });
}

} // namespace switchyard
