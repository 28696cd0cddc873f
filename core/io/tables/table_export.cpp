#include "core/io/tables/table_export.hpp"

#include "core/io/export_losses.hpp"
#include "core/io/tables/table_import.hpp"
#include "core/io/xlsx.hpp"
#include "core/model/time_format.hpp"
#include "core/model/time_words.hpp"
#include "core/model/weekly_hours.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

class WorkbookTables {
public:
    explicit WorkbookTables(const Scenario& scenario) : scenario_(scenario), times_(scenario) {
        if (times_.unitSeconds() != 0)
            unit_ = fmt::format(" ({})", durationUnit(scenario.timeUnit));
    }

    std::vector<Table> all() const {
        std::vector<Table> tables{orders(), operations(), processors(), changeovers(), closures()};
        std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
        return tables;
    }

private:
    Table table(std::string title, std::vector<std::string> headings) const {
        return {.title = std::move(title),
                .headings = std::move(headings),
                .timeUnit = scenario_.timeUnit,
                .start = scenario_.start};
    }

    /// A column of midnights is written as whole days, of which an end is the day before.
    void markMoments(Table& table, std::size_t column, bool areEnds) const {
        if (!scenario_.start) {
            table.headings[column] += unit_;
            return;
        }
        table.momentColumns.insert(column);
        const auto isMidnight = [&](const std::vector<TableCell>& row) {
            const auto* time = std::get_if<Decimal>(&row[column]);
            return time == nullptr ||
                   times_.dateTimeAt(time->toDouble()).value_or(DateTime{1}).seconds % 86'400 == 0;
        };
        if (!std::ranges::all_of(table.rows, isMidnight))
            return;
        table.dayColumns.insert(column);
        for (std::vector<TableCell>& row : table.rows)
            if (auto* time = std::get_if<Decimal>(&row[column]); time != nullptr && areEnds)
                *time = *time - times_.fromSeconds(86'400);
    }

    Table orders() const {
        Table orders = table("Orders", {"Job", "Release", "Due", "Deadline", "Weight"});
        const std::size_t fixed = orders.headings.size();
        for (const Job& job : scenario_.jobs) {
            const auto cell = [](const std::optional<PerCycle>& time) {
                return time ? TableCell(time->at(0)) : TableCell();
            };
            orders.rows.push_back(
                {job.id, job.release.at(0), cell(job.due), cell(job.deadline), job.weight.at(0)});
            for (const auto& [heading, text] : job.columns) {
                const std::size_t column =
                    std::find(orders.headings.begin() + fixed, orders.headings.end(), heading) -
                    orders.headings.begin();
                if (column == orders.headings.size())
                    orders.headings.push_back(heading);
                orders.rows.back().resize(std::max(column + 1, orders.rows.back().size()));
                orders.rows.back()[column] = text;
            }
        }
        for (std::vector<TableCell>& row : orders.rows)
            row.resize(orders.headings.size());
        for (const std::size_t column : {1, 2, 3})
            markMoments(orders, column, column > 1);
        return orders;
    }

    Table operations() const {
        Table operations = table(
            "Operations", {"Job", "Step", "Operation", "Work centre", "Total duration" + unit_, "Family"});
        for (const Job& job : scenario_.jobs)
            for (int step = 0; const Operation& operation : job.operations) {
                step += 10;
                for (const Mode& mode : operation.modes) {
                    std::vector<std::string> names;
                    for (const std::string& id : mode.on) {
                        const int units = operation.demandIn(mode).of(id);
                        names.push_back(units == 1 ? id : fmt::format("{} × {}", units, id));
                    }
                    operations.rows.push_back({job.id, Decimal(step), operation.id,
                                               fmt::to_string(fmt::join(names, " + ")), mode.duration.at(0),
                                               operation.family.value_or("")});
                }
            }
        return operations;
    }

    const Calendar* calendarOf(const Processor& processor) const {
        return processor.calendar ? &scenario_.calendars[indexOf(scenario_.calendars, *processor.calendar)]
                                  : nullptr;
    }

    Table processors() const {
        Table processors = table("Work centres", {"Work centre", "Capacity", "Working hours"});
        for (const Processor& processor : scenario_.processors) {
            const Calendar* calendar = calendarOf(processor);
            const auto hours =
                calendar != nullptr && calendar->period ? weeklyHoursOf(*calendar, times_) : std::nullopt;
            processors.rows.push_back(
                {processor.id, Decimal(processor.capacity), hours ? showWeeklyHours(*hours) : ""});
        }
        return processors;
    }

    Table changeovers() const {
        Table changeovers = table("Changeovers", {"Work centre", "From", "To", "Time" + unit_});
        for (const Processor& processor : scenario_.processors)
            for (const auto& [before, row] : processor.setup)
                for (const auto& [after, time] : row)
                    changeovers.rows.push_back({processor.id, before, after, time});
        return changeovers;
    }

    Table closures() const {
        Table closures = table("Closed", {"Work centre", "From", "To"});
        for (const Processor& processor : scenario_.processors)
            if (const Calendar* calendar = calendarOf(processor))
                for (const Interval& window : calendar->closed)
                    closures.rows.push_back({processor.id, window.from, window.to});
        markMoments(closures, 1, false);
        markMoments(closures, 2, true);
        return closures;
    }

    const Scenario& scenario_;
    TimeDisplay times_;
    std::string unit_; ///< For a heading.
};

void listPlantLosses(const Scenario& scenario, LossList& losses) {
    std::set<std::string_view> withCalendar;
    for (const Processor& processor : scenario.processors) {
        losses.addIf(!processor.setup.empty() && !processor.setupBetweenNeighbours,
                     "setups between more than neighbours");
        losses.addIf(processor.initialFamily.has_value(), "initial families");
        if (!processor.calendar)
            continue;
        withCalendar.insert(processor.id);
        const Calendar& calendar = scenario.calendars[indexOf(scenario.calendars, *processor.calendar)];
        losses.addIf(!weeklyHoursOf(calendar, TimeDisplay(scenario)), "calendars that are no weekly hours");
        losses.addIf(!calendar.extra.empty(), "overtime");
    }
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations) {
            losses.addIf(operation.maxWait.has_value(), "limits on waiting");
            for (const Mode& mode : operation.modes)
                for (const std::string& id : mode.on)
                    losses.addIf(!operation.pausable && withCalendar.contains(id),
                                 "operations that must not pause");
        }
}

/// A name such as "*" or "A + B" may mean something else in a table.
bool readsBackAlike(const Scenario& scenario, const std::string& workbook) {
    const auto outline = [](const Scenario& it) {
        std::vector<std::string> parts;
        for (const Job& job : it.jobs)
            for (const Operation& operation : job.operations)
                for (const Mode& mode : operation.modes)
                    parts.push_back(
                        composedText(fmt::format("{}/{}/{}", job.id, operation.id, fmt::join(mode.on, "/"))));
        return parts;
    };
    return outline(importTables(workbook, {}).scenario) == outline(scenario);
}

} // namespace

std::string writeScenarioWorkbook(const Scenario& scenario) {
    LossList losses = lossesInAnyTable(scenario);
    listPlantLosses(scenario, losses);
    losses.requireNone("xlsx");
    std::string workbook = writeXlsx(WorkbookTables(scenario).all());
    losses.addIf(!readsBackAlike(scenario, workbook), "names, of which some would be read as others");
    losses.requireNone("xlsx");
    return workbook;
}

std::string writeTemplateWorkbook() {
    // The week after this one, so that the example makes a sensible plan whenever it is opened.
    const auto today = std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now());
    const DateTime monday =
        dateTimeOf(today + (std::chrono::Monday - std::chrono::weekday(today + std::chrono::days(1))) +
                   std::chrono::days(1));
    const auto n = [](int number) { return TableCell(Decimal(number)); };
    std::array<Table, 5> tables{
        Table{
            .title = "Orders",
            .headings = {"Order", "Product", "Quantity", "Release date", "Due date", "Priority", "Customer"},
            .rows = {{"1001", "Shaft", n(40), n(0), n(1), "High", "Harbour Pumps"},
                     {"1002", "Flange", n(60), n(0), n(2), "Normal", "Stock"},
                     {"1003", "Shaft", n(25), n(1), n(3), "Low", "Stock"}},
            .momentColumns = {3, 4}},
        Table{
            .title = "Routings",
            .headings = {"Product", "Step", "Operation", "Work centre", "Setup (min)", "Time per unit (min)"},
            .rows = {{"Shaft", n(10), "Turn", "Lathe 1, Lathe 2", n(20), n(6)},
                     {"Shaft", n(20), "Paint", "Booth", n(0), n(2)},
                     {"Flange", n(10), "Turn", "Lathe 2", n(15), n(4)},
                     {"Flange", n(20), "Drill", "Drills", n(10), n(3)},
                     {"Flange", n(30), "Paint", "Booth", n(0), n(1)}}},
        Table{.title = "Work centres",
              .headings = {"Work centre", "Capacity", "Working hours"},
              .rows = {{"Lathe 1", n(1), "Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00"},
                       {"Lathe 2", n(1), "Mon-Fri 06:00-14:00"},
                       {"Drills", n(2), "Mon-Fri 06:00-14:00"},
                       {"Booth", n(1), "Mon-Fri 08:00-16:00"}}},
        Table{.title = "Changeovers",
              .headings = {"Work centre", "From", "To", "Time (min)"},
              .rows = {{"Booth", "Shaft", "Flange", n(30)}, {"Booth", "Flange", "Shaft", n(20)}}},
        Table{.title = "Closed",
              .headings = {"Work centre", "From", "To"},
              .rows = {{"Lathe 2", n(2), n(2)}},
              .momentColumns = {1, 2}}};
    for (Table& table : tables) {
        table.timeUnit = "d";
        table.start = monday;
        table.dayColumns = table.momentColumns;
    }
    return writeXlsx(tables);
}

} // namespace switchyard
