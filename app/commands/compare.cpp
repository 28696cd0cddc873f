#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/compare/ready_studies.hpp"
#include "app/compare/study_report.hpp"
#include "core/io/csv/csv_export.hpp"
#include "core/io/encoding.hpp"
#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/text.hpp"
#include "core/platform/interruption.hpp"
#include "core/platform/terminal.hpp"
#include "core/study/study_runner.hpp"
#include "core/study/study_tables.hpp"

#include <QGuiApplication>
#include <QTemporaryDir>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

namespace switchyard {
namespace {

/// "tabu" or "tabu:variant=published:tenure=20".
Contender parseContender(std::string_view text) {
    std::vector<std::string> parts;
    for (const QString& part : QString::fromUtf8(text.data(), std::ssize(text)).split(':'))
        parts.push_back(part.trimmed().toStdString());
    return {.name = parts.front(), .settings = parseAssignments(std::span(parts).subspan(1))};
}

/// The study that FILE or --study names, or else one of the files as instances.
Study studyOfFiles(const Arguments& arguments) {
    const StudySize size = arguments.has("--quick") ? StudySize::Quick : StudySize::Full;
    const std::vector<std::string> files = arguments.all("FILE");
    if (arguments.has("--study") == !files.empty())
        throw InputError("give either some instance files, a study file, or --study NAME");
    if (files.empty())
        return readyStudy(arguments.text("--study"), size);
    Study study{.contenders = {{.name = "tabu"}, {.name = "annealing"}},
                .directory = std::filesystem::current_path()};
    const ImportOptions reading = readImportOptions(arguments);
    const ImportOptions ofTables{.encoding = reading.encoding,
                                 .csv = reading.csv,
                                 .tables = reading.tables,
                                 .transposes = reading.transposes};
    for (const std::string& file : files) {
        const std::string bytes = readImportBytes(file);
        const std::string text = looksLikeWorkbook(bytes) ? "" : namingFile(file, [&] {
            return decodeText(bytes, reading.encoding).text;
        });
        if (looksLikeStudy(text) && files.size() > 1)
            throw InputError(file + " is a study, which cannot be given with other files");
        if (looksLikeStudy(text))
            return readStudyFile(file, size);
        std::vector<std::string> names = arguments.all("--instance");
        if (names.empty())
            std::ranges::transform(listInstances(text), std::back_inserter(names), &InstanceSummary::name);
        if (names.empty())
            names.emplace_back();
        for (const std::string& name : names)
            study.instances.push_back({.file = file,
                                       .format = reading.format,
                                       .instance = name,
                                       .objective = reading.objective,
                                       .reading = ofTables});
    }
    if (size == StudySize::Quick)
        throw InputError("--quick needs a study that has a quick size");
    return study;
}

void askAboutCommands(const Study& study) {
    const std::string question = fmt::format("the study runs these commands in {}:\n  {}",
                                             study.directory.string(), fmt::join(study.commands(), "\n  "));
    if (!platform::isInputATerminal())
        throw InputError(question + "\nif you trust them, give --allow-commands");
    printMessage(question + "\nRun them? [y/N]");
    std::string answer;
    std::getline(std::cin, answer);
    if (const std::string word = lowerCase(trimmed(answer)); word != "y" && word != "yes")
        throw InputError("the commands were not allowed");
}

Study studyAsAsked(const Arguments& arguments) {
    Study study = studyOfFiles(arguments);
    if (arguments.has("--algorithms")) {
        study.contenders.clear();
        for (const QString& item :
             QString::fromStdString(arguments.text("--algorithms")).split(',', Qt::SkipEmptyParts))
            study.contenders.push_back(parseContender(item.toStdString()));
    }
    std::erase_if(study.contenders, [&](const Contender& contender) {
        return contender.title().find(arguments.text("--only")) == std::string::npos;
    });
    if (!study.commands().empty() && !arguments.has("--allow-commands") && !arguments.has("--merge"))
        askAboutCommands(study);
    for (const auto& [label, command] : parseAssignments(arguments.all("--command")))
        study.contenders.push_back({Contender::Kind::Command, command, {}, label});
    study.seeds = static_cast<int>(arguments.integer("--seeds", 1).value_or(study.seeds));
    study.threads = static_cast<int>(arguments.integer("--threads", 1).value_or(study.threads));
    study.timeLimit = arguments.real("--time-limit").value_or(study.timeLimit);
    if (arguments.has("--iterations"))
        study.iterations = arguments.integer("--iterations", 1);
    return study;
}

void runWhatIsMissing(const Arguments& arguments, const StudyFolder& folder, Shard shard,
                      Outcomes& outcomes) {
    const StudyPlan& plan = folder.plan();
    for (std::optional<Outcome>& outcome : outcomes)
        if (outcome && !outcome->failure.empty() && arguments.has("--retry"))
            outcome.reset();
    const std::vector<int> pending = pendingRuns(plan, outcomes, shard);
    // Shards may run side by side, and none knows of the others.
    const int workers = workerCount(
        plan.study, static_cast<int>(arguments.integer("--workers", 1).value_or(shard.count > 1 ? 1 : 0)));
    const bool quiet = arguments.has("--quiet");
    if (!quiet)
        printMessage(
            fmt::format("{} of {} runs to do, {} at a time", pending.size(), plan.runCount(), workers));
    const platform::Interruption interruption;
    ProgressLine line(quiet);
    std::size_t done = 0;
    runStudy(folder, pending, {workers, true}, interruption.token(), [&](int run, const Outcome& outcome) {
        outcomes[run] = outcome;
        line.set(fmt::format("{} of {} done, {} left", ++done, pending.size(),
                             describeWait(secondsLeft(plan, outcomes, pending, workers))));
    });
}

FigureStyle figureStyleAsAsked(const Arguments& arguments) {
    FigureStyle style{.size =
                          QSizeF(static_cast<double>(arguments.integer("--width", 200, 8000).value_or(720)),
                                 static_cast<double>(arguments.integer("--height", 150, 8000).value_or(440))),
                      .font = QGuiApplication::font()};
    if (arguments.has("--font"))
        style.font->setFamily(QString::fromStdString(arguments.text("--font")));
    if (const auto points = arguments.integer("--font-size", 4, 48))
        style.font->setPointSize(static_cast<int>(*points));
    return style;
}

std::string alignedText(const Table& table) {
    std::vector<std::vector<std::string>> rows{table.headings};
    for (const std::vector<TableCell>& cells : table.rows) {
        rows.emplace_back();
        for (const TableCell& cell : cells) {
            const auto* number = std::get_if<Decimal>(&cell);
            const auto* words = std::get_if<std::string>(&cell);
            rows.back().push_back(number ? number->toString() : words ? *words : "");
        }
    }
    std::vector<std::string> lines(rows.size());
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        std::size_t width = 0;
        for (const auto& row : rows)
            width = std::max(width, row[column].size());
        for (std::size_t i = 0; i < rows.size(); ++i)
            lines[i] += column == 0 ? fmt::format("{:<{}}", rows[i][0], width)
                                    : fmt::format("{:>{}}", rows[i][column], width + 2);
    }
    return fmt::format("{}\n", fmt::join(lines, "\n"));
}

void reportFailures(const StudyPlan& plan, const Outcomes& outcomes) {
    constexpr int mostShown = 5;
    int failures = 0;
    for (int run = 0; run < plan.runCount(); ++run)
        if (const std::optional<Outcome>& outcome = outcomes[run];
            outcome && !outcome->failure.empty() && ++failures <= mostShown)
            printMessage(fmt::format("failed: {} on {}: {}", plan.contenderOf(run).title(),
                                     plan.instanceOf(run).name, outcome->failure));
    if (failures > mostShown)
        printMessage(fmt::format("{} more runs failed; their rows say why", failures - mostShown));
}

/// The results of a run without -o, which last only as long as the command.
std::filesystem::path scratchResults(std::optional<QTemporaryDir>& scratch) {
    if (!scratch.emplace().isValid())
        throw InputError("cannot make a temporary folder; give -o DIR");
    return scratch->path().toStdString();
}

int runCompare(const Arguments& arguments) {
    const bool keeps = arguments.has("--output");
    const bool isShard = arguments.has("--shard");
    if ((isShard || arguments.has("--merge")) && (!keeps || isShard == arguments.has("--merge")))
        throw InputError("--shard and --merge each need -o DIR, and do not go together");
    const Shard shard = isShard ? Shard::parse(arguments.text("--shard")) : Shard();
    prepareToDraw();
    const FigureStyle style = figureStyleAsAsked(arguments);
    const auto plan = std::make_shared<const StudyPlan>(studyAsAsked(arguments));
    for (const std::string& remark : plan->remarks)
        printMessage("note: " + remark);
    std::optional<QTemporaryDir> scratch;
    const StudyFolder folder(
        keeps ? std::filesystem::path(arguments.text("--output")) : scratchResults(scratch), plan);
    folder.prepare();
    for (const std::string& other : arguments.all("--merge"))
        folder.merge(other);

    Outcomes outcomes = folder.load();
    if (!arguments.has("--merge"))
        runWhatIsMissing(arguments, folder, shard, outcomes);
    reportFailures(*plan, outcomes);
    const Standings standings(*plan, outcomes);
    if (!keeps) {
        printResult(writeCsv(runsTable(standings)));
    } else if (!isShard) {
        writeStudyReport(folder, outcomes, style);
    }
    if (const Table summary = summaryTable(standings); !isShard && !summary.rows.empty())
        keeps ? printResult(alignedText(summary)) : printMessage(alignedText(summary));
    if (const std::size_t missing = pendingRuns(*plan, outcomes, shard).size(); missing > 0)
        throw NoResult(fmt::format("{} runs have not finished{}", missing,
                                   keeps ? "; without --merge, the command resumes them" : ""));
    return exitDone;
}

} // namespace

Command compareCommand() {
    const auto figureOption = [](const char* name, const char* value, const char* help) {
        return Option{.name = name, .valueName = value, .help = help, .group = "Figures"};
    };
    const Options options{
        {.name = "FILE", .help = "Scenarios or importable files, or one study", .repeated = true},
        {"--output", "DIR",
         "The folder for the results; runs that it already has are kept (default: the runs as CSV on "
         "standard output)"},
        {"--algorithms", "A,B",
         "Each with any settings, as in tabu:variant=published (default: tabu,annealing)"},
        {.name = "--command",
         .valueName = "LABEL=COMMAND",
         .help = "Your own solver; {scenario}, {schedule}, {time_limit}, {seed} and {threads} are filled in",
         .repeated = true},
        {"--seeds", "N", "Runs of each algorithm on each instance (default: 1)"},
        {"--time-limit", "SECONDS", "For each run (default: 10)"},
        {"--iterations", "N", "The most steps of a heuristic in each run"},
        {"--threads", "N", "For each run (default: 1)"},
        {.name = "--instance",
         .valueName = "NAME",
         .help = "Only this of a file's instances (default: all)",
         .repeated = true},
        {.name = "--objective",
         .valueName = "TERM[=WEIGHT]",
         .help = "Replaces the files' objectives",
         .repeated = true},
        {"--study", "NAME", "A ready study, in place of FILE; see below"},
        {"--quick", "", "The study's quick size"},
        {"--only", "TEXT", "Keeps only the algorithms whose label holds this text"},
        {"--allow-commands", "", "Runs the commands in a study file without asking"},
        {"--retry", "", "Does failed runs again"},
        {"--workers", "N",
         "The most runs at once; never more than the cores allow (default: that many, or 1 in a shard)"},
        {"--shard", "I/N", "Does only part I of N, from 1, and writes no figures"},
        {.name = "--merge",
         .valueName = "DIR",
         .help = "Runs nothing: gathers the results of shards from DIR and writes the figures",
         .repeated = true},
        {"--quiet", "", "Shows no progress"},
        figureOption("--width", "PIXELS", "Default: 720"),
        figureOption("--height", "PIXELS", "Default: 440"),
        figureOption("--font", "FAMILY", "Default: the system's"),
        figureOption("--font-size", "POINTS", "Likewise")};
    std::string details = "Ready studies:\n";
    for (const std::string& name : readyStudyNames())
        details += helpEntry(name, readyStudy(name, StudySize::Full).name);
    details += "\nExamples:\n  switchyard compare ta01.txt ta02.txt --algorithms tabu,annealing --seeds 3 -o "
               "results\n"
               "  switchyard compare --study figure-10-1 --quick -o results";
    return {"compare", "Compares algorithms on files or in a study, with tables and charts",
            joined({options, importOptionList()}), runCompare, details};
}

} // namespace switchyard
