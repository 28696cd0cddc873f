#include "core/solve/milp_algorithm.hpp"

#include "core/milp/branch_and_cut.hpp"
#include "core/milp/cbc/helper_process.hpp"
#include "core/milp/settings.hpp"
#include "core/search/bounds/sum_bounds.hpp"
#include "core/search/side_run.hpp"
#include "core/search/warm_start.hpp"

namespace switchyard {
namespace {

struct MilpSettings {
    explicit MilpSettings(const Settings& settings)
        : formulation(milp::formulationOptions(settings)), search(milp::searchOptions(settings)),
          startsFromHeuristic(settings.isOn("start")) {}

    milp::FormulationOptions formulation;
    milp::SearchOptions search;
    bool startsFromHeuristic;
};

void runCbc(const Run& run, const MilpSettings& settings) {
    noteSolverTrouble(run, [&] { milp::branchAndCut(run, settings.formulation, settings.search); });
}

void solveWithSettings(const Run& run) {
    const MilpSettings settings(run.settings);
    refuseUnfitEncoding(run.problem, settings.formulation);
    if (settings.startsFromHeuristic)
        warmStart(run);
    if (settings.startsFromHeuristic && !run.iterations)
        for (SumBounds bounds(run.problem, shareOf(run, 0.1).secondsLeft());
             run.incumbent.best() && !bounds.isDone() && !run.shouldStop();)
            bounds.advance(run);
    if (!run.incumbent.isClosed())
        runCbc(run, settings);
}

} // namespace

std::vector<Parameter> milpParameters() {
    std::vector<Parameter> parameters = milp::formulationParameters();
    for (Parameter& parameter : milp::searchParameters())
        parameters.push_back(std::move(parameter));
    return parameters;
}

Algorithm milpAlgorithm() {
    return {"milp", "Branch and cut with CBC, which gives a bound and proves its result", milpParameters(),
            solveWithSettings};
}

void solveMilp(const Run& run) {
    runCbc(run, MilpSettings(Settings(milpParameters(), {}, "milp")));
}

void refuseUnfitEncoding(const Problem& problem, const milp::FormulationOptions& options) {
    try {
        milp::requireBuildable(problem, options);
    } catch (const milp::ModelTooLarge&) {
        const milp::FormulationOptions usual;
        if (options.routing != usual.routing || options.ordering != usual.ordering || options.circuits)
            throw;
    }
}

void noteSolverTrouble(const Run& run, const std::function<void()>& work) {
    try {
        work();
    } catch (const milp::ModelTooLarge& error) {
        run.incumbent.note(error.what());
    } catch (const milp::HelperError& error) {
        run.incumbent.note(error.what());
    } catch (const milp::Interrupted&) {
        return;
    }
}

} // namespace switchyard
