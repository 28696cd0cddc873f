#include "core/io/work_lists.hpp"

#include "core/io/html_page.hpp"
#include "core/io/listed_schedule.hpp"
#include "core/io/markup.hpp"
#include "core/io/table_builder.hpp"
#include "core/io/table_text.hpp"
#include "core/io/xlsx.hpp"
#include "core/model/error.hpp"
#include "core/model/time_format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

TableCell unlessZero(Decimal number) {
    return number == 0 ? TableCell() : number;
}

/// "2 × Crew, Crane"
std::string partnersOf(const ListedOperation& operation, const Processor& own) {
    std::vector<std::string> partners;
    for (const std::string& id : operation.mode().on)
        if (const int units = operation.unitsOn(id); id != own.id)
            partners.push_back(units == 1 ? id : fmt::format("{} × {}", units, id));
    return fmt::to_string(fmt::join(partners, ", "));
}

Table processorList(const ListedSchedule& listed, int number) {
    const Scenario& scenario = listed.scenario();
    const Processor& processor = scenario.processors[number];
    const std::vector<ListedVisit>& visits = listed.visits(number);
    TableBuilder table(processor.notes.name.empty()
                           ? processor.id
                           : fmt::format("{} ({})", processor.id, processor.notes.name),
                       scenario, visits);
    using Row = const ListedVisit&;
    table.add("no.", [&](Row it) { return Decimal(&it - visits.data() + 1); });
    table.addMoment("start", [](Row it) { return it.listed->row->start; });
    table.addMoment("end", [](Row it) { return it.listed->row->end; });
    table.add("job", [](Row it) { return it.listed->job->id; });
    if (visits.empty())
        return table.build();
    table.add("job name", [](Row it) { return it.listed->job->notes.name; });
    if (scenario.cycles.count > 1)
        table.add("cycle", [](Row it) { return Decimal(it.listed->row->cycle); });
    table.add("operation", [](Row it) { return it.listed->operation->id; });
    table.add("operation name", [](Row it) { return it.listed->operation->notes.name; });
    table.add("family", [](Row it) { return it.listed->operation->family.value_or(""); });
    table.addLength("setup before", [](Row it) { return unlessZero(it.setup); });
    table.addLength("work", [](Row it) { return it.listed->work; });
    table.addLength("paused", [](Row it) { return unlessZero(it.listed->paused()); });
    if (processor.capacity > 1)
        table.add("units", [](Row it) { return Decimal(it.units); });
    table.add("with", [&](Row it) { return partnersOf(*it.listed, processor); });
    table.addOwnColumns(listed.ownHeadings(), [](Row it) { return it.listed->job; });
    return withoutEmptyColumns(table.build());
}

Table orderList(const ListedSchedule& listed) {
    TableBuilder table("Orders", listed.scenario(), listed.instances());
    using Row = const ListedInstance&;
    table.add("job", [](Row it) { return it.job->id; });
    table.add("job name", [](Row it) { return it.job->notes.name; });
    if (listed.scenario().cycles.count > 1)
        table.add("cycle", [](Row it) { return Decimal(it.cycle); });
    table.addOwnColumns(listed.ownHeadings(), [](Row it) { return it.job; });
    if (std::ranges::any_of(listed.instances(), [](Row it) { return it.release != 0; }))
        table.addMoment("release", [](Row it) { return it.release; });
    table.addMoment("start", [](Row it) { return it.start; });
    table.addMoment("completion", [](Row it) { return it.completion; });
    table.addMoment("due", [](Row it) { return cellOf(it.due); });
    table.addMoment("deadline", [](Row it) { return cellOf(it.deadline); });
    table.addLength("lateness", [](Row it) { return it.due ? it.completion - *it.due : TableCell(); });
    table.add("status", [](Row it) {
        return std::string(!it.due ? "" : it.completion > *it.due ? "late" : "on time");
    });
    return withoutEmptyColumns(table.build());
}

} // namespace

WorkLists workListsOf(const Scenario& scenario, const Schedule& schedule) {
    if (schedule.operations.empty())
        throw InputError("there is no schedule to make work lists of");
    const ListedSchedule listed(scenario, schedule);
    WorkLists lists{scenario.notes.name.empty() ? "Work lists" : "Work lists: " + scenario.notes.name};
    if (!scenario.start && !scenario.timeUnit.empty())
        lists.unitNote = "Times in " + durationUnit(scenario.timeUnit);
    for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
        lists.tables.push_back(processorList(listed, processor));
    lists.tables.push_back(orderList(listed));
    return lists;
}

std::string writeWorkListsXlsx(const Scenario& scenario, const Schedule& schedule) {
    return writeXlsx(workListsOf(scenario, schedule).tables);
}

std::string writeWorkListsHtml(const Scenario& scenario, const Schedule& schedule) {
    const WorkLists lists = workListsOf(scenario, schedule);
    const std::string unitNote =
        lists.unitNote.empty() ? "" : "<p>" + escapedMarkup(lists.unitNote) + "</p>\n";
    std::vector<std::string> links;
    std::string sections;
    for (const Table& table : lists.tables) {
        const std::string title = escapedMarkup(table.title);
        links.push_back(fmt::format(R"(<a href="#list-{}">{}</a>)", links.size() + 1, title));
        sections +=
            fmt::format("<section id=\"list-{}\">\n<h2>{}</h2>\n{}</section>\n", links.size(), title,
                        table.rows.empty() ? "<p>No work is planned.</p>\n" : tableHtml(table) + unitNote);
    }
    return htmlPage(lists.title, fmt::format("<nav>{}</nav>\n{}", fmt::join(links, " · "), sections));
}

} // namespace switchyard
