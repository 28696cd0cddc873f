#include "core/study/measures.hpp"

#include "core/milp/branch_and_cut.hpp"
#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/partition/partition.hpp"
#include "core/milp/relaxation.hpp"
#include "core/milp/settings.hpp"
#include "core/search/bounds/lagrangian.hpp"
#include "core/search/learning/proof.hpp"
#include "core/search/warm_start.hpp"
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

std::optional<double> relaxedBound(const Run& run, bool hasGeneralCuts) {
    const milp::Formulation formulation =
        milp::formulate(run.problem, milp::formulationOptions(run.settings));
    const milp::SearchResult result =
        milp::searchWithCbc({formulation.program,
                             formulation.sequencing,
                             {.relaxOnly = true,
                              .cuts = milp::cutFamilies(run.settings),
                              .cutRounds = static_cast<int>(run.settings.integer("cut_rounds")),
                              .generalCuts = hasGeneralCuts}},
                            {.shouldStop = [&] { return run.shouldStop(); }});
    return milp::Relaxation{result.rounds, {}, result.ending == milp::Ending::Complete}.bound();
}

std::optional<double> boundAtRoot(Run run) {
    run.iterations = 0;
    milp::branchAndCut(run, milp::formulationOptions(run.settings),
                       {.cuts = milp::cutFamilies(run.settings),
                        .cutRounds = static_cast<int>(run.settings.integer("cut_rounds"))});
    return run.incumbent.schedule().bound;
}

/// Both methods steer by a schedule.
std::optional<double> boundWithoutMilp(const Run& run, bool isByPrices) {
    if (!(isByPrices ? Lagrangian::appliesTo(run.problem) : learning::Proof::appliesTo(run.problem)))
        return std::nullopt;
    warmStart(run);
    const auto exhaust = [&](auto&& method) {
        while (run.incumbent.best() && !run.shouldStop() && method.advance(run)) {
        }
    };
    isByPrices ? exhaust(Lagrangian(run.problem)) : exhaust(learning::Proof(run.problem));
    return run.incumbent.schedule().bound;
}

Outcome measureBound(const Run& run) {
    const std::string& stage = run.settings.text("stage");
    Outcome outcome;
    outcome.result.bound = stage == "root" ? boundAtRoot(run)
                           : stage == "prices" || stage == "prover"
                               ? boundWithoutMilp(run, stage == "prices")
                               : relaxedBound(run, stage == "general-cuts");
    if (!outcome.result.bound)
        outcome.failure = "the relaxation is infeasible, does not apply, or was not solved in time";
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
             "The LP relaxation as it stands; the root of the solver's tree, after its presolve; the "
             "relaxation with the solver's general cuts; prices on the processors' time; or the prover.",
             {"relaxation", "root", "general-cuts", "prices", "prover"})}),
         measureBound},
        {"partition", partitionedModelParameters(), measurePartition}};
    const auto found = std::ranges::find(measures, name, &Measure::name);
    if (found == measures.end())
        throw InputError("no measure '" + std::string(name) + "'; there are bound and partition");
    return *found;
}

} // namespace switchyard
