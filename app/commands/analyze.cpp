#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/commands/render_views.hpp"
#include "core/io/encoding.hpp"
#include "core/io/files.hpp"
#include "core/io/maxplus/analysis_json.hpp"
#include "core/io/maxplus/matrix_export.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/text.hpp"
#include "core/model/system/matrix_results.hpp"
#include "core/platform/file_system.hpp"
#include "core/solve/quick_timetable.hpp"
#include "widgets/graph/graph_painter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

/// What FILE holds: a matrix, or a scenario of which one cycle is analysed.
using AnalysisSubject = std::variant<LabelledMatrix, CycleAnalysis>;

Options matrixOptionList() {
    std::vector<std::string> keys;
    for (const MatrixKind& kind : matrixKinds())
        keys.push_back(kind.key);
    const std::string group = "Max-plus";
    return {{.name = "--cycle",
             .valueName = "K",
             .help = "The cycle to analyse (default: the middle one)",
             .group = group},
            {.name = "--matrix",
             .valueName = "NAME",
             .help = fmt::format("Which matrix of a scenario: {} (default: system)", fmt::join(keys, ", ")),
             .group = group},
            {.name = "--delay",
             .valueName = "MU",
             .help = "Only the matrix for cycle k − MU (default: all)",
             .group = group},
            {.name = "--as-scheduled",
             .help = "The matrix of the cycle as it is, not repeated for ever",
             .group = group}};
}

std::shared_ptr<const Timetable> timetableToAnalyze(const Arguments& arguments,
                                                    const std::shared_ptr<const Scenario>& scenario) {
    const CompileOptions conditions{readDisturbances(arguments, *scenario)};
    for (const Option& option : scheduleOptionList())
        if (arguments.has(option.name) && option.name != "--quiet" && option.name != "--disturbances")
            return std::make_shared<const Timetable>(
                timetableOf(std::make_shared<const Problem>(compile(scenario, conditions)),
                            readOrSolveSchedule(arguments, scenario)));
    std::shared_ptr<const Timetable> timetable = quickTimetable(scenario, conditions);
    if (!timetable)
        throw NoResult("no schedule was found, so there are no decisions to analyse");
    return timetable;
}

/// Here such a text is most likely a matrix with a fault, which its reader can name.
bool isOfNoFormat(std::string_view text) {
    return !trimmed(text).empty() && std::ranges::none_of(importFormats(), [&](const ImportFormat& format) {
        return format.recognizes != nullptr && format.recognizes(text);
    });
}

AnalysisSubject readAnalysisSubject(const Arguments& arguments) {
    const std::string path =
        arguments.text("FILE") == "-" ? platform::standardInputPath() : arguments.text("FILE");
    const ImportOptions options = readImportOptions(arguments);
    // Standard input can be read only once, so there a matrix needs --from.
    if (options.format == "matrix" || (options.format.empty() && std::filesystem::is_regular_file(path))) {
        std::string bytes = readImportBytes(path);
        if (looksLikeWorkbook(bytes) && options.format.empty())
            bytes.clear();
        const std::string text =
            namingFile(path, [&] { return decodeText(std::move(bytes), options.encoding).text; });
        if (options.format == "matrix" || looksLikeMatrix(text) || isOfNoFormat(text)) {
            LabelledMatrix matrix =
                namingFile(path, [&] { return parseMatrix(text, {options.csv.decimalMark}); });
            if (const std::string remark = remarkOnMatrix(text); !remark.empty())
                printMessage(fmt::format("note: {}: {}", path, remark));
            return matrix;
        }
    }
    std::shared_ptr<const Timetable> timetable = timetableToAnalyze(arguments, readScenario(arguments));
    const auto cycle =
        static_cast<int>(arguments.integer("--cycle").value_or(middleCycle(*timetable->problem)));
    return CycleAnalysis(std::move(timetable), cycle);
}

LabelledMatrix chosenMatrix(const Arguments& arguments, const AnalysisSubject& subject) {
    if (const auto* matrix = std::get_if<LabelledMatrix>(&subject))
        return *matrix;
    MatrixChoice choice{arguments.text("--matrix", "system"), {}, !arguments.has("--as-scheduled")};
    if (const auto delay = arguments.integer("--delay", -std::numeric_limits<int>::max()))
        choice.delay = static_cast<int>(*delay);
    return systemMatrix(std::get<CycleAnalysis>(subject), choice);
}

std::string analysisJson(const Arguments& arguments, const AnalysisSubject& subject) {
    const auto* matrix = std::get_if<LabelledMatrix>(&subject);
    if (!matrix)
        return writeAnalysis(std::get<CycleAnalysis>(subject));
    const auto steps = arguments.integer("--steps", 1, 10'000);
    if (!steps && !arguments.has("--initial"))
        return writeAnalysis(*matrix);
    maxplus::Vector start(matrix->values.rows(), 0);
    if (arguments.has("--initial"))
        start = namingFile("--initial",
                           [&] { return parseVector(arguments.text("--initial"), matrix->values.rows()); });
    return writeAnalysis(*matrix, evolve(matrix->values, start, static_cast<int>(steps.value_or(10))));
}

int runAnalyze(const Arguments& arguments) {
    const std::string extension = std::filesystem::path(arguments.text("--output")).extension().string();
    const std::string format =
        lowerCase(arguments.text("--to", extension.empty() ? "json" : extension.substr(1)));
    const auto matrixFormat = std::ranges::find(matrixFormats(), format, &MatrixFormat::extension);
    if (format != "json" && format != "dot" && matrixFormat == matrixFormats().end())
        throw InputError(
            fmt::format("an analysis is written as json, csv, tex, m or dot, not as '{}'", format));
    if (format == "json" && arguments.has("--matrix"))
        throw InputError("--matrix needs a format for it: csv, tex, m or dot, by -o or --to");
    requireWritableOutput(arguments);

    const AnalysisSubject subject = readAnalysisSubject(arguments);
    if (format == "json")
        writeOutput(arguments, analysisJson(arguments, subject));
    else if (format == "dot")
        writeOutput(arguments, writeDot(markedGraph(chosenMatrix(arguments, subject))));
    else
        writeOutput(arguments, matrixFormat->write(chosenMatrix(arguments, subject)));
    return exitDone;
}

Figure drawGraph(const Arguments& arguments) {
    const GraphLayout layout = parseGraphLayout(arguments.text("--layout", "auto"));
    const std::string part = arguments.text("--part", "auto");
    if (part != "auto" && part != "all" && part != "critical")
        throw InputError(fmt::format("--part takes auto, all or critical, not '{}'", part));
    const AnalysisSubject subject = readAnalysisSubject(arguments);
    MarkedGraph graph = markedGraph(chosenMatrix(arguments, subject));
    if (part == "all" && isTooLargeToDraw(graph))
        throw InputError("the whole graph is too large to draw; `analyze --to dot` writes it");
    if (part == "critical" || (part == "auto" && graph.isTooLargeToRead()))
        graph = criticalPart(graph);
    const auto* analysis = std::get_if<CycleAnalysis>(&subject);
    return graphFigure(
        {std::move(graph), layout, analysis ? analysis->scheduled.timetable().problem->scenario : nullptr});
}

} // namespace

Command analyzeCommand() {
    const Options own{
        outputOption(
            "The analysis as .json, a matrix as .csv, .tex or .m, or its graph as .dot (default: JSON on "
            "standard output)"),
        {"--to", "FORMAT", "Settles the format: json, csv, tex, m, dot"},
        {"--steps", "N", "For a matrix: also gives x(0) to x(N) under x(k) = A ⊗ x(k − 1)"},
        {"--initial", "VECTOR", "That x(0), such as \"0 3 eps\" (default: all 0)"}};
    return {"analyze", "Gives the cycle time and critical circuit of a scenario, or the spectrum of a matrix",
            joined({own, matrixOptionList(), scheduleOptionList(), inputOptionList()}), runAnalyze,
            "Without --schedule or a solving option, a quick heuristic makes the decisions.\n\nExamples:\n"
            "  switchyard analyze plant.smpl.json --schedule schedule.json\n"
            "  switchyard analyze plant.smpl.json --matrix explicit --delay 1 -o A.tex\n"
            "  switchyard analyze A.txt --from matrix"};
}

RenderView graphRenderView() {
    const Options own{{.name = "--layout",
                       .valueName = "NAME",
                       .help = "Of a graph: auto, time, force or circle",
                       .group = "Max-plus"},
                      {.name = "--part",
                       .valueName = "NAME",
                       .help = "Of a graph: all or critical (default: all, unless that is too large to read)",
                       .group = "Max-plus"}};
    return {"graph", "The communication graph of a scenario's system, or of a matrix", drawGraph,
            joined({matrixOptionList(), own})};
}

} // namespace switchyard
