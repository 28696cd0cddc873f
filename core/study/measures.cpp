#include "core/study/measures.hpp"

#include "core/milp/branch_and_cut.hpp"
#include "core/milp/partition/partition.hpp"
#include "core/milp/relaxation.hpp"
#include "core/milp/settings.hpp"
#include "core/solve/partition_algorithm.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// A measure has no schedule to start from.
std::vector<Parameter> withModelParameters(std::vector<Parameter> parameters) {
    for (Parameter& parameter : milp::formulationParameters())
        if (parameter.key != "start")
            parameters.push_back(std::move(parameter));
    return parameters;
}

Outcome measureBound(const Run& run) {
    const milp::FormulationOptions options = milp::formulationOptions(run.settings);
    const milp::CutFamilies families = milp::cutFamilies(run.settings);
    const auto rounds = static_cast<int>(run.settings.integer("cut_rounds"));
    Outcome outcome;
    if (run.settings.text("stage") == "root") {
        Run root = run;
        root.iterations = 0;
        milp::branchAndCut(root, options, {.cuts = families, .cutRounds = rounds});
        outcome.result.bound = run.incumbent.schedule().bound;
    } else {
        const auto shouldStop = [&] { return run.shouldStop(); };
        outcome.result.bound =
            milp::relax(milp::formulate(run.problem, options), families, rounds, shouldStop).bound();
    }
    if (!outcome.result.bound)
        outcome.failure = "the relaxation is infeasible, or was not solved in time";
    return outcome;
}

Outcome measurePartition(const Run& run) {
    const milp::Formulation formulation =
        milp::formulate(run.problem, milp::formulationOptions(run.settings));
    milp::PartitionOptions options = partitionOptions(run.problem, run.settings);
    options.seconds = run.secondsLeft();
    options.seed = static_cast<int>(run.seed);
    options.shouldStop = [&] { return run.stop.stop_requested(); };
    const milp::Partition partition = milp::partitionProgram(formulation.program, options);
    return {.result = {.notes = partition.notes}, .offBlock = partition.offBlock};
}

} // namespace

const Measure& findMeasure(std::string_view name) {
    static const std::vector<Measure> measures{
        {"bound",
         withModelParameters({milp::choiceParameter(
             "stage", "Stage",
             "The LP relaxation as it stands, or the root of the solver's tree, after its presolve.",
             {"relaxation", "root"})}),
         measureBound},
        {"partition", partitionedModelParameters(), measurePartition}};
    const auto found = std::ranges::find(measures, name, &Measure::name);
    if (found == measures.end())
        throw InputError("no measure '" + std::string(name) + "'; there are bound and partition");
    return *found;
}

} // namespace switchyard
