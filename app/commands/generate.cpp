#include "app/cli/help.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/options/run_options.hpp"
#include "core/study/generators/registry.hpp"

namespace switchyard {
namespace {

int runGenerate(const Arguments& arguments) {
    const ScenarioFormat format =
        chooseFormat(scenarioFormats(), arguments.text("--to"), arguments.text("--output"));
    const Scenario scenario =
        generate(arguments.text("FAMILY"), parseAssignments(arguments.all("--set")), readSeed(arguments));
    writeOutput(arguments, format.write(scenario));
    return exitDone;
}

} // namespace

Command generateCommand() {
    std::string details = "Families, their --set keys and defaults:\n";
    for (const Generator& generator : generators())
        details += helpEntry(generator.name, generator.summary, 0) + parameterHelp(generator.parameters);
    details += "\nExamples:\n"
               "  switchyard generate railway --set cycles=8 -o railway.smpl.json\n"
               "  switchyard generate shop --seed 7 --set jobs=20 --set routes=3";
    return {
        "generate",
        "Makes a scenario of a family: shop, railway or terminal",
        {{.name = "FAMILY", .help = "One of those below", .required = true},
         outputOption("The scenario's file (default: standard output)"),
         {"--to", "FORMAT", "Settles the format: " + formatNames(scenarioFormats())},
         {"--seed", "N", "Of the random choices (default: 1)"},
         {.name = "--set", .valueName = "KEY=VALUE", .help = "A parameter of the family", .repeated = true}},
        runGenerate,
        details};
}

} // namespace switchyard
