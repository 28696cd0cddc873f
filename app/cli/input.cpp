#include "app/cli/input.hpp"

#include "app/cli/console.hpp"
#include "core/io/files.hpp"
#include "core/io/read_back.hpp"
#include "core/model/validation.hpp"
#include "core/options/given_schedule.hpp"
#include "core/platform/file_system.hpp"
#include "core/platform/interruption.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

Options inGroup(const std::string& group, Options options) {
    for (Option& option : options)
        option.group = group;
    return options;
}

} // namespace

Options importOptionList() {
    std::vector<std::string> formats;
    for (const ImportFormat& format : importFormats())
        formats.push_back(format.name);
    return inGroup(
        "Reading a file",
        {{"--from", "FORMAT", fmt::format("Settles a doubt about the format: {}", fmt::join(formats, ", "))},
         {"--instance", "NAME", "Which of several instances in the file, by name or position"},
         {"--encoding", "NAME", "Of a file that is not Unicode, such as windows-1250"},
         {.name = "--objective",
          .valueName = "TERM[=WEIGHT]",
          .help = "Replaces the file's objective: makespan, tardiness and so on",
          .repeated = true},
         {"--delimiter", "MARK", "Between CSV cells: comma, semicolon, tab or bar"},
         {"--decimal", "MARK", "In a table's numbers: point or comma"},
         {"--header-row", "N", "The row that holds a table's headings; 0 for none"},
         {.name = "--column",
          .valueName = "[SHEET:]FIELD=COLUMN",
          .help =
              "The column, by heading or number, that holds job, product, step, processor, duration, setup, "
              "unit-time, quantity, due and so on; FIELD= leaves one out",
          .repeated = true},
         {.name = "--with",
          .valueName = "FILE",
          .help = "Adds tables, such as routings or work centres",
          .repeated = true},
         {.name = "--sheet",
          .valueName = "NAME",
          .help = "Reads only the tables that are named so",
          .repeated = true},
         {.name = "--role",
          .valueName = "SHEET=ROLE",
          .help = "What a table holds: operations, wide, machines, orders, products, processors, "
                  "changeovers, closures or none",
          .repeated = true},
         {"--dates", "ORDER", "Whether the day or the month comes first: dmy or mdy"},
         {"--begin", "DATE", "The plan's start (default: midnight before the first release, or today's)"},
         {"--time-unit", "UNIT", "Of a table's times that name none: s, min, h or d"},
         {"--priority", "KIND", "weight (the default), or rank if the lowest number is the most urgent"},
         {"--skip-hidden", "", "Leaves out a workbook's hidden rows"},
         {"--transpose", "", "Swaps jobs and machines in a block of numbers"}});
}

std::shared_ptr<const Scenario> readScenario(const Arguments& arguments, const std::string& file) {
    const std::string path = file == "-" ? platform::standardInputPath() : file;
    Imported imported = importFile(path, readImportOptions(arguments));
    for (const bool warnings : {false, true})
        for (const ImportNote& note : imported.notes)
            if (note.isWarning == warnings)
                printMessage(fmt::format("{}: {}: {}", warnings ? "warning" : "note", path, note.message()));
    namingFile(path, [&] { requireValid(imported.scenario); });
    return std::make_shared<const Scenario>(std::move(imported.scenario));
}

Options inputOptionList() {
    return joined({{{.name = "FILE",
                     .help = "A scenario or any importable file; - for standard input",
                     .required = true}},
                   importOptionList()});
}

std::shared_ptr<const Scenario> readScenario(const Arguments& arguments) {
    return readScenario(arguments, arguments.text("FILE"));
}

Option disturbancesOption() {
    return {"--disturbances", "FILE", "Delays of operations, as JSON"};
}

std::vector<Disturbance> readDisturbances(const Arguments& arguments, const Scenario& scenario) {
    if (!arguments.has("--disturbances"))
        return {};
    const std::string path = arguments.text("--disturbances");
    std::vector<Disturbance> disturbances = importDisturbancesFile(path, scenario);
    namingFile(path, [&] { requireValid(scenario, disturbances); });
    return disturbances;
}

Options solveOptionList() {
    return inGroup("Solving",
                   {{"--algorithm", "NAME", "One that `switchyard algorithms` lists (default: auto)"},
                    {"--time-limit", "SECONDS", "When to stop at the latest (default: 10)"},
                    {"--iterations", "N", "The most steps of a heuristic on each thread"},
                    {"--threads", "N", "Default: one for each core"},
                    {"--seed", "N", "Of the random choices (default: 1)"},
                    {"--start", "SCHEDULE", "A schedule to improve on"},
                    {.name = "--set",
                     .valueName = "KEY=VALUE",
                     .help = "A parameter of the algorithm",
                     .repeated = true},
                    disturbancesOption(),
                    {"--quiet", "", "Shows no progress"}});
}

SolveOptions readSolveOptions(const Arguments& arguments, const Scenario& scenario) {
    SolveOptions options = readSolveOptions(arguments);
    if (arguments.has("--start"))
        options.start = importScheduleFile(arguments.text("--start"), scenario);
    return options;
}

Schedule solveWatched(const Arguments& arguments, const WatchedSolver& solver) {
    const bool quiet = arguments.has("--quiet");
    const platform::Interruption interruption;
    Schedule schedule;
    {
        ProgressLine line(quiet);
        schedule = solver(interruption.token(), [&](const Progress& progress) { line.show(progress); });
    }
    if (interruption.token().stop_requested())
        schedule.notes.emplace_back(interruptedNote);
    if (!quiet)
        printMessage(describeOutcome(schedule));
    return schedule;
}

Schedule solveAsAsked(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario) {
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    const CompileOptions conditions{readDisturbances(arguments, *scenario)};
    return solveWatched(arguments, [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
        return solve(scenario, options, conditions, stop, onProgress);
    });
}

Options scheduleOptionList() {
    return joined({{{"--schedule", "FILE", "A schedule of the scenario; without it, one is solved for"}},
                   solveOptionList()});
}

Schedule readOrSolveSchedule(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario) {
    if (!arguments.has("--schedule")) {
        Schedule schedule = solveAsAsked(arguments, scenario);
        requireSchedule(schedule);
        return schedule;
    }
    const std::string file = arguments.text("--schedule");
    return requireValidSchedule(*scenario, importScheduleFile(file, *scenario),
                                readDisturbances(arguments, *scenario), file);
}

} // namespace switchyard
