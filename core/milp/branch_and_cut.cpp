#include "core/milp/branch_and_cut.hpp"

#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/coarsen.hpp"
#include "core/milp/formulation/formulation.hpp"
#include "core/milp/formulation/time_windows.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard::milp {
namespace {

/// Over more ticks than this, the solver's tolerance on a binary times its big-M could hide one.
constexpr Time mostExactTicks = 2'000'000;
/// Doubles hold sums of times exactly up to here.
constexpr Time largestExactTime = 1'000'000'000'000'000;
/// Objective coefficients further apart than this drown in the solver's tolerance.
constexpr double widestCostRange = 1e7;
/// A schedule that closes this much of the gap is worth a new model.
constexpr double restartGain = 0.3;

Time coarseningFactor(const TimeWindows& windows) {
    Time factor = 1;
    while (windows.span() / factor > mostExactTicks ||
           (std::abs(windows.begin()) + windows.span()) / factor > largestExactTime)
        factor *= 10;
    return factor;
}

/// How far the solver's bounds on a program can be off.
class Precision {
public:
    explicit Precision(const LinearProgram& program) : offset_(program.offset) {
        double least = unbounded;
        double most = 0;
        for (const LinearProgram::Column& column : program.columns) {
            if (column.cost != 0)
                least = std::min(least, std::abs(column.cost));
            most = std::max(most, std::abs(column.cost));
        }
        isSharp_ = most <= widestCostRange * least;
        margin_ = isSharp_ ? 1e-6 * std::min(least, most) : 1e-3 * most;
    }

    /// Whether a finished search proves its cutoff.
    bool isSharp() const { return isSharp_; }
    double safeBound(double bound) const { return bound - 1e-7 * std::abs(bound - offset_) - margin_; }

private:
    double offset_;
    double margin_ = 0;
    bool isSharp_ = true;
};

/// One model and its search, for the incumbent that there is when it begins.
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
            return false;
        }
        incumbent_.raiseBound(leastCost(run_.problem, windows));
        if (const Time factor = coarseningFactor(windows); factor > 1)
            coarse_ = coarsened(run_.problem, factor);
        Formulation formulation = formulate(coarse_ ? *coarse_ : run_.problem, options_);
        const Precision precision(formulation.program);
        const SearchRequest request{std::move(formulation.program), std::move(formulation.sequencing),
                                    limited(search)};
        const SearchResult result = searchWithCbc(request, observer(formulation, precision));
        if (result.ending == Ending::Abandoned)
            incumbent_.note("CBC gave up for numerical trouble, so the result is not proved");
        if (result.ending == Ending::Complete)
            finish(result.best.empty() ? infiniteCost : request.program.objective(result.best), precision);
        return result.ending == Ending::Interrupted && isOutdated();
    }

private:
    SearchOptions limited(SearchOptions search) const {
        search.cutoff = options_.cutoff;
        search.improvement = coarse_ ? 0 : 0.99 * run_.problem.costStep;
        search.seconds = run_.secondsLeft();
        search.seed = static_cast<int>(run_.seed % 1'000'000'007) + 1;
        search.nodes =
            static_cast<int>(std::min<std::int64_t>(run_.iterations.value_or(search.nodes), search.nodes));
        return search;
    }

    SearchObserver observer(const Formulation& formulation, const Precision& precision) {
        const auto raise = [&](double bound) {
            incumbent_.raiseBound(std::min(precision.safeBound(bound), knownCost_));
        };
        return {.shouldStop = [this] { return options_.shouldStop() || isOutdated(); },
                .cutoff = [this] { return cutoffBelow(run_.problem, incumbent_.cost()); },
                .onRound = [raise](const CutRound& round) { raise(round.bound); },
                .onBound = raise,
                .onSolution =
                    [&](const std::vector<double>& values) {
                        if (std::optional<Decisions> decisions = formulation.decode(run_.problem, values))
                            incumbent_.offer(std::move(*decisions));
                    }};
    }

    /// Whether a model for the present incumbent would be much tighter. Under a limit on nodes one model
    /// has to do, since each would get them all.
    bool isOutdated() const {
        if (run_.iterations || incumbent_.cost() == knownCost_ || Clock::now() < after(began_, 0.2))
            return false;
        return knownCost_ == infiniteCost ||
               knownCost_ - incumbent_.cost() > restartGain * (knownCost_ - incumbent_.bound());
    }

    /// The search is over: nothing beats the incumbent or CBC's last solution.
    void finish(Cost found, const Precision& precision) {
        const Cost cutoff = cutoffBelow(run_.problem, incumbent_.cost());
        const Cost proved = std::min(found, cutoff);
        if (proved == infiniteCost || (precision.isSharp() && !coarse_ && found >= cutoff)) {
            conclude(incumbent_.cost());
            return;
        }
        incumbent_.raiseBound(precision.safeBound(proved));
        if (incumbent_.isClosed())
            return;
        incumbent_.note(coarse_
                            ? fmt::format("the times are too fine for CBC to tell apart, so it solved with "
                                          "them rounded to {}; the bound holds, but a gap remains",
                                          coarse_->tick.toString())
                            : "CBC's search is complete, but its precision does not suffice for a proof "
                              "with these weights");
    }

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
    Clock::time_point began_ = Clock::now();
    std::optional<Problem> coarse_;
};

} // namespace

Cost cutoffBelow(const Problem& problem, Cost cost) {
    if (cost == infiniteCost)
        return cost;
    // With a step, a hundredth of it is left for the solver's rounding.
    return cost - (problem.costStep > 0 ? 0.99 * problem.costStep : 1e-9 * std::max(1.0, std::abs(cost)));
}

void branchAndCut(const Run& run, FormulationOptions formulation, const SearchOptions& search) {
    requireBuildable(run.problem, formulation);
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
