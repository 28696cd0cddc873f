#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

using JobDetail = std::pair<std::string, std::string>;

constexpr auto detailsOf = [](auto& scenario, const Place& owner) -> auto& {
    return scenario.jobs[owner.job].columns;
};

/// In the order in which they first occur.
std::vector<std::string> detailHeadings(const Scenario& scenario) {
    std::vector<std::string> headings;
    std::set<std::string_view> seen;
    for (const Job& job : scenario.jobs)
        for (const JobDetail& detail : job.columns)
            if (seen.insert(detail.first).second)
                headings.push_back(detail.first);
    return headings;
}

bool hasHeading(const std::vector<JobDetail>& details, std::string_view heading) {
    return std::ranges::find(details, heading, &JobDetail::first) != details.end();
}

SheetColumn detailColumn(const std::string& heading) {
    const auto read = [heading](const Scenario& scenario, const SheetRow& row) {
        const std::vector<JobDetail>& details = scenario.jobs[row.index].columns;
        const auto detail = std::ranges::find(details, heading, &JobDetail::first);
        return detail == details.end() ? std::string() : detail->second;
    };
    const auto write = [heading](Scenario& scenario, const SheetRow& row, std::string_view text) {
        std::vector<JobDetail>& details = scenario.jobs[row.index].columns;
        const auto detail = std::ranges::find(details, heading, &JobDetail::first);
        if (text.empty())
            std::erase_if(details, [&](const JobDetail& other) { return other.first == heading; });
        else if (detail == details.end())
            details.emplace_back(heading, text);
        else
            detail->second = text;
    };
    return {heading,
            "One of your own details. It appears in work lists, and does not affect the schedule.",
            SheetColumn::Kind::Text,
            "",
            read,
            write};
}

} // namespace

void addDetailColumns(Sheet& jobs, const Scenario& scenario) {
    for (const std::string& heading : detailHeadings(scenario))
        if (jobs.findColumn(heading) < 0)
            jobs.columns.push_back(detailColumn(heading));
    jobs.ownColumn = detailColumn;
}

Sheet jobDetailSheet(const Scenario& scenario, const SheetScope& scope) {
    using List = ListSheet<JobDetail, detailsOf>;
    List list(scenario, {"Details", "detail", "Your own columns for the work lists, such as the customer.",
                         Sheet::Owner::Job, scope});
    // A new row takes a heading that other jobs have and this one lacks.
    list.sheet.add = [](Scenario& target, const Place& owner) {
        std::vector<std::string> headings = detailHeadings(target);
        headings.push_back(headings.empty() ? "Customer" : idForCopy(headings, "Detail"));
        const auto lacking = std::ranges::find_if(headings, [&](const std::string& heading) {
            return !hasHeading(detailsOf(target, owner), heading);
        });
        return List::append(target, owner, {*lacking, ""});
    };
    list.sheet.duplicate = [add = list.sheet.add](Scenario& target, const SheetRow& row) {
        const SheetRow copy = add(target, row.owner);
        List::at(target, copy).second = List::at(target, row).second;
        return copy;
    };
    list.sheet.columns.push_back(
        {.label = "Heading",
         .help = "The same heading in several jobs makes one column.",
         .read = [](const Scenario& source, const SheetRow& row) { return List::at(source, row).first; },
         .write =
             [](Scenario& target, const SheetRow& row, std::string_view text) {
                 if (text.empty())
                     throw InputError("a detail needs a heading");
                 if (text != List::at(target, row).first && hasHeading(detailsOf(target, row.owner), text))
                     throw InputError(fmt::format("the job already has a detail {}", excerpt(text)));
                 List::at(target, row).first = text;
             },
         .choices = [](const Scenario& source, const SheetRow&) { return detailHeadings(source); }});
    list.field({"Value", "Any text."}, &JobDetail::second);
    return std::move(list.sheet);
}

} // namespace switchyard
