#include "core/solve/milp_algorithm.hpp"

#include "core/milp/branch_and_cut.hpp"
#include "core/milp/cbc/helper_process.hpp"
#include "core/milp/settings.hpp"
#include "core/search/warm_start.hpp"

namespace switchyard {
namespace {

void runCbc(const Run& run, const Settings& settings) {
    noteSolverTrouble(run, [&] {
        milp::branchAndCut(run, milp::formulationOptions(settings), milp::searchOptions(settings));
    });
}

void solveWithSettings(const Run& run) {
    refuseUnfitEncoding(run.problem, milp::formulationOptions(run.settings));
    if (run.settings.isOn("start"))
        warmStart(run);
    if (!run.incumbent.isClosed())
        runCbc(run, run.settings);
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
    runCbc(run, Settings(milpParameters(), {}, "milp"));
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
