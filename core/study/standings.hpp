#pragma once

#include "core/study/outcome.hpp"
#include "core/study/study_plan.hpp"

namespace switchyard {

/// A study's outcomes so far, seen as a contest. The plan and outcomes must outlive it.
class Standings {
public:
    Standings(const StudyPlan& plan, const Outcomes& outcomes);

    const StudyPlan& plan() const { return plan_; }
    /// Null if the run has not finished.
    const Outcome* outcome(int run) const;
    /// The result of a finished run; an empty one for any other.
    const Schedule& result(int run) const;
    /// The contenders that make schedules.
    const std::vector<int>& solvers() const { return solvers_; }
    /// The trials in which every solver has finished; only these compare fairly.
    const std::vector<int>& trials() const { return trials_; }

    /// The least objective that is known or was reached on the run's instance.
    std::optional<double> best(int run) const { return best_[plan_.trialOf(run) / plan_.study.seeds]; }
    /// The run's objective at that time; by default, at its end.
    std::optional<double> objective(int run, double seconds = endOfRun) const;
    /// How far that is above best(), in percent. Above a best of 0 it is 100.
    std::optional<double> gap(int run, double seconds = endOfRun) const;
    /// Whether no solver of the trial had a better schedule then. Ties count for each.
    bool isLeading(int run, double seconds = endOfRun) const;

    static constexpr double endOfRun = std::numeric_limits<double>::infinity();

private:
    const StudyPlan& plan_;
    const Outcomes& outcomes_;
    std::vector<int> solvers_;
    std::vector<int> trials_;
    std::vector<std::optional<double>> best_; ///< By instance.
};

/// The start and result of each of a solver's runs, less their means on the same instance.
struct StartAndResult {
    StartAndResult(const Standings& standings, int solver);

    std::vector<int> runs;
    std::vector<double> starts;
    std::vector<double> results;
};

} // namespace switchyard
