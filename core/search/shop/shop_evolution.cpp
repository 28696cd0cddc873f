#include "core/search/shop/shop_evolution.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/cooling.hpp"
#include "core/search/elite_pool.hpp"
#include "core/search/scales.hpp"
#include "core/search/shop/relinking.hpp"
#include "core/search/shop/shop_walk.hpp"

namespace switchyard {
namespace {

class BriefAnnealer {
public:
    explicit BriefAnnealer(const Run& run) : random_(run.seed), walk_(run.problem), scales_(run.problem) {}

    Sequence improve(const Sequence& start, double moves, Budget& budget) {
        constexpr int levels = 20;
        constexpr double hottest = 1.1; // In what a typical duration's delay costs.
        constexpr double cooling = 0.9;
        Sequence best = start;
        walk_.load(start);
        Cost record = walk_.cost();
        double temperature = hottest * scales_.rate * scales_.duration;
        for (int level = 0; level < levels; ++level, temperature *= cooling)
            for (int step = 0; step < moves / levels && budget.step(); ++step)
                if (tryMove(walk_.cost() + temperature * drawTolerance(random_)) &&
                    isCheaper(walk_.cost(), record)) {
                    record = walk_.cost();
                    best = walk_.sequence();
                }
        return best;
    }

private:
    bool tryMove(Cost ceiling) {
        const Move move = walk_.randomMove(random_);
        if (move.task == none || !walk_.apply(move, ceiling))
            return false;
        const bool isKept = walk_.cost() <= ceiling;
        isKept ? walk_.keep() : walk_.undo();
        return isKept;
    }

    Random random_;
    ShopWalk walk_;
    Scales scales_;
};

class Evolver {
public:
    Evolver(const Run& run, ElitePool& pool, int threads, const Interlude& interlude)
        : run_(run), problem_(run.problem), pool_(pool), threads_(threads), budget_(run, interlude),
          random_(Random(run.seed).next()), annealer_(run) {}

    void run(const Sequence& start) {
        for (std::optional<Sequence> next = start; budget_.step(); next = nextStart(start)) {
            if (!next)
                continue;
            const double movesPerTask = std::clamp(movesPerRoot * rootOfEffort(), fewestMoves, mostMoves);
            const Sequence improved = annealer_.improve(*next, movesPerTask * problem_.taskCount(), budget_);
            std::optional<Solution> solution = evaluate(problem_, improved.decisions(problem_)).solution;
            if (!solution)
                continue;
            if (isCheaper(solution->cost, run_.incumbent.cost()))
                run_.incumbent.offer(solution->decisions);
            pool_.add(std::make_shared<const Solution>(std::move(*solution)), poolSize(), budget_.progress());
        }
    }

private:
    static constexpr double movesPerRoot = 0.03; // For each task, in one round.
    static constexpr double fewestMoves = 4;
    static constexpr double mostMoves = 2000;
    static constexpr double membersPerRoot = 0.25;
    static constexpr double largestPool = 100;

    /// The effort is in moves for each task, over all threads. Searches and pool grow alike with it.
    double rootOfEffort() const {
        return std::sqrt(budget_.expectedSteps() * threads_ / problem_.taskCount());
    }

    std::size_t poolSize() const {
        return static_cast<std::size_t>(std::clamp(membersPerRoot * rootOfEffort(), 2.0, largestPool));
    }

    std::optional<Sequence> nextStart(const Sequence& start) {
        constexpr double oddsOfJobByJob = 0.7;
        constexpr double oddsOfRelinking = 0.3;
        if (pool_.size() < poolSize())
            return random_.chance(oddsOfJobByJob) ? jobByJob(start) : randomStart(run_, random_);
        const auto [from, to] = pool_.pickParents(random_);
        return random_.chance(oddsOfRelinking) ? relink(problem_, *from, *to, 0.5, random_) : mix(*from, *to);
    }

    /// Jobs set out one after another, the short and weighty ones sooner as a rule.
    Sequence jobByJob(Sequence sequence) {
        constexpr double noise = 1.5;
        constexpr double leastWeight = 1e-6;
        std::vector<double> keys(problem_.tasks.size());
        std::vector<double> work(problem_.instances.size());
        for (const int task : sequence.events)
            keys[task] = work[problem_.tasks[task].instance] +=
                static_cast<double>(problem_.shortestDuration(task));
        std::vector<std::pair<double, int>> order;
        order.reserve(work.size());
        for (int instance = 0; instance < problem_.instanceCount(); ++instance)
            order.emplace_back(work[instance] / (problem_.instances[instance].weight + leastWeight) *
                                   std::exp(noise * random_.unit()),
                               instance);
        std::ranges::sort(order);
        const double stagger = (0.5 + random_.unit()) / problem_.processorCount();
        double begin = 0;
        for (const auto& [rank, instance] : order) {
            for (const int task : problem_.instances[instance].tasks)
                keys[task] += std::max(begin, static_cast<double>(problem_.instances[instance].release));
            begin += stagger * work[instance];
        }
        std::ranges::stable_sort(sequence.events, {}, [&](int task) { return keys[task]; });
        return sequence;
    }

    /// One member, with some jobs as the other has them.
    Sequence mix(const Solution& from, const Solution& to) {
        constexpr double oddsOfMutation = 0.5;
        constexpr double spreadOfMutation =
            2; // The logarithm of the factor on a job's times is uniform over this range.
        Sequence mixed = sequenceOf(from);
        std::vector<Time> keys = from.starts;
        const double share = random_.unit() / 2;
        for (const std::vector<int>& route : to.decisions.routes) {
            if (!random_.chance(share))
                continue;
            for (const int task : route) {
                keys[task] = to.starts[task];
                mixed.modes[task] = to.decisions.modes[task];
            }
        }
        if (random_.chance(oddsOfMutation)) {
            const double factor = std::exp(spreadOfMutation * (random_.unit() - 0.5));
            for (const int task : random_.pick(from.decisions.routes))
                keys[task] = static_cast<Time>(factor * static_cast<double>(keys[task]));
        }
        std::ranges::stable_sort(mixed.events, {}, [&](int task) { return keys[task]; });
        return mixed;
    }

    const Run& run_;
    const Problem& problem_;
    ElitePool& pool_;
    int threads_;
    Budget budget_;
    Random random_;
    BriefAnnealer annealer_;
};

} // namespace

bool suitsShopEvolution(const Run& run) {
    // A move takes time with the tasks, and a population needs many moves for each.
    constexpr double fewestMovesPerTask = 1000;
    constexpr double taskMovesPerSecond = 3e8;
    using Traits = Problem::Traits;
    const Problem& problem = run.problem;
    const double tasks = problem.taskCount();
    const double moves = run.iterations ? static_cast<double>(*run.iterations)
                                        : run.secondsLeft() * taskMovesPerSecond / tasks;
    return problem.traits.hasOnly({&Traits::modeChoice, &Traits::startCosts}) &&
           problem.instances.front().cycle == problem.instances.back().cycle &&
           moves * run.threads >= fewestMovesPerTask * tasks;
}

void evolveShop(const Run& run, const Sequence& start, const Interlude& interlude) {
    ElitePool pool(run.problem);
    onEachThread(run, [&](const Run& own, int index) {
        Evolver(own, pool, run.threads, index == 0 ? interlude : nullptr).run(start);
    });
}

} // namespace switchyard
