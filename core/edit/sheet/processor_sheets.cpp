#include "core/edit/names.hpp"
#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/io/text.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

#include <memory>

namespace switchyard {
namespace {

constexpr auto processorsOf = [](auto& scenario, const Place&) -> auto& {
    return scenario.processors;
};
constexpr auto groupsOf = [](auto& scenario, const Place&) -> auto& {
    return scenario.sameOrder;
};
constexpr auto windowsOf = [](auto& scenario, const Place& owner) -> auto& {
    return scenario.processors[owner.processor].unavailable;
};

/// By processor id, the families of the operations that can use it and those in its setup table.
std::map<std::string, std::set<std::string>> familiesByProcessor(const Scenario& scenario) {
    std::map<std::string, std::set<std::string>> families;
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                for (const std::string& processor : mode.on)
                    if (operation.family)
                        families[processor].insert(*operation.family);
    for (const Processor& processor : scenario.processors) {
        if (processor.initialFamily)
            families[processor.id].insert(*processor.initialFamily);
        for (const auto& [before, times] : processor.setup) {
            families[processor.id].insert(before);
            for (const auto& entry : times)
                families[processor.id].insert(entry.first);
        }
    }
    return families;
}

/// The index of a row of setups is a position in this list.
using FamilyList = std::shared_ptr<const std::vector<std::string>>;

constexpr std::string_view setupCorner = "From \\ to";

void setSetupTime(Scenario& scenario, int index, const std::string& before, const std::string& after,
                  std::string_view text) {
    Processor& processor = scenario.processors[index];
    if (!text.empty())
        return TimeCell(scenario, TimeKind::Length).read(text, processor.setup[before][after]);
    processor.setup[before].erase(after);
    if (processor.setup[before].empty())
        processor.setup.erase(before);
}

/// Takes a matrix whose first line and first column name the families, which may be new ones.
/// Without a scope, a column of processors comes before them.
bool takeSetupMatrix(Scenario& scenario, const CellGrid& block, const SheetScope& scope) {
    const std::size_t corner = scope ? 0 : 1;
    if (block.size() < 2 || block[0].size() < corner + 2 || block[1].size() <= corner)
        return false;
    const bool hasNames = trimmed(block[0][corner]).empty() && !trimmed(block[1][corner]).empty() &&
                          !Decimal::tryParse(trimmed(block[1][0])) && !readLength(trimmed(block[1][0]));
    if (trimmed(block[0][corner]) != setupCorner && !hasNames)
        return false;
    for (std::size_t line = 1; line < block.size(); ++line) {
        const auto cell = [&](std::size_t row, std::size_t column) {
            return column < block[row].size() ? std::string(trimmed(block[row][column])) : std::string();
        };
        try {
            const int processor =
                scope ? scope->processor : requireId(scenario.processors, cell(line, 0), "processor");
            for (std::size_t column = corner + 1; column < block[line].size(); ++column) {
                if ((cell(line, corner).empty() || cell(0, column).empty()) && !cell(line, column).empty())
                    throw InputError("a time needs a family at the left and one above");
                setSetupTime(scenario, processor, cell(line, corner), cell(0, column), cell(line, column));
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("pasted line {}: {}", line + 1, error.what()));
        }
    }
    return true;
}

SheetColumn setupColumn(const FamilyList& families, const std::string& after) {
    const auto read = [=](const Scenario& scenario, const SheetRow& row) {
        const auto& setup = scenario.processors[row.owner.processor].setup;
        const auto times = setup.find((*families)[row.index]);
        return times != setup.end() && times->second.contains(after)
                   ? TimeCell(scenario, TimeKind::Length).show(times->second.at(after))
                   : "";
    };
    const auto write = [=](Scenario& scenario, const SheetRow& row, std::string_view text) {
        setSetupTime(scenario, row.owner.processor, (*families)[row.index], after, text);
    };
    return {after, "The setup time before an operation of this family.", SheetColumn::Kind::Number, "0", read,
            write};
}

void addProcessorColumns(ListSheet<Processor, processorsOf>& list) {
    using Kind = SheetColumn::Kind;
    list.field({"Calendar", "Its shifts and holidays.", Kind::Text, "always open"}, &Processor::calendar)
        .choices = [](const Scenario& scenario, const SheetRow&) { return idsOf(scenario.calendars); };
    list.field({"Capacity", "How many units it has: operators, identical machines, places in a buffer.",
                Kind::Number},
               &Processor::capacity);
    static const std::vector<std::string> reaches{"all", "neighbours"};
    list.column(
        {.label = "Setups between",
         .help = "All: a setup holds between any two operations, like a headway. Neighbours: only the "
                 "operation just before counts, like a changeover.",
         .kind = Kind::Choice,
         .choices = fixedChoices(reaches)},
        [](const Processor& processor) { return reaches[processor.setupBetweenNeighbours ? 1 : 0]; },
        [](Processor& processor, std::string_view text) {
            processor.setupBetweenNeighbours = readChoice(text, reaches) == 1;
        });
    list.field({"Initial family", "The family that it is set up for at the start.", Kind::Text, "none"},
               &Processor::initialFamily)
        .choices = familyChoices;
}

} // namespace

std::vector<std::string> familyChoices(const Scenario& scenario, const SheetRow&) {
    std::set<std::string> families;
    for (auto& [processor, own] : familiesByProcessor(scenario))
        families.merge(own);
    return {families.begin(), families.end()};
}

Sheet processorSheet(const Scenario& scenario, const SheetScope&) {
    ListSheet<Processor, processorsOf> list(
        scenario,
        {"Processors", "processor", "Machines, tracks, vehicles, crews: whatever jobs have to share."});
    list.rowsAreParts(&Place::processor);
    list.sheet.add = [](Scenario& target, const Place&) { return SheetRow{{}, addProcessor(target)}; };
    list.id("Processor", [](Scenario& target, const SheetRow& row, std::string_view text) {
        renameProcessor(target, row.index, std::string(text));
    });
    static const std::vector<std::string> orders{"free", "listed"};
    list.column(
        {.label = "Order",
         .help = "Free: the solver chooses. Listed: it serves jobs by cycle, then as they are listed, like a "
                 "stack.",
         .kind = SheetColumn::Kind::Choice,
         .choices = fixedChoices(orders)},
        [](const Processor& processor) { return orders[processor.listedOrder ? 1 : 0]; },
        [](Processor& processor, std::string_view text) {
            processor.listedOrder = readChoice(text, orders) == 1;
        });
    addProcessorColumns(list);
    list.notes();
    return std::move(list.sheet);
}

Sheet setupSheet(const Scenario& scenario, const SheetScope& scope) {
    Sheet sheet{"Setups", "setup",
                "The time from an operation of the row's family to one of the column's. Rows appear for the "
                "families that you give to operations.",
                Sheet::Owner::Processor, scope};
    auto byProcessor = familiesByProcessor(scenario);
    const std::vector<Place> owners = ownersOf(sheet, scenario);
    std::set<std::string> all;
    for (const Place& owner : owners)
        all.merge(std::set(byProcessor[scenario.processors[owner.processor].id]));
    const auto families = std::make_shared<const std::vector<std::string>>(all.begin(), all.end());
    for (const Place& owner : owners)
        for (const std::string& family : byProcessor[scenario.processors[owner.processor].id])
            sheet.rows.push_back(
                {owner, static_cast<int>(std::ranges::lower_bound(*families, family) - families->begin())});
    addOwnerColumns(sheet);
    sheet.columns.push_back(
        {.label = std::string(setupCorner),
         .help = "The family of the earlier operation.",
         .kind = SheetColumn::Kind::Id,
         .read = [families](const Scenario&, const SheetRow& row) { return (*families)[row.index]; }});
    for (const std::string& family : *families)
        sheet.columns.push_back(setupColumn(families, family));
    sheet.place = [](const SheetRow& row) { return row.owner; };
    sheet.takeBlock = [scope](Scenario& target, const CellGrid& block) {
        return takeSetupMatrix(target, block, scope);
    };
    return sheet;
}

Sheet downtimeSheet(const Scenario& scenario, const SheetScope& scope) {
    ListSheet<Interval, windowsOf> list(scenario,
                                        {"Unavailable", "window",
                                         "Times at which a processor must be empty, such as for maintenance.",
                                         Sheet::Owner::Processor, scope});
    list.sheet.add = [](Scenario& target, const Place& owner) {
        const std::vector<Interval>& windows = windowsOf(target, owner);
        const Decimal from =
            windows.empty() ? Decimal(0) : std::min<Decimal>(windows.back().to + 1, Decimal::limit - 1);
        return decltype(list)::append(target, owner, {from, from + 1});
    };
    addTimeColumn(list, {"From", "Operations must have left by this time. It is absolute."}, TimeKind::Moment,
                  &Interval::from);
    addTimeColumn(list, {"To", "Operations may start again at this time. It is absolute."}, TimeKind::Moment,
                  &Interval::to);
    return std::move(list.sheet);
}

Sheet sameOrderSheet(const Scenario& scenario, const SheetScope&) {
    using Group = std::vector<std::string>;
    ListSheet<Group, groupsOf> list(
        scenario,
        {"Same order", "same-order group", "Groups of processors on which jobs cannot overtake each other."});
    list.rowsAreParts(&Place::sameOrder);
    list.sheet.add = [](Scenario& target, const Place& owner) {
        return decltype(list)::append(target, owner, idsOf(target.processors));
    };
    list.column(
        {"Processors", "Wherever two jobs meet on these processors, the same one goes first: M1, M2, M3."},
        [](const Group& group) { return plainList.show(group); },
        [](Group& group, std::string_view text) { group = plainList.read(text); });
    return std::move(list.sheet);
}

} // namespace switchyard
