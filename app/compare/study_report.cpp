#include "app/compare/study_report.hpp"

#include "core/io/csv/csv_export.hpp"
#include "core/io/files.hpp"
#include "core/io/latex.hpp"
#include "core/study/study_charts.hpp"
#include "core/study/study_tables.hpp"
#include "widgets/charts/plot_chart.hpp"

namespace switchyard {
namespace {

void writePlotFiles(const std::string& stem, const Plot& plot, const FigureStyle& style) {
    if (plot.isEmpty())
        return;
    writeFile(stem + ".csv", writeCsv(plotTable(plot)));
    const Figure figure = plotFigure(plot);
    for (const char* format : {"svg", "pdf", "png"})
        writeFile(stem + '.' + format, figureBytes(figure, format, style).toStdString());
}

void writeTableFiles(const std::string& stem, const Table& table) {
    if (table.rows.empty())
        return;
    writeFile(stem + ".csv", writeCsv(table));
    writeFile(stem + ".tex", writeLatex(table));
}

} // namespace

void writeStudyReport(const StudyFolder& folder, const Outcomes& outcomes, const FigureStyle& style) {
    const Standings standings(folder.plan(), outcomes);
    makeFolder(folder.path() / "figures");
    writeFile(folder.path() / "runs.csv", writeCsv(runsTable(standings, &folder)));
    writeTableFiles(folder.path() / "summary", summaryTable(standings));
    writeTableFiles(folder.path() / "correlation", correlationTable(standings));
    for (const StudyChart& chart : studyCharts())
        writePlotFiles(folder.path() / "figures" / chart.key, chart.plot(standings), style);
}

} // namespace switchyard
