#include "tests/support/random_edit.hpp"

#include "core/edit/clipping.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/map/layout.hpp"
#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/routes.hpp"
#include "core/edit/sheet/sheet_edits.hpp"

namespace switchyard::test {
namespace {

const std::vector<std::string> awkwardIds{"M1",         "J1",       "1",        "a + b", "x|y",
                                          "say \"hi\"", "<b>é</b>", "=SUM(A1)", "p, q",  "u > v"};
const std::vector<std::string> cellTexts{
    "",      "0",       "2.5",          "-1",      "1; 2; 3", "yes",
    "M1",    "M1 + M2", "M1 | M2",      "J1",      "J2",      "1 > 2",
    "M1: 2", "graph",   "any order",    "listed",  "#ff8800", "start-start",
    "2,5",   "\"x",     "2h 30m",       "15:30",   "3 Mar",   "2027-03-04T08:00",
    "min",   "h",       "Mon-Fri 6-22", "8 to 16", "Shifts",  "neighbours"};

std::vector<Place> allParts(const Scenario& scenario) {
    std::vector<Place> parts;
    for (const SheetKind kind : {SheetKind::Processors, SheetKind::Jobs, SheetKind::Operations,
                                 SheetKind::Links, SheetKind::SameOrder, SheetKind::Calendars}) {
        const Sheet sheet = makeSheet(kind, scenario);
        for (const SheetRow& row : sheet.rows)
            parts.push_back(sheet.place(row));
    }
    return parts;
}

void drawAtRandom(Scenario& scenario, const Place& part, Random& random) {
    const std::string processor = random.pick(scenario.processors).id;
    Job& job = scenario.jobs[part.job];
    if (part.operation >= 0 && random.chance(0.5)) {
        addAlternative(scenario, part, processor);
    } else if (part.operation >= 0) {
        addLink(scenario, part, {.job = part.job, .operation = random.below(job.operations.size())});
    } else if (job.routeKind == RouteKind::AnyOrder || random.chance(0.5)) {
        setRouteKind(job, static_cast<RouteKind>(random.below(4)));
    } else {
        Route drawn;
        for (int steps = random.between(1, 3); steps > 0; --steps)
            extendRouteTo(job, drawn, random.pick(scenario.processors).id);
    }
}

} // namespace

void editStructureAtRandom(Scenario& scenario, Random& random) {
    const std::vector<Place> parts = allParts(scenario);
    const int kind = random.below(7);
    if (scenario.processors.empty() || kind == 0) {
        addProcessor(scenario);
        return savePositions(scenario, automaticLayout(scenario));
    }
    const Place part = random.pick(parts);
    const std::array some{part, random.pick(parts)};
    if (kind == 1)
        removeParts(scenario, some);
    else if (kind == 2)
        pasteParts(scenario, copyParts(scenario, some));
    else if (kind == 6)
        setCrew(scenario, {random.pick(awkwardIds), 3, {}, {random.pick(scenario.processors).id}});
    else if (kind > 3 && part.job >= 0)
        drawAtRandom(scenario, part, random);
    else if (part.operation >= 0)
        renameOperation(scenario, part.job, part.operation, random.pick(awkwardIds));
    else if (part.job >= 0)
        renameJob(scenario, part.job, random.pick(awkwardIds));
    else if (part.processor >= 0)
        renameProcessor(scenario, part.processor, random.pick(awkwardIds));
    else if (part.calendar >= 0)
        renameCalendar(scenario, part.calendar, random.pick(awkwardIds));
}

void editSheetAtRandom(Scenario& scenario, Random& random) {
    const Sheet sheet = makeSheet(static_cast<SheetKind>(random.below(sheetKindCount)), scenario);
    const int column = random.below(sheet.columns.size());
    const int kind = random.below(8);
    if (sheet.rows.empty() || (kind == 0 && sheet.add)) {
        if (sheet.add)
            addRowWith(sheet, scenario, column, random.pick(cellTexts));
        return;
    }
    const int row = random.below(sheet.rows.size());
    if (kind == 1 && sheet.remove)
        sheet.remove(scenario, std::array{sheet.rows[row]});
    else if (kind == 2 && sheet.duplicate)
        duplicateRows(sheet, scenario, std::array{row});
    else if (kind == 3)
        pasteCells(sheet, scenario, row, column,
                   {{random.pick(cellTexts), random.pick(cellTexts)}, {random.pick(cellTexts)}});
    else
        setCell(sheet, scenario, row, column, random.pick(cellTexts));
}

} // namespace switchyard::test
