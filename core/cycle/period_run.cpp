#include "core/cycle/period_run.hpp"

#include "core/cycle/load_bound.hpp"
#include "core/cycle/pattern_words.hpp"
#include "core/cycle/periodic_milp.hpp"
#include "core/cycle/search_team.hpp"
#include "core/milp/cbc/helper_process.hpp"
#include "core/model/error.hpp"
#include "core/run/start_phase.hpp"
#include "core/solve/clash.hpp"
#include "core/solve/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace switchyard::cycle {
namespace {

/// Building a probe of more would take a noticeable part of a second.
constexpr std::size_t mostSearchedParts = 400'000;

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
    const bool isAll = method_ == Method::SingleCycle || (method_ == Method::Automatic && isMakespan());
    if (isAll && options_.start)
        std::ranges::copy_if(options_.start->operations, std::back_inserter(single_.operations),
                             [](const ScheduledOperation& row) { return row.cycle == 0; });
    constexpr double firstShare = 0.01;
    solveSingleCycle(isAll ? 1 : firstShare);
}

/// A part of the run's time or iterations, from now on.
Run PeriodRun::shareOfRun(double share) const {
    // A limit that is meant never to be reached must not keep the later parts waiting.
    constexpr double longestShared = 600;
    constexpr std::int64_t mostShared = 2'000'000;
    if (share >= 1)
        return run_;
    if (!run_.iterations)
        return run_.limitedTo(share * std::min(options_.timeLimit, longestShared));
    Run part = run_;
    part.iterations =
        static_cast<std::int64_t>(share * static_cast<double>(std::min(*run_.iterations, mostShared)));
    return part;
}

void PeriodRun::adoptStart(const Scenario& scenario, const Schedule& start) {
    const StartPhase phase;
    Decimal length;
    for (const ScheduledOperation& row : start.operations)
        length = std::max(length, row.cycle == 0 ? row.end - start.operations.front().start : length);
    // It is tried at its period, and with its first cycle by itself.
    for (const Time period :
         {start.period.value_or(scenario.cycles.period).millionths(), length.millionths() + 1}) {
        std::optional<Pattern> pattern = period > 0 ? patternOf(problem_, start, period) : std::nullopt;
        if (pattern && PatternGraph(problem_, board.bound()).settle(*pattern))
            board.offer(*pattern);
    }
    if (!board.best())
        board.note("The start cannot be repeated within the span, so it was not used.");
}

void PeriodRun::solveSingleCycle(double share) {
    // Its iterations take far longer than those among patterns.
    constexpr std::int64_t iterationsInOne = 100;
    const Run part = shareOfRun(share);
    SolveOptions options{.timeLimit = part.secondsLeft(),
                         .iterations = part.iterations,
                         .threads = run_.threads,
                         .seed = run_.seed};
    if (method_ == Method::SingleCycle) {
        options.algorithm = options_.algorithm;
        options.settings = options_.settings;
    }
    if (share < 1 && options.iterations)
        *options.iterations /= iterationsInOne;
    if (!single_.operations.empty())
        options.start = single_;
    const auto raise = [&](Cost makespan) {
        const auto ticks =
            static_cast<Time>(std::ceil(makespan / problem_.once.tick.toDouble() * (1 - 1e-12)));
        board.raiseBound(std::min(ceilingOf(problem_.fine(ticks), problem_.span), problem_.longestPeriod));
    };
    std::shared_ptr<const Solution> best;
    Clock::time_point nextLook;
    const bool isStart = StartPhase::isOn();
    single_ = solveProblem(problem_.once, options, run_.stop, [&](const Progress& progress) {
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
    for (const std::string& note : single_.notes)
        board.note(note);
    if (single_.status == Status::Infeasible)
        board.raiseBound(never);
}

/// As it is, and folded so that each processor serves several cycles at once.
void PeriodRun::offerSingleCycle(const Solution& solution) {
    const Pattern alone = patternOf(problem_, solution);
    const auto length =
        static_cast<Time>(solution.cost * Decimal::scale) - alone.starts[solution.events.front()];
    PatternGraph graph(problem_, board.bound());
    for (int folds = 1; folds <= problem_.span; folds = std::max(folds + 1, folds * 3 / 2)) {
        Pattern pattern = alone;
        pattern.period = folds == 1 ? alone.period : std::max(board.bound(), length / folds + 1);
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
    // Where single moves get far, a large model is not worth the time that it takes from them.
    const bool needsModel = method_ != Method::Automatic || !board.best() || isRigid(problem_);
    const std::optional<ChoiceModel> model =
        method_ == Method::Moves ? std::nullopt : choices(false, mostSearchedParts / (needsModel ? 1 : 4));
    if (model && method_ == Method::Milp)
        return searchWithMilp(*model);
    std::deque<SearchTeam> teams;
    Random random(run_.seed);
    for (int thread = 0; thread < run_.threads; ++thread)
        teams.emplace_back(
            problem_, board,
            SearchTeam::Members{method_ == Method::Automatic, model ? &*model : nullptr, thread == 0},
            random.next());
    Run rest = run_;
    const auto searchPatterns = [&](const Run& part) {
        onEachThread(part, [&](const Run& own, int thread) { teams[thread].search(own); });
        if (rest.iterations)
            *rest.iterations -= *part.iterations;
    };
    // The searches for one cycle know the shape of the problem. So they get more time, twice, if their
    // makespan is not far above the period: cycles can then overlap only a little.
    struct Chance {
        double share;
        double mostRatio;
    };
    constexpr std::array chances{Chance{.share = 0.05, .mostRatio = 2},
                                 Chance{.share = 0.4, .mostRatio = 1.2}};
    constexpr double shareBetween = 0.04;
    for (const auto& [share, mostRatio] : chances) {
        searchPatterns(shareOfRun(shareBetween));
        const bool isPromising = board.best() ? method_ == Method::Automatic &&
                                                    single_.objective < mostRatio * toUnits(board.ceiling())
                                              : method_ == Method::Automatic || !model;
        if (isPromising && single_.status != Status::Optimal && !run_.shouldStop())
            solveSingleCycle(share);
    }
    searchPatterns(rest);
    if (model || board.isClosed())
        return;
    if (!board.best() && !single_.operations.empty())
        board.note("No schedule of one cycle that was found can be repeated. The algorithm `prover` looks "
                   "further, unless the scenario is too large.");
    else if (method_ == Method::Milp || method_ == Method::Prover)
        board.note("The choices could not all be listed, so this is the result of a heuristic.");
}

/// A good start pays twice: it is the cutoff, and it makes every big-M smaller.
void PeriodRun::searchWithMilp(const ChoiceModel& wide) try {
    constexpr double shareOfStart = 0.05;
    constexpr std::int64_t mostIterations = 20'000;
    if (run_.settings.isOn("start")) {
        const StartPhase phase;
        Run brief = shareOfRun(shareOfStart);
        brief.iterations = std::min(brief.iterations.value_or(mostIterations), mostIterations);
        SearchTeam(problem_, board, {.moves = true, .model = &wide, .proves = false}, run_.seed)
            .search(brief);
    }
    for (bool isOutdated = true; isOutdated && !run_.shouldStop();) {
        const std::optional<ChoiceModel> model = choices(false, mostSearchedParts);
        isOutdated = model && !solvePeriodicMilp(run_, *model, board);
    }
} catch (const milp::HelperError& error) {
    board.note(error.what());
}

std::string PeriodRun::explainFailure() const {
    const double seconds = secondsToExplain(run_.secondsLeft());
    if (single_.status == Status::Infeasible || obstaclesToRepeating(problem_).empty() ||
        solveProblem(problem_.once, {.timeLimit = seconds, .iterations = 1000, .threads = 1}, userStop_)
                .status == Status::Infeasible)
        return "Even one cycle, with each value at its hardest, has no schedule. " +
               explainInfeasibility(*problem_.once.scenario, {}, after(Clock::now(), seconds), userStop_);
    return explainNoPattern(problem_);
}

} // namespace switchyard::cycle
