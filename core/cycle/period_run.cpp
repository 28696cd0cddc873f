#include "core/cycle/period_run.hpp"

#include "core/cycle/circuit_search.hpp"
#include "core/cycle/load_bound.hpp"
#include "core/cycle/part_search.hpp"
#include "core/cycle/pattern_words.hpp"
#include "core/cycle/period_proof.hpp"
#include "core/cycle/periodic_milp.hpp"
#include "core/milp/cbc/helper_process.hpp"
#include "core/model/error.hpp"
#include "core/run/start_phase.hpp"
#include "core/solve/clash.hpp"
#include "core/solve/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace switchyard::cycle {
namespace {

constexpr std::size_t mostSearchedParts = 600'000;

/// Shares a thread among searches, in favour of those that have lately found something.
class Rota {
public:
    /// Returns whether it has improved the best pattern.
    using Search = std::function<bool(std::int64_t work)>;

    void add(Search search, double share) { entries_.push_back({std::move(search), share}); }

    void takeTurn(std::int64_t work) {
        const double reward = 4;
        const double fading = 0.97;
        Entry& entry = *std::ranges::min_element(entries_, {}, &Entry::spent);
        entry.bonus = entry.search(work) ? reward : entry.bonus * fading;
        entry.spent += 1 / (entry.share + entry.bonus);
    }

private:
    struct Entry {
        Search search;
        double share;
        double bonus = 0;
        double spent = 0;
    };
    std::vector<Entry> entries_;
};

} // namespace

PeriodRun::PeriodRun(const CycleProblem& problem, const SolveOptions& options, std::stop_token stop,
                     const ProgressHandler& onProgress, Clock::time_point began)
    : board(problem, onProgress, began), problem_(problem), options_(options),
      method_(methodOf(findAlgorithm(options.algorithm).name)), userStop_(std::move(stop)),
      passOn_(userStop_, [this] { stop_.request_stop(); }),
      unused_(problem.once), run_{.problem = problem.once,
                                  .incumbent = unused_,
                                  .deadline = after(began, options.timeLimit),
                                  .iterations = options.iterations,
                                  .threads = threadCount(options.threads),
                                  .seed = options.seed,
                                  .stop = stop_.get_token()} {
    requireValidLimits(options);
    std::vector<Parameter> parameters = findAlgorithm(options.algorithm).parameters;
    if (method_ != Method::SingleCycle)
        std::erase_if(parameters,
                      [&](const Parameter& it) { return it.key != "start" || method_ == Method::Moves; });
    run_.settings = Settings(parameters, options.settings, options.algorithm + " for a period");
}

PeriodRun::Method PeriodRun::methodOf(std::string_view algorithm) {
    return algorithm == "auto"        ? Method::Automatic
           : algorithm == "annealing" ? Method::Moves
           : algorithm == "prover"    ? Method::Prover
           : algorithm == "milp"      ? Method::Milp
                                      : Method::SingleCycle;
}

/// Whether cycles cannot overlap, and the next may begin as soon as the last has ended.
bool PeriodRun::isMakespan() const {
    const Problem& once = problem_.once;
    return problem_.span == 1 && !once.traits.clearTimes && !once.traits.setups &&
           problem_.links.size() == once.links.size() && obstaclesToRepeating(problem_).empty() &&
           std::ranges::all_of(once.tasks, [](const Problem::Task& task) { return task.earliest >= 0; });
}

void PeriodRun::begin(const Scenario& scenario) {
    const StartPhase phase(method_ != Method::Automatic && method_ != Method::SingleCycle);
    board.raiseBound(loadBound(problem_));
    if (options_.start)
        adoptStart(scenario, *options_.start);
    if ((method_ == Method::Milp || method_ == Method::Prover) && !run_.settings.isOn("start"))
        return;
    SolveOptions single = options_;
    single.start.reset();
    single.timeLimit = run_.secondsLeft();
    if (method_ == Method::SingleCycle || (method_ == Method::Automatic && isMakespan()))
        return solveSingleCycle(single);
    single.algorithm = "auto";
    single.settings.clear();
    // With a span of one period, the makespan is most of the answer.
    const double share = problem_.span == 1 && method_ == Method::Automatic ? 0.4 : 0.02;
    constexpr double longestShared = 60;
    // Its iterations take longer than those that follow.
    if (single.iterations)
        single.iterations =
            static_cast<std::int64_t>(share * share * static_cast<double>(*single.iterations));
    else
        single.timeLimit = share * std::min(single.timeLimit, longestShared);
    solveSingleCycle(single);
}

void PeriodRun::adoptStart(const Scenario& scenario, const Schedule& start) {
    const StartPhase phase;
    // A schedule without a period is tried at the scenario's, and with its first cycle by itself.
    for (const Time period :
         {start.period.value_or(scenario.cycles.period).millionths(), Decimal(Decimal::limit).millionths()}) {
        std::optional<Pattern> pattern = period > 0 ? patternOf(problem_, start, period) : std::nullopt;
        if (pattern && PatternGraph(problem_, board.bound()).settle(*pattern))
            board.offer(*pattern);
    }
    if (!board.best())
        board.note("The start cannot be repeated within the span, so it was not used.");
}

void PeriodRun::solveSingleCycle(SolveOptions options) {
    const auto raise = [&](Cost makespan) {
        const auto ticks =
            static_cast<Time>(std::ceil(makespan / problem_.once.tick.toDouble() * (1 - 1e-12)));
        board.raiseBound(std::min(ceilingOf(problem_.fine(ticks), problem_.span), problem_.longestPeriod));
    };
    std::shared_ptr<const Solution> best;
    Clock::time_point nextLook;
    const bool isStart = StartPhase::isOn();
    const Schedule schedule = solveProblem(problem_.once, options, run_.stop, [&](const Progress& progress) {
        const StartPhase phase(isStart);
        if (progress.bound && std::isfinite(*progress.bound))
            raise(*progress.bound);
        const Clock::time_point now = Clock::now();
        if (std::exchange(best, progress.best) == best || !best || (now < nextLook && !options.iterations))
            return;
        offerSingleCycle(*best);
        // The search waits meanwhile, so this takes only a small share of its time.
        nextLook = now + 50 * (Clock::now() - now);
    });
    if (best)
        offerSingleCycle(*best);
    for (const std::string& note : schedule.notes)
        board.note(note);
    isSingleCycleInfeasible_ = schedule.status == Status::Infeasible;
    if (isSingleCycleInfeasible_)
        board.raiseBound(never);
}

/// As it is, and folded so that each processor serves several cycles at once.
void PeriodRun::offerSingleCycle(const Solution& solution) {
    const Pattern alone = patternOf(problem_, solution);
    const auto makespan = static_cast<Time>(solution.cost * Decimal::scale);
    PatternGraph graph(problem_, board.bound());
    for (int folds = 1; folds <= problem_.span; folds = std::max(folds + 1, folds * 3 / 2)) {
        Pattern pattern = alone;
        pattern.period = folds == 1 ? alone.period : makespan / folds + 1;
        if (graph.settle(pattern, board.ceiling()))
            board.offer(pattern);
    }
}

std::optional<ChoiceModel> PeriodRun::choices(bool keepsBest, std::size_t mostParts) const {
    const Time highest = std::min(board.ceiling() + (keepsBest ? 1 : 0), problem_.longestPeriod);
    return modelChoices(problem_, std::min(board.bound(), highest), highest, mostParts,
                        [&] { return !keepsBest && run_.shouldStop(); });
}

void PeriodRun::search() {
    if (method_ == Method::SingleCycle || run_.shouldStop())
        return;
    const std::optional<ChoiceModel> model =
        method_ == Method::Moves ? std::nullopt : choices(false, mostSearchedParts);
    if (!model && !board.best()) {
        SolveOptions single{.timeLimit = run_.secondsLeft(),
                            .iterations = options_.iterations,
                            .threads = options_.threads,
                            .seed = options_.seed};
        solveSingleCycle(single);
    }
    if (!model && (method_ == Method::Milp || method_ == Method::Prover) && !run_.shouldStop())
        board.note("The choices are too many to list, so this is the result of a heuristic.");
    if (!model || method_ != Method::Milp)
        return onEachThread(run_, [&](const Run& run, int thread) {
            searchOnThread(run, thread, model ? &*model : nullptr);
        });
    try {
        solvePeriodicMilp(run_, *model, board);
    } catch (const milp::HelperError& error) {
        board.note(error.what());
    }
}

void PeriodRun::searchOnThread(const Run& run, int thread, const ChoiceModel* model) {
    // An iteration is about as much work as one move in a small shop.
    constexpr std::int64_t workPerIteration = 100;
    constexpr std::int64_t iterationsPerTurn = 1000;
    const std::int64_t movesPerStep = 4;
    std::optional<CircuitSearch> moves;
    std::optional<PartSearch> parts;
    std::optional<PeriodProof> proof;
    Rota rota;
    const bool proves = model != nullptr && thread == run_.threads - 1;
    if (model == nullptr || (method_ == Method::Automatic && 1)) {
        moves.emplace(problem_, board, run.seed);
        rota.add([&](std::int64_t work) { return moves->advance(run, work * movesPerStep); }, 1);
    }
    if (model != nullptr && 1) {
        parts.emplace(*model, board, run.seed);
        rota.add([&](std::int64_t work) { return parts->advance(run, work); }, 1);
    }
    if (proves) {
        proof.emplace(*model, board);
        rota.add([&](std::int64_t work) { return proof->advance(run, work); }, 4);
    }
    for (std::int64_t left = run.iterations.value_or(never);
         left > 0 && !run.shouldStop() && (model != nullptr || board.best()); left -= iterationsPerTurn)
        rota.takeTurn(std::min(left, iterationsPerTurn) * workPerIteration);
}

std::string PeriodRun::explainFailure() const {
    constexpr double fewestSeconds = 0.15;
    constexpr double mostSeconds = 5;
    const double seconds = std::clamp(run_.secondsLeft(), fewestSeconds, mostSeconds);
    if (isSingleCycleInfeasible_ || obstaclesToRepeating(problem_).empty() ||
        solveProblem(problem_.once, {.timeLimit = seconds, .iterations = 1000, .threads = 1}, userStop_)
                .status == Status::Infeasible)
        return "Even one cycle by itself has no schedule. " +
               explainInfeasibility(*problem_.once.scenario, {}, after(Clock::now(), seconds), userStop_);
    return explainNoPattern(problem_);
}

} // namespace switchyard::cycle
