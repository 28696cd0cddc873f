#include "core/edit/crews.hpp"
#include "core/edit/names.hpp"
#include "core/edit/sheet/by_processor.hpp"
#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

constexpr auto operationsOf = [](auto& scenario, const Place& owner) -> auto& {
    return scenario.jobs[owner.job].operations;
};
constexpr auto modesOf = [](auto& scenario, const Place& owner) -> auto& {
    return operationsOf(scenario, owner)[owner.operation].modes;
};
constexpr auto costsOf = [](auto& scenario, const Place& owner) -> auto& {
    return operationsOf(scenario, owner)[owner.operation].costs;
};

using OperationList = ListSheet<Operation, operationsOf>;

template <class Show>
std::string showModes(const Operation& operation, Show show) {
    std::string text;
    for (const Mode& mode : operation.modes)
        text += (&mode == &operation.modes.front() ? "" : " | ") + show(mode);
    return text;
}

void readProcessorsOfModes(Operation& operation, std::string_view text) {
    std::vector<Mode> modes;
    for (const std::string_view piece : splitOutsideQuotes(text, "|")) {
        // A mode keeps its duration wherever it moves in the list.
        const std::vector<std::string> on = heldList.read(piece);
        auto old = std::ranges::find(operation.modes, on, &Mode::on);
        if (modes.size() < operation.modes.size() &&
            (old == operation.modes.end() || operation.modes[modes.size()].on == on))
            old = operation.modes.begin() + std::ssize(modes);
        modes.push_back(
            old != operation.modes.end() ? *old : Mode{.duration = modes.empty() ? 1 : modes[0].duration});
        modes.back().on = on;
    }
    operation.modes = std::move(modes);
    dropUnusedClearTimes(operation);
}

void readDurationsOfModes(const Scenario& scenario, Operation& operation, std::string_view text) {
    const std::vector<std::string_view> pieces = splitOutsideQuotes(text, "|");
    if (operation.modes.empty())
        operation.modes.emplace_back();
    if (pieces.size() != 1 && pieces.size() != operation.modes.size())
        throw InputError(
            fmt::format("there are {} durations, but the operation has {} choice(s) of processor",
                        pieces.size(), operation.modes.size()));
    for (std::size_t mode = 0; mode < operation.modes.size(); ++mode)
        TimeCell(scenario, TimeKind::Length)
            .read(text.empty() ? "0" : pieces[mode % pieces.size()], operation.modes[mode].duration);
}

std::string showDurationsOfModes(const Scenario& scenario, const Operation& operation) {
    const TimeCell cell(scenario, TimeKind::Length);
    return showModes(operation, [&](const Mode& mode) { return cell.show(mode.duration); });
}

/// An operation's first processor brings the crew and the pauses that are the rule there.
void typeProcessors(Scenario& scenario, const SheetRow& row, std::string_view text) {
    Operation& operation = OperationList::at(scenario, row);
    const bool hadNone =
        std::ranges::all_of(operation.modes, [](const Mode& mode) { return mode.on.empty(); });
    readProcessorsOfModes(operation, text);
    for (int mode = 0; hadNone && mode < std::ssize(operation.modes); ++mode)
        workAsOthersDo(scenario, {.job = row.owner.job, .operation = row.index}, mode);
}

void readOperationDemand(const Scenario& scenario, Operation& operation, std::string_view text) {
    std::vector<std::string> held;
    for (const Mode& mode : operation.modes)
        if (!mode.demand)
            held.insert(held.end(), mode.on.begin(), mode.on.end());
    operation.demand = readDemand(scenario, held, text);
}

void writeNext(Scenario& scenario, const SheetRow& row, std::string_view text) {
    Job& job = scenario.jobs[row.owner.job];
    if (job.routeKind == RouteKind::Listed && !text.empty())
        job.routeKind = RouteKind::Graph;
    if (job.routeKind != RouteKind::Graph && !text.empty())
        throw InputError(fmt::format("job {}: first set its routes to 'graph'", job.id));
    job.operations[row.index].next = plainList.read(text);
}

void handOverOperation(Scenario& scenario, const SheetRow& old, const SheetRow& copy) {
    const auto nameOf = [&](const SheetRow& row) {
        return OperationRef{scenario.jobs[row.owner.job].id, OperationList::at(scenario, row).id};
    };
    for (Link& link : scenario.links)
        for (OperationRef* end : {&link.from, &link.to})
            if (*end == nameOf(old))
                *end = nameOf(copy);
    const Operation& original = OperationList::at(scenario, old);
    Operation& moved = OperationList::at(scenario, copy);
    moved.costs = original.costs;
    for (std::size_t mode = 0; mode < std::min(moved.modes.size(), original.modes.size()); ++mode)
        if (moved.modes[mode].on == original.modes[mode].on)
            moved.modes[mode].demand = original.modes[mode].demand;
}

void addProcessorsOf(Scenario& scenario, const Mode& mode) {
    for (const std::string& id : mode.on)
        if (!id.empty() && indexOf(scenario.processors, id) < 0)
            scenario.processors.push_back({.id = id});
}

std::vector<std::string> processorChoices(const Scenario& scenario, const SheetRow&) {
    std::vector<std::string> choices;
    for (const Processor& processor : scenario.processors)
        choices.push_back(heldList.show({processor.id}));
    return choices;
}

void addModeColumns(OperationList& list) {
    list.column(
            {.label = "Processor",
             .help = "M1 + Tool holds both at once; M1 | M2 lets the solver choose. With none it is a pure "
                     "delay.",
             .placeholder = "(delay)",
             .choices = processorChoices},
            [](const Operation& operation) {
                return showModes(operation, [](const Mode& mode) { return heldList.show(mode.on); });
            },
            readProcessorsOfModes)
        .type = typeProcessors;
    addScenarioColumn(list,
                      {"Duration",
                       "With a time unit, also as 2h 30m. Write 3; 4 for a value per cycle, and 3 | 5 for "
                       "one per choice of processor.",
                       SheetColumn::Kind::Number},
                      showDurationsOfModes, readDurationsOfModes);
}

void addPlantColumns(OperationList& list) {
    list.field(
        {"Pausable",
         "Its work stops when a shift ends, and goes on in the next. Otherwise it must fit into one shift.",
         SheetColumn::Kind::Switch},
        &Operation::pausable);
    addScenarioColumn(
        list,
        {"Demand", "How many units it takes of a processor that has several: 2, or Crew: 2; Oven: 3.",
         SheetColumn::Kind::Number},
        [](const Scenario&, const Operation& operation) { return showDemand(operation.demand); },
        readOperationDemand);
    addTimeColumn(
        list,
        {.label = "Longest wait",
         .help = "The job's next operation starts at most this long after it ends. With 0 there is no wait.",
         .placeholder = "no limit"},
        TimeKind::Length, &Operation::maxWait);
}

} // namespace

Sheet operationSheet(const Scenario& scenario, const SheetScope& scope) {
    using Kind = SheetColumn::Kind;
    OperationList list(scenario,
                       {"Operations", "operation",
                        "The steps of the jobs. New rows bring their jobs and processors with them.",
                        Sheet::Owner::Job, scope});
    list.rowsAreParts(&Place::operation);
    list.sheet.add = [](Scenario& target, const Place& owner) {
        return SheetRow{owner, addOperation(target.jobs[owner.job], {})};
    };
    list.sheet.complete = [](Scenario& target, const SheetRow& row) {
        for (const Mode& mode : OperationList::at(target, row).modes)
            addProcessorsOf(target, mode);
    };
    list.sheet.handOver = handOverOperation;
    list.id("Operation", [](Scenario& target, const SheetRow& row, std::string_view text) {
        renameOperation(target, row.owner.job, row.index, std::string(text));
    });
    addModeColumns(list);
    list.field({"Blocking", "It holds its processors until the route's next operation starts.", Kind::Switch},
               &Operation::blocking);
    addScenarioColumn(list,
                      {"Clear time",
                       "How long its processors stay closed to other jobs afterwards: 2, or M1: 2; M2: 3.",
                       Kind::Number},
                      showClearTimes, readClearTimes);
    list.field({"Family", "Its key in the processors' setup tables.", Kind::Text, "none"}, &Operation::family)
        .choices = familyChoices;
    const std::string relative =
        "It is a date, or counts from the beginning of the cycle; write 0; 2; 1 for a value per cycle.";
    addTimeColumn(list, {"Earliest start", relative, Kind::Number, "none"}, TimeKind::Earliest,
                  &Operation::earliestStart);
    addTimeColumn(list, {"Latest start", relative, Kind::Number, "none"}, TimeKind::Latest,
                  &Operation::latestStart);
    addPlantColumns(list);
    list.sheet.columns.push_back(
        {.label = "Next",
         .help = "In a job whose routes are a graph, the operations that can follow: drill, mill.",
         .read = [](const Scenario& source,
                    const SheetRow& row) { return plainList.show(OperationList::at(source, row).next); },
         .write = writeNext});
    list.notes();
    return std::move(list.sheet);
}

Sheet modeSheet(const Scenario& scenario, const SheetScope& scope) {
    using List = ListSheet<Mode, modesOf>;
    List list(scenario,
              {"Modes", "mode", "The ways to perform each operation, of which the solver chooses one.",
               Sheet::Owner::Operation, scope});
    list.sheet.add = [](Scenario& target, const Place& owner) {
        const std::vector<Mode>& modes = modesOf(target, owner);
        Mode mode{.duration = modes.empty() ? 1 : modes[0].duration};
        for (const Processor& processor : target.processors)
            if (mode.on.empty() && std::ranges::count(modes, std::vector{processor.id}, &Mode::on) == 0)
                mode.on = {processor.id};
        return List::append(target, owner, std::move(mode));
    };
    list.sheet.remove = [](Scenario& target, std::span<const SheetRow> rows) {
        List::erase(target, rows);
        for (const SheetRow& row : rows)
            dropUnusedClearTimes(operationsOf(target, row.owner)[row.owner.operation]);
    };
    list.sheet.complete = [](Scenario& target, const SheetRow& row) {
        addProcessorsOf(target, List::at(target, row));
    };
    list.column(
        {.label = "Processor",
         .help = "M1 + Tool holds both at once. With none it is a pure delay.",
         .placeholder = "(delay)",
         .choices = processorChoices},
        [](const Mode& mode) { return heldList.show(mode.on); },
        [](Mode& mode, std::string_view text) {
            if (splitOutsideQuotes(text, "|").size() > 1)
                throw InputError("give each choice of processor a row of its own");
            mode.on = heldList.read(text);
        });
    addTimeColumn(list, {"Duration", "Write 3; 4 for a value per cycle."}, TimeKind::Length, &Mode::duration);
    addScenarioColumn(
        list,
        {"Demand", "The units that this mode takes, in place of the operation's: 2, or Crew: 2; Oven: 3.",
         SheetColumn::Kind::Number, "same"},
        [](const Scenario&, const Mode& mode) { return mode.demand ? showDemand(*mode.demand) : ""; },
        [](const Scenario& source, Mode& mode, std::string_view text) {
            mode.demand = text.empty() ? std::nullopt : std::optional(readDemand(source, mode.on, text));
        });
    list.notes();
    return std::move(list.sheet);
}

Sheet costSheet(const Scenario& scenario, const SheetScope& scope) {
    using Kind = SheetColumn::Kind;
    ListSheet<StartCost, costsOf> list(
        scenario,
        {"Costs", "cost", "An operation that starts later than After costs Rate × its lateness + Penalty.",
         Sheet::Owner::Operation, scope});
    list.sheet.add = [](Scenario& target, const Place& owner) {
        return decltype(list)::append(target, owner, {.rate = 1});
    };
    addTimeColumn(list, {"After", "The last start that is free, from the beginning of the cycle."},
                  TimeKind::Latest, &StartCost::after);
    list.field({"Rate", "The cost of each time unit by which it starts later.", Kind::Number},
               &StartCost::rate);
    list.field({"Penalty", "The cost of starting later at all.", Kind::Number}, &StartCost::penalty);
    list.notes();
    return std::move(list.sheet);
}

} // namespace switchyard
