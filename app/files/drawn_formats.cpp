#include "app/files/drawn_formats.hpp"

#include "app/files/work_list_pages.hpp"
#include "core/io/html_report.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/model/periodic.hpp"
#include "widgets/gantt/gantt_painter.hpp"

namespace switchyard {
namespace {

std::shared_ptr<const Timetable> timetableToDraw(const Scenario& scenario, const Schedule& schedule) {
    return timetableFor(std::make_shared<const Scenario>(scenario), schedule, {delaysIn(scenario, schedule)});
}

std::string ganttBytes(const std::shared_ptr<const Timetable>& timetable, GanttRows rows,
                       const char* format) {
    return figureBytes(ganttFigure(std::make_shared<GanttData>(timetable, rows)), format).toStdString();
}

std::string writeReport(const Scenario& scenario, const Schedule& schedule) {
    constexpr int mostJobRows = 120;
    std::vector<ReportChart> charts;
    if (!schedule.operations.empty()) {
        const auto timetable = timetableToDraw(scenario, schedule);
        charts.push_back({"Gantt chart by processor", ganttBytes(timetable, GanttRows::ByProcessor, "svg")});
        if (timetable->problem->instanceCount() <= mostJobRows)
            charts.push_back({"Gantt chart by job", ganttBytes(timetable, GanttRows::ByJob, "svg")});
    }
    return writeHtmlReport(scenario, schedule, charts);
}

} // namespace

ScheduleFormat reportFormat() {
    return {"html", "HTML report", "html", writeReport};
}

std::vector<ScheduleFormat> drawnScheduleFormats() {
    std::vector<ScheduleFormat> formats{reportFormat()};
    for (const char* format : {"svg", "pdf", "png"})
        formats.push_back(
            {format, "Gantt chart", format, [format](const Scenario& scenario, const Schedule& schedule) {
                 return ganttBytes(timetableToDraw(scenario, schedule), GanttRows::ByProcessor, format);
             }});
    return formats;
}

std::vector<ScheduleFormat> workListFormats() {
    return {{"worklists", "Work lists as a web page", "html", writeWorkListsHtml},
            {"worklists", "Work lists as an Excel workbook", "xlsx", writeWorkListsXlsx},
            {"worklists", "Work lists as PDF", "pdf", writeWorkListsPdf}};
}

} // namespace switchyard
