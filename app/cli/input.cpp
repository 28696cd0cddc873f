#include "app/cli/input.hpp"

#include "app/cli/console.hpp"
#include "core/io/files.hpp"
#include "core/io/read_back.hpp"
#include "core/io/tables/cell_dates.hpp"
#include "core/model/checker.hpp"
#include "core/model/time_display.hpp"
#include "core/model/validation.hpp"
#include "core/platform/file_system.hpp"
#include "core/platform/interruption.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

Options inGroup(const std::string& group, Options options) {
    for (Option& option : options)
        option.group = group;
    return options;
}

/// The character that the option gives as itself or by its name.
std::optional<char> readMark(const Arguments& arguments, const std::string& option,
                             const std::map<std::string, char>& marks) {
    if (!arguments.has(option))
        return std::nullopt;
    std::vector<std::string> names;
    for (const auto& [name, mark] : marks) {
        if (arguments.text(option) == name || arguments.text(option) == std::string(1, mark))
            return mark;
        names.push_back(name);
    }
    throw InputError(
        fmt::format("{} takes one of {}, not '{}'", option, fmt::join(names, ", "), arguments.text(option)));
}

std::map<Term, Decimal> readObjectiveOption(const Arguments& arguments) {
    std::vector<std::string> keys;
    keys.reserve(allTerms.size());
    for (const Term term : allTerms)
        keys.push_back(termKey(term));
    std::map<Term, Decimal> objective;
    for (const std::string& given : arguments.all("--objective")) {
        const std::string key = given.substr(0, given.find('='));
        const auto found = std::find(keys.begin(), keys.end(), key);
        const auto weight = key == given ? Decimal(1) : Decimal::tryParse(given.substr(key.size() + 1));
        if (found == keys.end() || !weight)
            throw InputError(fmt::format("--objective takes one of {}, with or without =WEIGHT, not '{}'",
                                         fmt::join(keys, ", "), given));
        objective[allTerms[found - keys.begin()]] = *weight;
    }
    return objective;
}

/// The position of the option's value among these, or nothing without the option.
std::optional<int> readChoice(const Arguments& arguments, const std::string& option,
                              const std::vector<std::string>& values) {
    if (!arguments.has(option))
        return std::nullopt;
    const auto found = std::ranges::find(values, arguments.text(option));
    if (found == values.end())
        throw InputError(fmt::format("{} takes one of {}, not '{}'", option, fmt::join(values, ", "),
                                     arguments.text(option)));
    return static_cast<int>(found - values.begin());
}

std::pair<std::string, std::string> splitAssignment(const std::string& text, std::string_view usage) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos)
        throw InputError(fmt::format("{}, not '{}'", usage, text));
    return {text.substr(0, sign), text.substr(sign + 1)};
}

TableOptions readTableOptions(const Arguments& arguments) {
    const std::vector<std::string> files = arguments.all("--with");
    TableOptions tables{.with = {files.begin(), files.end()}, .sheets = arguments.all("--sheet")};
    for (const std::string& assignment : arguments.all("--role")) {
        const auto [sheet, role] =
            splitAssignment(assignment, "--role takes SHEET=ROLE, such as Sheet1=orders");
        tables.bySheet[sheet].role = role;
    }
    if (const std::optional<int> order = readChoice(arguments, "--dates", {"dmy", "mdy"}))
        tables.dates = static_cast<DateOrder>(*order);
    if (arguments.has("--begin"))
        tables.begin =
            namingFile("--begin", [&] { return readStartDate(arguments.text("--begin"), tables.dates); });
    if (readChoice(arguments, "--time-unit", {"s", "min", "h", "d"}))
        tables.timeUnit = arguments.text("--time-unit");
    tables.priorityIsRank = readChoice(arguments, "--priority", {"weight", "rank"}) == 1;
    tables.skipsHiddenRows = arguments.has("--skip-hidden");
    return tables;
}

void requireSchedule(const Schedule& schedule) {
    if (schedule.status == Status::Infeasible || schedule.status == Status::Unknown)
        throw NoResult("there is no schedule: the status is " + statusName(schedule.status));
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

ImportOptions readImportOptions(const Arguments& arguments) {
    ImportOptions options{arguments.text("--from"), arguments.text("--instance"),
                          arguments.text("--encoding")};
    options.csv.delimiter =
        readMark(arguments, "--delimiter", {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}});
    options.csv.decimalMark = readMark(arguments, "--decimal", {{"point", '.'}, {"comma", ','}});
    options.objective = readObjectiveOption(arguments);
    options.csv.headerRow = arguments.integer("--header-row");
    options.tables = readTableOptions(arguments);
    options.transposes = arguments.has("--transpose");
    for (const std::string& assignment : arguments.all("--column")) {
        const auto [field, column] =
            splitAssignment(assignment, "--column takes FIELD=COLUMN, such as job=Order");
        if (const std::size_t colon = field.rfind(':'); colon != std::string::npos)
            options.tables.bySheet[field.substr(0, colon)].columns.emplace_back(field.substr(colon + 1),
                                                                                column);
        else
            options.csv.columns[field] = column;
    }
    return options;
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
    constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max();
    constexpr int mostThreads = 1024;
    SolveOptions options;
    options.algorithm = arguments.text("--algorithm", options.algorithm);
    options.settings = parseAssignments(arguments.all("--set"));
    options.timeLimit = arguments.real("--time-limit").value_or(options.timeLimit);
    options.iterations = arguments.integer("--iterations", 0, endless);
    options.threads = static_cast<int>(arguments.integer("--threads", 0, mostThreads).value_or(0));
    options.seed = arguments.integer("--seed", 0, endless).value_or(options.seed);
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
        schedule.notes.emplace_back("The run was interrupted.");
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

std::optional<Decimal> readMoment(const Arguments& arguments, const std::string& option,
                                  const Scenario& scenario) {
    if (!arguments.has(option))
        return std::nullopt;
    try {
        return TimeDisplay(scenario).parseMoment(arguments.text(option));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", option, error.what()));
    }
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
    Schedule schedule = importScheduleFile(file, *scenario);
    requireSchedule(schedule);
    const Verdict verdict = check(*scenario, schedule, readDisturbances(arguments, *scenario));
    if (verdict.fault)
        throw InputError(fmt::format("{} is no valid schedule of this scenario: {}", file, *verdict.fault));
    schedule.objective = verdict.objective;
    return schedule;
}

} // namespace switchyard
