#include "app/files/export_dialogs.hpp"

#include "app/files/drawn_formats.hpp"
#include "app/files/work_list_pages.hpp"
#include "core/io/csv/csv_export.hpp"
#include "core/io/files.hpp"
#include "core/io/tables/table_export.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QFileInfo>
#include <QObject>
#include <QPrintDialog>
#include <QPrinter>

#include <algorithm>

namespace switchyard {
namespace {

template <class Format, class... Content>
QString askToExport(QWidget* parent, const QString& title, const QString& name,
                    const std::vector<Format>& formats, const Content&... content) {
    QList<FileType> types;
    for (const Format& format : formats)
        types.push_back({qt(format.description), qt(format.extension)});
    const SaveChoice choice = askSavePathAndType(parent, title, name, types);
    if (choice.path.isEmpty())
        return {};
    const bool written = attempt(parent, QObject::tr("Nothing was exported"), [&] {
        waitFor(parent, QObject::tr("Writing %1…").arg(QFileInfo(choice.path).fileName()), [&] {
            const Format& format = formats[choice.type];
            const std::string bytes = format.write(content...);
            writeFile(pathOf(choice.path), format.extension == "csv" ? markedForExcel(bytes) : bytes);
        });
    });
    return written ? choice.path : QString();
}

} // namespace

QString askToExportSchedule(QWidget* parent, const Scenario& scenario, const Schedule& schedule,
                            const QString& name) {
    std::vector<ScheduleFormat> formats = scheduleFormats();
    formats.push_back(reportFormat());
    return askToExport(parent, QObject::tr("Export Schedule"), name, formats, scenario, schedule);
}

QString askToExportWorkLists(QWidget* parent, const Scenario& scenario, const Schedule& schedule) {
    std::vector<ScheduleFormat> formats = workListFormats();
    std::ranges::reverse(formats); // Paper first.
    return askToExport(parent, QObject::tr("Export Work Lists"), QObject::tr("work lists"), formats, scenario,
                       schedule);
}

void askToPrintWorkLists(QWidget* parent, const Scenario& scenario, const Schedule& schedule) {
    QPrinter printer(QPrinter::HighResolution);
    printer.setDocName(QObject::tr("Work lists"));
    printer.setPageOrientation(QPageLayout::Landscape);
    QPrintDialog dialog(&printer, parent);
    dialog.setWindowTitle(QObject::tr("Print Work Lists"));
    if (dialog.exec() != QDialog::Accepted)
        return;
    attempt(parent, QObject::tr("The work lists were not printed"), [&] {
        waitFor(parent, QObject::tr("Printing…"),
                [&] { printWorkLists(workListsOf(scenario, schedule), printer); });
    });
}

QString askToSaveTemplate(QWidget* parent) {
    const std::vector<ExportFormat<>> formats{{"xlsx", "Excel workbook", "xlsx", writeTemplateWorkbook}};
    return askToExport(parent, QObject::tr("Save Template Workbook"), QObject::tr("plant"), formats);
}

QString askToExportScenario(QWidget* parent, const Scenario& scenario, const QString& name) {
    std::vector<ScenarioFormat> formats = scenarioFormats();
    formats.front().extension = "smpl.json";
    return askToExport(parent, QObject::tr("Export Scenario"), name, formats, scenario);
}

} // namespace switchyard
