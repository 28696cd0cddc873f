#include "core/io/foreign_formats.hpp"

#include "core/io/text.hpp"
#include "core/model/error.hpp"

namespace switchyard {

void refuseForeignText(std::string_view text) {
    const std::string beginning = lowerCase(trimmed(text.substr(0, 2048)));
    std::string_view searched = beginning;
    const auto has = [&](std::string_view words) { return searched.find(words) != std::string_view::npos; };
    if (beginning.starts_with('<')) {
        if (has("schemas.microsoft.com/project") || has("<project>"))
            throw InputError(
                "this is Microsoft Project XML, which is not read; export its tasks as a workbook "
                "with a job, a processor and a duration in each row");
        if (has("office:spreadsheet") || has("<html") || has("<table"))
            throw InputError("this is a web page or an XML spreadsheet, whatever its name says; open it in a "
                             "spreadsheet and save it as .xlsx");
    }
    searched = searched.substr(0, searched.find('\n'));
    if ((has("trip_id") && (has("stop_sequence") || has("service_id"))) || has("stop_lat") ||
        has("agency_timezone") || (has("route_type") && has("route_short_name")))
        refuseGtfs();
}

void refuseGtfs() {
    throw InputError("this is a GTFS timetable, which is not read: it has times at stops, but not the tracks "
                     "that trains compete for; use DISPLIB, or a table with a train, a track and a duration "
                     "in each row");
}

} // namespace switchyard
