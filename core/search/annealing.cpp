#include "core/search/annealing.hpp"

#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/recorder.hpp"
#include "core/search/scales.hpp"
#include "core/search/splicing.hpp"
#include "core/search/variant.hpp"

#include <utility>

namespace switchyard {
namespace {

class Annealer {
public:
    Annealer(const Run& run, const Interlude& interlude)
        : run_(run), budget_(run, interlude), random_(run.seed), walk_(makeWalk(run.problem)),
          recorder_(run, *walk_), isPublished_(isPublished(run)),
          weighsNeighbours_(run.settings.text("neighbour") == "weighted"),
          cooling_(run.settings.real("cooling")),
          levelSteps_(run.settings.integer("level_steps", isPublished_ ? 10 : 0)),
          restartAfter_(run.settings.integer("restart_after", isPublished_ ? 30 : 0)) {}

    void run(std::optional<Sequence> start) {
        for (int round = 0; budget_.step(); ++round) {
            if (round > 0 || !start)
                start = nextStart(round);
            if (!start)
                continue;
            formerBest_ = run_.incumbent.best();
            walk_->load(*start);
            const double temperature = run_.settings.real("temperature", isPublished_ ? 10 : 0);
            if (levelSteps_ > 0)
                coolByLevels(temperature > 0 ? temperature : suitableTemperature());
            else
                coolWithinBudget(temperature > 0 ? temperature : suitableTemperature(), round);
            endRound();
        }
    }

private:
    void endRound() {
        const Problem& problem = run_.problem;
        const std::shared_ptr<const Solution> rival = std::exchange(formerBest_, nullptr);

        recorder_.offer();
        if (isPublished_ || problem.instances.front().cycle == problem.instances.back().cycle)
            return;
        if (const auto own = evaluate(problem, walk_->sequence().decisions(problem)).solution)
            spliceCycles(run_, *own);
        if (rival)
            spliceCycles(run_, *rival);
    }

    std::optional<Sequence> nextStart(int round) {
        if (const auto best = run_.incumbent.best();
            best && !isPublished_ && (round % 4 != 3 || budget_.progress() > 0.02))
            return sequenceOf(*best);
        return randomStart(run_, random_);
    }

    Move nextMove() {
        if (isPublished_ && !areMovesListed_)
            walk_->listCriticalMoves(moves_, random_);
        areMovesListed_ = true;
        if (!isPublished_)
            return walk_->randomMove(random_);
        return moves_.empty() ? Move{} : random_.pick(moves_);
    }

    /// Draws from several neighbours, the better ones with the greater probability.
    Move weightedMove() {
        constexpr int sampled = 8;
        if (isPublished_)
            nextMove();
        std::vector<std::pair<Cost, Move>> rated;
        for (std::size_t i = 0; i < (isPublished_ ? moves_.size() : sampled) && !run_.shouldStop(); ++i)
            if (const Move move = isPublished_ ? moves_[i] : nextMove();
                move.task != none && walk_->apply(move, infiniteCost)) {
                rated.emplace_back(walk_->cost(), move);
                walk_->undo();
            }
        Cost best = infiniteCost;
        Cost worst = -infiniteCost;
        for (const auto& [cost, move] : rated) {
            best = std::min(best, cost);
            worst = std::max(worst, cost);
        }
        Move chosen;
        double total = 0;
        for (const auto& [cost, move] : rated) {
            const double share = worst - cost + (worst - best) / static_cast<double>(rated.size()) + 1e-12;
            if (total += share; random_.chance(share / total))
                chosen = move;
        }
        return chosen;
    }

    /// One Metropolis step. Returns by how much the move would raise the cost, if `measures`.
    Cost tryMove(double temperature, bool measures = false) {
        if (!isPublished_)
            walk_->pause();
        const Move move = weighsNeighbours_ ? weightedMove() : nextMove();
        const Cost before = walk_->cost();
        const Cost ceiling = before - temperature * std::log(1 - random_.unit());
        if (move.task == none || !walk_->apply(move, measures || isPublished_ ? infiniteCost : ceiling))
            return 0;
        const Cost rise = walk_->cost() - before;
        if (isCheaper(ceiling, walk_->cost())) {
            walk_->undo();
            return rise;
        }
        walk_->keep();
        areMovesListed_ = false;
        recorder_.consider(budget_.steps());
        return rise;
    }

    /// A share of the rises that are typical near a local optimum.
    double suitableTemperature() {
        constexpr std::size_t sampled = 200;
        std::vector<Cost> rises;
        for (std::size_t tried = 0; rises.size() < sampled && tried < 5 * sampled && budget_.step(); ++tried)
            if (const Cost rise = tryMove(0, true); rise > 1e-9)
                rises.push_back(rise);
        const Scales scales(run_.problem);
        if (rises.empty())
            return scales.rate * scales.duration;
        std::ranges::sort(rises);
        return std::min(0.6 * rises[rises.size() / 4], 2.0 * scales.rate * scales.duration);
    }

    /// Returns false when the start has gone `restartAfter_` steps without gain, or the budget is spent.
    bool runLevel(double temperature, std::int64_t steps) {
        for (std::int64_t step = 0; step < steps; ++step) {
            if (!budget_.step() || (restartAfter_ > 0 && ++idle_ > restartAfter_))
                return false;
            tryMove(temperature);
            if (isCheaper(walk_->cost(), record_)) {
                record_ = walk_->cost();
                idle_ = 0;
            }
        }
        return true;
    }

    void beginRound() {
        record_ = walk_->cost();
        idle_ = 0;
        areMovesListed_ = false;
    }

    void coolByLevels(double temperature) {
        beginRound();
        const double frozen = restartAfter_ > 0 ? 0 : temperature * 1e-4;
        while (runLevel(temperature, levelSteps_) && temperature >= frozen)
            temperature *= cooling_;
    }

    /// Early rounds are short, for a good schedule soon. They grow until one takes all that is left of the
    /// budget, or until a longer one would be wasted on a problem of this size.
    void coolWithinBudget(double temperature, int round) {
        beginRound();
        constexpr double range = 10; // The first temperature over the last.
        const int levels = std::max(1, static_cast<int>(std::log(range) / -std::log(cooling_)));
        const double tasks = run_.problem.taskCount();
        const double perTask = run_.problem.traits.isShop() ? 16 : 1;
        const double steps = perTask * tasks * std::min(4 * std::pow(8, round), 20 * tasks);
        bool isLast = false;
        for (int level = 0; level <= levels; ++level, temperature *= cooling_) {
            const double left = (1 - budget_.progress()) * budget_.expectedSteps();
            const double levelsLeft = levels + 1 - level;
            isLast = isLast || left < 3 * steps * levelsLeft / (levels + 1);
            const double levelSteps = isLast ? left / levelsLeft : steps / (levels + 1);

            if (!runLevel(level < levels ? temperature : 0, static_cast<std::int64_t>(levelSteps) + 1))
                return;
        }
    }

    const Run& run_;
    Budget budget_;
    Random random_;
    std::unique_ptr<Walk> walk_;
    Recorder recorder_;
    bool isPublished_;
    bool weighsNeighbours_;
    double cooling_;
    std::int64_t levelSteps_;
    std::int64_t restartAfter_;
    std::vector<Move> moves_;
    bool areMovesListed_ = false;
    std::shared_ptr<const Solution> formerBest_; ///< From before this round.
    Cost record_ = infiniteCost;
    std::int64_t idle_ = 0;
};

} // namespace

std::vector<Parameter> annealingParameters() {
    using Kind = Parameter::Kind;
    return {
        variantParameter(),
        {"temperature",
         "Starting temperature (T)",
         "In units of the objective; auto samples the neighbourhood",
         Kind::Real,
         "auto",
         {},
         1e-9,
         1e15},
        {"cooling",
         "Cooling factor (r)",
         "Multiplies the temperature after each level",
         Kind::Real,
         "0.9",
         {},
         0.01,
         0.9999},
        {"level_steps",
         "Steps at each temperature (I_Q)",
         "auto spreads the cooling over the budget",
         Kind::Integer,
         "auto",
         {},
         1},
        {"restart_after",
         "Steps without gain before a restart (I_re)",
         "auto restarts when the cooling ends",
         Kind::Integer,
         "auto",
         {},
         1},
        {"neighbour",
         "Choice of neighbour",
         "weighted rates several neighbours, and favours the better ones",
         Kind::Choice,
         "uniform",
         {"uniform", "weighted"}},
    };
}

void anneal(const Run& run, const Interlude& interlude) {
    const std::optional<Sequence> start = firstStart(run);
    if (run.shouldStop())
        return;
    onEachThread(
        run, [&](const Run& own, int index) { Annealer(own, index == 0 ? interlude : nullptr).run(start); });
}

} // namespace switchyard
