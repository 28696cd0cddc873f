#include "core/milp/branch_and_cut.hpp"

#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/coarsen.hpp"
#include "core/milp/formulation/time_windows.hpp"
#include "core/milp/refuter.hpp"
#include "core/milp/solver_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// Doubles hold sums of times exactly up to here.
constexpr Time largestExactTime = 1'000'000'000'000'000;
/// A schedule that closes this much of the gap is worth a new model.
constexpr double restartGain = 0.3;
/// A search that is younger than this is left to finish.
constexpr double secondsBeforeRestart = 0.2;
/// How much of a step in cost a better schedule gains at least. The rest is left for rounding.
constexpr double sureGain = 0.99;
/// Searches are repeated until the relative gap is below this,
constexpr double promisedGap = 1e-5;
/// and then so many times more, for a proof.
constexpr int mostClosingSearches = 25;

/// One model and its searches, for the incumbent that there is when it begins.
///
/// CBC is trusted with one statement: that the model has no point whose objective lies below a cutoff by more
/// than the model's noise. The points that it does find are only proposals, which the incumbent evaluates.
/// Where the best of them is no schedule, or costs more than it seemed to, they are refuted in exact
/// arithmetic and the search is repeated without them.
class Attempt {
public:
    Attempt(const Run& run, FormulationOptions& options)
        : run_(run), incumbent_(run.incumbent), options_(options) {}

    /// Returns whether to begin again.
    bool solve(const SearchOptions& search) {
        options_.cutoff = cutoffBelow(run_.problem, knownCost_);
        const TimeWindows windows = computeWindows(run_.problem, options_.cutoff, options_.shouldStop);
        if (!windows.feasible) {
            conclude(knownCost_);
            if (!incumbent_.isClosed())
                noteImprecision(1);
            return false;
        }
        raiseBound(leastCost(run_.problem, windows));
        SolverModel model = build(windows);
        noise_ = model.noise;
        SearchRequest request{std::move(model.program), std::move(model.sequencing)};
        for (int searches = 1, closing = 0;; ++searches) {
            request.options = limited(search);
            const Ending ending = searchOnce(request);
            if (ending == Ending::Abandoned)
                incumbent_.note("CBC gave up for numerical trouble, so the result is not proved");
            if (incumbent_.isClosed() || ending == Ending::Abandoned)
                return false;
            if (isOutdated() && !options_.shouldStop())
                return true;
            if (ending == Ending::Interrupted && searches == 1)
                return false;
            closing += hasPromisedGap() ? 1 : 0;
            if (ending == Ending::Interrupted || closing > mostClosingSearches ||
                searches >= run_.iterations.value_or(searches + 1) || !excludeProposals(request.program))
                break;
        }
        if (!incumbent_.isClosed())
            noteImprecision(model.grain);
        return false;
    }

private:
    SolverModel build(const TimeWindows& windows) {
        Time factor = 1;
        while ((std::abs(windows.begin()) + windows.span()) / factor > largestExactTime)
            factor *= 10;
        if (factor > 1)
            coarse_ = coarsened(run_.problem, factor);
        formulation_ = formulate(coarse_ ? *coarse_ : run_.problem, options_);
        return {formulation_, coarse_ ? computeWindows(*coarse_, options_.cutoff, options_.shouldStop).span()
                                      : windows.span()};
    }

    Cost solverCutoff() const { return cutoffBelow(run_.problem, incumbent_.cost()) + noise_; }

    SearchOptions limited(SearchOptions search) const {
        search.cutoff = solverCutoff();
        search.improvement = coarse_ ? 0 : std::max(0.0, sureGain * run_.problem.costStep - noise_);
        search.seconds = run_.secondsLeft();
        search.seed = static_cast<int>(run_.seed % 1'000'000'007) + 1;
        search.nodes =
            static_cast<int>(std::min<std::int64_t>(run_.iterations.value_or(search.nodes), search.nodes));
        return search;
    }

    Ending searchOnce(const SearchRequest& request) {
        proposals_.clear();
        Cost unproved = infiniteCost; // The least value that the search leaves open.
        const auto propose = [&](const std::vector<double>& point, double improvement) {
            unproved = std::min(unproved, request.program.objective(point) - improvement);
            proposals_.push_back(point);
            if (std::optional<Decisions> decisions = formulation_.decode(run_.problem, point))
                incumbent_.offer(std::move(*decisions));
        };
        // The presolve keeps only the points within the request's cutoff.
        const auto raise = [&](double bound) {
            raiseBound(std::min(bound, request.options.cutoff) - noise_);
        };
        const SearchObserver observer{
            .shouldStop =
                [this] {
                    return options_.shouldStop() ||
                           (isOutdated() && Clock::now() > after(began_, secondsBeforeRestart));
                },
            .cutoff = [this] { return solverCutoff(); },
            .onRound = [&](const CutRound& round) { raise(round.bound); },
            .onBound = raise,
            .onSolution =
                [&](const std::vector<double>& point) { propose(point, request.options.improvement); },
            .onDropped = [&](const std::vector<double>& point) { propose(point, 0); }};
        const Ending ending = searchWithCbc(request, observer).ending;
        if (ending != Ending::Complete)
            return ending;
        // Every cutoff that CBC was given came from this cost or a higher one.
        const Cost cost = incumbent_.cost();
        if (unproved - noise_ >= cutoffBelow(run_.problem, cost))
            conclude(cost);
        else
            raiseBound(unproved - noise_);
        return ending;
    }

    /// Returns whether another search is worth while.
    bool excludeProposals(LinearProgram& program) {
        Refuter refuter(formulation_, options_.shouldStop);
        basis_ = incumbent_.cost();
        const int rows = program.rowCount();
        for (const std::vector<double>& point : proposals_) {
            const std::optional<Cut> cut = refuter.refute(point, cutoffBelow(run_.problem, basis_));
            if (cut && cut->entries.empty()) {
                conclude(basis_);
                return false;
            }
            if (cut)
                program.addRow(cut->entries, cut->lower);
        }
        return program.rowCount() > rows;
    }

    /// Whether a model for the present incumbent would be much tighter. Under a limit on nodes one model
    /// has to do, since each would get them all.
    bool isOutdated() const {
        if (run_.iterations || incumbent_.cost() == knownCost_)
            return false;
        return knownCost_ == infiniteCost ||
               knownCost_ - incumbent_.cost() > restartGain * (knownCost_ - incumbent_.bound());
    }

    bool hasPromisedGap() const {
        const Cost cost = incumbent_.cost();
        return cost < infiniteCost && cost - incumbent_.bound() <= promisedGap * std::abs(cost);
    }

    void noteImprecision(Time grain) {
        if (grain == 1 && !coarse_) {
            incumbent_.note("CBC's search is complete, but its precision does not suffice for a proof with "
                            "these weights");
            return;
        }
        incumbent_.note(
            fmt::format("the times are too fine for CBC to tell apart, so it solved with them "
                        "rounded to {}{}; the bound holds, but a gap remains",
                        (coarse_ ? *coarse_ : run_.problem).toDecimal(grain).toString(),
                        coarse_ && run_.problem.traits.calendars ? " and without calendars" : ""));
    }

    /// For a bound on the schedules in the model, which may lack all that cost `basis_` or more.
    void raiseBound(Cost bound) { incumbent_.raiseBound(std::min(bound, basis_)); }

    void conclude(Cost optimum) {
        if (optimum == infiniteCost)
            incumbent_.declareInfeasible();
        else
            incumbent_.raiseBound(optimum);
    }

    const Run& run_;
    Incumbent& incumbent_;
    FormulationOptions& options_;
    Cost knownCost_ = incumbent_.cost();
    Cost basis_ = knownCost_;
    Clock::time_point began_ = Clock::now();
    std::optional<Problem> coarse_; ///< Where doubles cannot even hold the times.
    Formulation formulation_;
    double noise_ = 0;
    std::vector<std::vector<double>> proposals_; ///< The points of the last search.
};

} // namespace

Cost cutoffBelow(const Problem& problem, Cost cost) {
    if (cost == infiniteCost)
        return cost;
    const Cost roundingNoise = 1e-12 * std::abs(cost) + 1e-9; // As in isCheaper().
    return cost - std::max(sureGain * problem.costStep, roundingNoise);
}

void branchAndCut(const Run& run, FormulationOptions formulation, const SearchOptions& search) {
    requireBuildable(run.problem, formulation);
    formulation.keepsTicks = true;
    formulation.shouldStop = [&, given = formulation.shouldStop] {
        return run.shouldStop() || (given && given());
    };
    try {
        while (!formulation.shouldStop() && Attempt(run, formulation).solve(search)) {
        }
    } catch (const Interrupted&) {
        return;
    }
}

} // namespace switchyard::milp
