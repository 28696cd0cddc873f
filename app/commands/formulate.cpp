#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/cycle/period_export.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/io/text.hpp"
#include "core/milp/settings.hpp"
#include "core/solve/inspection.hpp"
#include "core/solve/milp_algorithm.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

std::string readModelFormat(const Arguments& arguments) {
    const std::string extension = std::filesystem::path(arguments.text("--output")).extension().string();
    std::string format = lowerCase(arguments.text("--to", extension.empty() ? "lp" : extension.substr(1)));
    if (format != "lp" && format != "mps")
        throw InputError(fmt::format("a MILP is written as lp or mps, not as '{}'", format));
    return format;
}

int formulatePeriodic(const Arguments& arguments, const std::string& format, int span) {
    std::vector<Parameter> parameters = milpParameters();
    std::erase_if(parameters, [](const Parameter& it) { return it.key != "start"; });
    const Settings settings(parameters, parseAssignments(arguments.all("--set")), "formulate --span");
    requireWritableOutput(arguments);
    const auto scenario = readScenario(arguments);
    const PeriodicModelFile file = exportPeriodicModel(*scenario, span, format, settings.isOn("start"),
                                                       readDisturbances(arguments, *scenario));
    writeOutput(arguments, file.text);
    printMessage(fmt::format("{} binaries, {} rows and {} nonzeros, for periods up to {}", file.size.binaries,
                             file.size.rows, file.size.nonzeros, file.longestPeriod.toString()));
    return exitDone;
}

int runFormulate(const Arguments& arguments) {
    const std::string format = readModelFormat(arguments);
    if (const auto span = arguments.integer("--span", 1, longestSpan))
        return formulatePeriodic(arguments, format, static_cast<int>(*span));
    const Settings settings(milpParameters(), parseAssignments(arguments.all("--set")), "formulate");
    requireWritableOutput(arguments);
    const auto scenario = readScenario(arguments);
    const auto model = buildModel(
        compileForModel(scenario, settings, {.disturbances = readDisturbances(arguments, *scenario)}),
        settings);
    std::string note;
    writeOutput(arguments, exportModel(*model, settings, format, note));
    const milp::ModelSize size = model->formulation.size();
    printMessage(fmt::format("{} binaries, {} rows and {} nonzeros before cuts", size.binaries, size.rows,
                             size.nonzeros));
    if (model->options.cutoff < infiniteCost)
        printMessage(
            fmt::format("its time windows keep the schedules that cost at most {}; --set start=off keeps all",
                        formatNumber(model->options.cutoff)));
    if (!note.empty())
        printMessage(note);
    return exitDone;
}

} // namespace

Command formulateCommand() {
    const Options own{outputOption("An .lp or .mps file (default: LP on standard output)"),
                      {"--to", "FORMAT", "Settles the format: lp, mps"},
                      {"--set", "KEY=VALUE", "A setting of the milp algorithm; see below", false, true},
                      {"--span", "PERIODS", "The MILP of the least period, as `cycle` seeks it"},
                      disturbancesOption()};
    return {"formulate", "Writes the MILP for another solver", joined({own, inputOptionList()}), runFormulate,
            "Settings:\n" + parameterHelp(milp::formulationParameters()) +
                "\nExample:\n  switchyard formulate plant.smpl.json --set routing=R1QM -o plant.lp"};
}

} // namespace switchyard
