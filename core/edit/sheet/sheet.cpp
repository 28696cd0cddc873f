#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {

int Sheet::findColumn(std::string_view label) const {
    const auto found = std::ranges::find(columns, lowerCase(label),
                                         [](const SheetColumn& column) { return lowerCase(column.label); });
    return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
}

Sheet makeSheet(SheetKind kind, const Scenario& scenario, const std::optional<Place>& scope) {
    static constexpr std::array makers{
        processorSheet,      jobSheet,     operationSheet, modeSheet,     routeSheet,
        forbiddenRouteSheet, costSheet,    linkSheet,      setupSheet,    downtimeSheet,
        sameOrderSheet,      generalSheet, objectiveSheet, calendarSheet, jobDetailSheet};
    static_assert(makers.size() == sheetKindCount);
    return makers[static_cast<std::size_t>(kind)](scenario, scope);
}

std::vector<Place> ownersOf(const Sheet& sheet, const Scenario& scenario) {
    if (sheet.scope || sheet.owner == Sheet::Owner::Scenario)
        return {sheet.scope.value_or(Place{})};
    std::vector<Place> owners;
    if (sheet.owner == Sheet::Owner::Processor) {
        for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
            owners.push_back({.processor = processor});
        return owners;
    }
    for (int job = 0; job < std::ssize(scenario.jobs); ++job) {
        if (sheet.owner == Sheet::Owner::Job)
            owners.push_back({.job = job});
        else
            for (int operation = 0; operation < std::ssize(scenario.jobs[job].operations); ++operation)
                owners.push_back({.job = job, .operation = operation});
    }
    return owners;
}

void addOwnerColumns(Sheet& sheet) {
    if (sheet.scope || sheet.owner == Sheet::Owner::Scenario)
        return;
    const auto add = [&](const std::string& label, auto listOf, int Place::*member) {
        sheet.columns.push_back(
            {.label = label,
             .help = fmt::format("The {} that this row belongs to.", lowerCase(label)),
             .kind = SheetColumn::Kind::Owner,
             .read = [=](const Scenario& s,
                         const SheetRow& row) { return listOf(s, row)[row.owner.*member].id; },
             .choices = [=](const Scenario& s, const SheetRow& row) { return idsOf(listOf(s, row)); }});
    };
    if (sheet.owner == Sheet::Owner::Processor)
        add(
            "Processor", [](const Scenario& s, const SheetRow&) -> auto& { return s.processors; },
            &Place::processor);
    else
        add(
            "Job", [](const Scenario& s, const SheetRow&) -> auto& { return s.jobs; }, &Place::job);
    if (sheet.owner == Sheet::Owner::Operation)
        add(
            "Operation",
            [](const Scenario& s, const SheetRow& row) -> auto& { return s.jobs[row.owner.job].operations; },
            &Place::operation);
}

std::vector<IndicesOfOwner> groupByOwner(std::span<const SheetRow> rows) {
    std::vector<IndicesOfOwner> groups;
    std::map<std::tuple<int, int, int>, std::size_t> groupOf;
    for (const auto& [owner, index] : rows) {
        const auto [entry, isNew] =
            groupOf.try_emplace({owner.processor, owner.job, owner.operation}, groups.size());
        if (isNew)
            groups.push_back({owner});
        groups[entry->second].indices.push_back(index);
    }
    return groups;
}

int readChoice(std::string_view text, const std::vector<std::string>& choices) {
    const auto found = std::ranges::find(choices, lowerCase(text), lowerCase);
    if (found == choices.end() && !text.empty())
        throw InputError(fmt::format("{} is none of: {}", excerpt(text), fmt::join(choices, ", ")));
    return text.empty() ? 0 : static_cast<int>(found - choices.begin());
}

decltype(SheetColumn::choices) fixedChoices(std::vector<std::string> choices) {
    return [choices = std::move(choices)](const Scenario&, const SheetRow&) { return choices; };
}

} // namespace switchyard
