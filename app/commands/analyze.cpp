#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/analysis_input.hpp"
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
#include "widgets/graph/graph_painter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

/// What FILE holds: a matrix, or a scenario of which one cycle is analysed.
using AnalysisSubject = std::variant<LabelledMatrix, AnalysedCycle>;

Options matrixOptionList() {
    std::vector<std::string> keys;
    for (const MatrixKind& kind : matrixKinds())
        keys.push_back(kind.key);
    keys.emplace_back(recoveryKey);
    const std::string group = "Max-plus";
    return {{.name = "--matrix",
             .valueName = "NAME",
             .help = fmt::format("Which matrix of a scenario: {} (default: system)", fmt::join(keys, ", ")),
             .group = group},
            {.name = "--delay",
             .valueName = "MU",
             .help = "Only the matrix for cycle k − MU (default: all)",
             .group = group}};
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
    return readCycleAnalysis(arguments, readScenario(arguments));
}

LabelledMatrix chosenMatrix(const Arguments& arguments, const AnalysisSubject& subject) {
    if (const auto* matrix = std::get_if<LabelledMatrix>(&subject))
        return *matrix;
    return readSystemMatrix(arguments, std::get<AnalysedCycle>(subject));
}

MarkedGraph chosenGraph(const Arguments& arguments, const AnalysisSubject& subject) {
    if (arguments.text("--matrix") == recoveryKey)
        throw InputError("the recovery matrix has no graph; `render --view recovery` draws it");
    return markedGraph(chosenMatrix(arguments, subject));
}

std::string analysisJson(const Arguments& arguments, const AnalysisSubject& subject) {
    const auto* matrix = std::get_if<LabelledMatrix>(&subject);
    if (const auto* analysis = std::get_if<AnalysedCycle>(&subject))
        return analysisReport(arguments, *analysis,
                              [](const std::string& note) { printMessage("note: " + note); });
    for (const char* option : {"--period", "--late", "--span"})
        if (arguments.has(option))
            throw InputError(fmt::format("{} needs a scenario, not a matrix", option));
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
        writeOutput(arguments, writeDot(chosenGraph(arguments, subject)));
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
    MarkedGraph graph = chosenGraph(arguments, subject);
    if (part == "all" && isTooLargeToDraw(graph))
        throw InputError("the whole graph is too large to draw; `analyze --to dot` writes it");
    if (part == "critical" || (part == "auto" && graph.isTooLargeToRead()))
        graph = criticalPart(graph);
    const auto* analysis = std::get_if<AnalysedCycle>(&subject);
    return graphFigure({std::move(graph), layout,
                        analysis ? (*analysis)->scheduled.timetable().problem->scenario : nullptr});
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
    return {"analyze", "Gives the cycle time and stability of a schedule, or the spectrum of a matrix",
            joined({own, cycleOptionList(), matrixOptionList(), stabilityOptionList(), scheduleOptionList(),
                    inputOptionList()}),
            runAnalyze,
            "Without --schedule or a solving option, a quick heuristic makes the decisions.\n\nExamples:\n"
            "  switchyard analyze plant.smpl.json --schedule schedule.json\n"
            "  switchyard analyze plant.smpl.json --matrix explicit --delay 1 -o A.tex\n"
            "  switchyard analyze plant.smpl.json --period 45 --late J1/cut=5\n"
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
            joined({cycleOptionList(), matrixOptionList(), own})};
}

} // namespace switchyard
