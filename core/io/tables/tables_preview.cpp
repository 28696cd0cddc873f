#include "core/io/tables/tables_preview.hpp"

#include "core/io/text.hpp"
#include "core/model/time_words.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {

std::vector<const CsvRow*> previewedRows(const SourceTable& table, int near) {
    constexpr std::size_t firstCount = 200;
    constexpr int margin = 3;
    std::vector<const CsvRow*> rows;
    for (const CsvRow& row : table.rows)
        if (rows.size() < firstCount || std::abs(row.number - near) <= margin)
            rows.push_back(&row);
    return rows;
}

int nearestFilledRow(const SourceTable& table, int number, bool downwards) {
    const auto next = std::ranges::lower_bound(table.rows, number, {}, &CsvRow::number);
    if (next != table.rows.end() && (downwards || next->number == number))
        return next->number;
    return next == table.rows.begin() ? 0 : std::prev(next)->number;
}

void chooseTableColumn(ImportOptions& options, const PlanTable& table, int column, TableField field) {
    const TableLayout& layout = table.layout;
    // By its heading where that is clear, since next week's export may have its columns elsewhere.
    std::string name(layout.header.cell(column));
    if (name.empty() || layout.findColumn(name) != column)
        name = std::to_string(column + 1);
    const auto isReplaced = [&](const auto& choice) {
        return choice.second.empty() ? choice.first == namesOf(field).name
                                     : layout.findColumn(choice.second) == column;
    };
    auto& choices = options.tables.bySheet[table.source->name].columns;
    std::erase_if(choices, isReplaced);
    std::erase_if(options.csv.columns,
                  [&](const auto& choice) { return table.sheet.empty() && isReplaced(choice); });
    choices.emplace_back(namesOf(field).name, name);
}

void proposeObjective(Imported& imported) {
    if (std::ranges::none_of(imported.scenario.jobs, [](const Job& job) { return job.due.has_value(); }))
        return;
    imported.scenario.objective = {{Term::Tardiness, 1}};
    imported.remarks.clear();
    for (ImportNote& note : std::exchange(imported.notes, {}))
        if (!note.remedy || note.remedy->option != ImportOption::Objective)
            imported.remark(std::move(note));
}

std::string summaryOfImport(const Scenario& scenario, bool isOfOrders) {
    const auto counted = [](std::size_t count, const char* noun) {
        return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
    };
    std::size_t operations = 0;
    for (const Job& job : scenario.jobs)
        operations += job.operations.size();
    std::string text =
        fmt::format("{}, {}, {}", counted(scenario.jobs.size(), isOfOrders ? "order" : "job"),
                    counted(operations, "operation"),
                    counted(scenario.processors.size(), isOfOrders ? "work centre" : "processor"));
    if (scenario.start) {
        const std::tm day = fmt::gmtime(static_cast<std::time_t>(scenario.start->seconds));
        text += fmt::format(", from {} {} {:%B} {}", weekdayName(dayOf(*scenario.start)), day.tm_mday, day,
                            day.tm_year + 1900);
    }
    return text;
}

} // namespace switchyard
