#pragma once

#include "core/cycle/board.hpp"
#include "core/cycle/choice_model.hpp"
#include "core/solve/solve.hpp"

namespace switchyard::cycle {

/// One search for the shortest period. It first schedules a cycle by itself, which gives a pattern and a
/// bound, and then lets cycles overlap.
class PeriodRun {
public:
    /// Throws InputError for bad options.
    PeriodRun(const CycleProblem& problem, const SolveOptions& options, std::stop_token stop,
              const ProgressHandler& onProgress, Clock::time_point began);

    /// Takes the bound from the loads, and a pattern from the user's start and from the single cycle.
    void begin(const Scenario& scenario);
    void search();
    /// The choices that can still beat the board's pattern, or match it. Nothing if they are too many.
    std::optional<ChoiceModel> choices(bool keepsBest, std::size_t mostParts) const;
    /// Once it is proved that there is no pattern.
    std::string explainFailure() const;

    Board board;

private:
    enum class Method { Automatic, Moves, Prover, Milp, SingleCycle };

    static Method methodOf(std::string_view algorithm);
    bool isMakespan() const;
    void adoptStart(const Scenario& scenario, const Schedule& start);
    Run shareOfRun(double share) const;
    void solveSingleCycle(double share);
    void searchWithMilp(const ChoiceModel& wide);
    void offerSingleCycle(const Solution& solution);

    const CycleProblem& problem_;
    const SolveOptions& options_;
    Method method_;
    std::stop_token userStop_;
    std::stop_source stop_ = board.closing();
    std::stop_callback<std::function<void()>> passOn_;
    Incumbent unused_; ///< A Run needs one, but its results go to the board.
    Run run_;
    Schedule single_; ///< The last result for the cycle by itself.
};

} // namespace switchyard::cycle
