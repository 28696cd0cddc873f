#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"

namespace switchyard {
namespace {

int runConvert(const Arguments& arguments) {
    if (arguments.has("--schedule")) {
        const ScheduleOutput output(arguments);
        const auto scenario = readScenario(arguments);
        return output.write(*scenario, readOrSolveSchedule(arguments, scenario));
    }
    const ScenarioFormat format =
        chooseFormat(scenarioFormats(), arguments.text("--to"), arguments.text("--output"));
    // A scenario file may be tidied in place, but no other format keeps all that its file holds.
    if (format.name != "smpl" || !arguments.text("FILE").ends_with(".json"))
        requireWritableOutput(arguments);
    writeOutput(arguments,
                markedAsAsked(arguments, format.extension, format.write(*readScenario(arguments))));
    return exitDone;
}

} // namespace

Command convertCommand() {
    const Options own{
        outputOption("The new file, in the format of its extension (default: JSON on standard output)"),
        {"--to", "FORMAT",
         "Settles the format: of a scenario " + formatNames(scenarioFormats()) + "; of a schedule " +
             formatNames(scheduleOutputFormats())},
        {"--schedule", "FILE", "Converts this schedule of the scenario"},
        byteOrderMarkOption(),
        disturbancesOption()};
    return {"convert", "Converts a scenario or a schedule", joined({inputOptionList(), own}), runConvert,
            "Examples:\n"
            "  switchyard convert orders.csv -o orders.smpl.json\n"
            "  switchyard convert plant.smpl.json --schedule schedule.json -o report.html\n"
            "  switchyard convert plant.smpl.json --schedule schedule.json --to worklists -o lists.pdf"};
}

} // namespace switchyard
