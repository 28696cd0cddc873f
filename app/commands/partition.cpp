#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/commands/render_sparsity.hpp"
#include "core/milp/partition/partition_report.hpp"
#include "core/solve/partition_algorithm.hpp"
#include "widgets/sparsity/sparsity_painter.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

/// What `partition` and `render --view sparsity` are asked for.
struct PartitionRequest {
    std::shared_ptr<const BuiltModel> model;
    milp::PartitionOptions options;
};

PartitionRequest readPartitionRequest(const Arguments& arguments) {
    SettingValues values = parseAssignments(arguments.all("--set"));
    if (const auto segments = arguments.integer("--segments", 1, mostSegments))
        values["segments"] = std::to_string(*segments);
    const Settings settings(partitionedModelParameters(), values, "partition");
    const auto scenario = readScenario(arguments);
    Problem problem =
        compileForModel(scenario, settings, {.disturbances = readDisturbances(arguments, *scenario)});
    milp::PartitionOptions options = partitionOptions(problem, settings);
    options.seconds = arguments.real("--time-limit").value_or(options.seconds);
    options.seed = static_cast<int>(arguments.integer("--seed").value_or(options.seed));
    return {buildModel(std::move(problem), settings), options};
}

/// Without its helper the command has no result, which is no fault of the input.
template <class Work>
auto needingHelper(Work work) {
    try {
        return work();
    } catch (const milp::HelperError& error) {
        throw NoResult(error.what());
    }
}

int runPartition(const Arguments& arguments) {
    requireWritableOutput(arguments);
    const PartitionRequest request = readPartitionRequest(arguments);
    const BuiltModel& model = *request.model;
    const milp::Partition partition =
        needingHelper([&] { return milp::partitionProgram(model.formulation.program, request.options); });
    writeOutput(arguments,
                milp::writePartition(model.problem, model.formulation, partition, request.options));
    printMessage(milp::describePartition(partition));
    for (const std::string& note : partition.notes)
        printMessage(note);
    return exitDone;
}

} // namespace

Command partitionCommand() {
    const Options own{
        {"--segments", "N", "Into how many segments (default: one for every two processors)"},
        outputOption("A .json file (default: standard output)"),
        {"--time-limit", "SECONDS", "For the partitioning program; 0 leaves it at METIS (default: 1)"},
        {"--seed", "N", "For METIS and CBC (default: 1)"},
        {"--set", "KEY=VALUE", "A setting; see below", false, true},
        disturbancesOption()};
    return {"partition", "Cuts the MILP into segments", joined({own, inputOptionList()}), runPartition,
            "Settings:\n" + parameterHelp(partitionedModelParameters()) +
                "\nExample:\n  switchyard partition plant.smpl.json --segments 3 --set alpha=10"};
}

RenderView sparsityRenderView() {
    const auto draw = [](const Arguments& arguments) {
        const PartitionRequest request = readPartitionRequest(arguments);
        return sparsityFigure(needingHelper(
            [&] { return std::make_shared<const MatrixInspection>(request.model, request.options); }));
    };
    return {"sparsity",
            "The constraint matrix before and after partitioning; it takes the settings of `partition`",
            draw,
            {{"--segments", "N", "sparsity: into how many segments"}}};
}

} // namespace switchyard
