#include "core/edit/names.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/error.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

#include <numeric>

namespace switchyard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string tableText(SheetKind kind, const Scenario& scenario) {
    const Sheet sheet = makeSheet(kind, scenario);
    std::vector<int> rows(sheet.rows.size()), columns(sheet.columns.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::iota(columns.begin(), columns.end(), 0);
    return writeGrid(copyCells(sheet, scenario, rows, columns, true));
}

void pasteText(SheetKind kind, Scenario& scenario, std::string_view text, int top = 0, int left = 0) {
    pasteCells(makeSheet(kind, scenario), scenario, top, left, parseGrid(text));
}

std::string refusalOf(SheetKind kind, std::string_view text, int left = 0) {
    Scenario scenario = test::loadCase("shop-example-7-2");
    try {
        pasteText(kind, scenario, text, 0, left);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

Scenario retypedThroughTables(const Scenario& original) {
    Scenario copy;
    for (const SheetKind kind :
         {SheetKind::General, SheetKind::Objective, SheetKind::Calendars, SheetKind::Processors,
          SheetKind::Jobs, SheetKind::Operations, SheetKind::Modes, SheetKind::Routes,
          SheetKind::ForbiddenRoutes, SheetKind::Costs, SheetKind::Links, SheetKind::Setups,
          SheetKind::Downtime, SheetKind::SameOrder})
        if (!makeSheet(kind, original).rows.empty())
            pasteText(kind, copy, tableText(kind, original));
    return copy;
}

} // namespace

TEST(Sheets, HoldEverythingInEveryCase) {
    for (const test::KnownCase& known : test::knownCases()) {
        const Scenario original = test::loadCase(known.name);
        EXPECT_EQ(writeScenario(retypedThroughTables(original)), writeScenario(original)) << known.name;
    }
}

TEST(Sheets, HoldAllOfAPlantWithDates) {
    Scenario plant =
        parseScenario(readTextFile(test::sourcePath("resources/examples/01a-job-shop.smpl.json")));
    for (Processor& processor : plant.processors)
        processor.notes.view.clear();
    EXPECT_EQ(writeScenario(retypedThroughTables(plant)), writeScenario(plant));
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        plant = test::randomScenario(seed, {.plant = true});
        plant.timeUnit = seed % 2 == 0 ? "h" : "hh:mm";
        plant.start = DateTime::fromIso("2027-03-03T06:00");
        ASSERT_EQ(writeScenario(retypedThroughTables(plant)), writeScenario(plant)) << seed;
    }
}

TEST(Sheets, AwkwardIdsSurviveTheClipboard) {
    Scenario original = test::loadCase("shop-example-7-2");
    renameProcessor(original, 0, "a + b | \"c\"");
    renameJob(original, 0, "=1+1");
    renameOperation(original, 0, 0, "x > y,\tz");
    original.jobs[0].notes.description = "two\nlines";
    EXPECT_THAT(tableText(SheetKind::Jobs, original), HasSubstr("\n'=1+1\t"));
    EXPECT_EQ(retypedThroughTables(original), original);
}

TEST(Sheets, APastedTableBringsItsJobsAndProcessors) {
    Scenario scenario;
    pasteText(SheetKind::Operations, scenario,
              "job\tprocessor\tduration\r\nChair\tSaw\t3\r\n\tDrill | Mill\t2 | "
              "4.5\r\n\t\t\r\nTable\tSaw\t1; 2\r\n");
    EXPECT_TRUE(validate(scenario).empty());
    EXPECT_THAT(idsOf(scenario.processors), ElementsAre("Saw", "Drill", "Mill"));
    EXPECT_THAT(idsOf(scenario.jobs), ElementsAre("Chair", "Table"));
    EXPECT_EQ(scenario.jobs[0].operations[1].modes[1].duration, Decimal::parse("4.5"));
    EXPECT_THAT(scenario.jobs[1].operations[0].modes[0].duration.values, ElementsAre(1, 2));
}

TEST(Sheets, ARowInsertedInASpreadsheetTakesItsPlaceAndReferencesHold) {
    Scenario scenario;
    pasteText(SheetKind::Operations, scenario,
              "A\tcut\tM1\t1\nA\tpack\tM2\t2\nB\tcut\tM1\t3\nB\tpack\tM2\t4\n");
    scenario.links.push_back({{"A", "pack"}, {"B", "cut"}});
    pasteText(SheetKind::Operations, scenario,
              "A\tcut\tM1\t1\nA\tglue\tM3\t9\nA\tpack\tM2\t2\nB\tcut\tM1\t3\nB\tpack\tM2\t5\n");
    EXPECT_THAT(idsOf(scenario.jobs[0].operations), ElementsAre("cut", "glue", "pack"));
    EXPECT_THAT(idsOf(scenario.jobs[1].operations), ElementsAre("cut", "pack"));
    EXPECT_EQ(scenario.jobs[1].operations[1].modes[0].duration, 5);
    EXPECT_THAT(scenario.links, ElementsAre(Link{{"A", "pack"}, {"B", "cut"}}));
}

TEST(Sheets, TypingAnotherJobMovesTheOperation) {
    Scenario scenario;
    pasteText(SheetKind::Operations, scenario, "A\tcut\tM1\t7\nA\tpack\tM2\t2\nB\tsand\tM1\t3\n");
    scenario.links.push_back({{"A", "cut"}, {"A", "pack"}});
    setCell(makeSheet(SheetKind::Operations, scenario), scenario, 0, 0, "B");
    EXPECT_THAT(scenario.links, ElementsAre(Link{{"B", "cut"}, {"A", "pack"}}));
    EXPECT_THAT(idsOf(scenario.jobs[0].operations), ElementsAre("pack"));
    EXPECT_THAT(idsOf(scenario.jobs[1].operations), ElementsAre("sand", "cut"));
    EXPECT_EQ(scenario.jobs[1].operations[1].modes[0].duration, 7);
}

TEST(Sheets, ASetupMatrixBringsItsFamilies) {
    Scenario scenario = test::loadCase("shop-example-7-2");
    const Sheet sheet = makeSheet(SheetKind::Setups, scenario, Place{.processor = 1});
    pasteCells(sheet, scenario, 0, 0, parseGrid("\tred\twhite\nred\t\t9\nwhite\t2\t\n"));
    EXPECT_EQ(scenario.processors[1].setup,
              (decltype(Processor::setup){{"red", {{"white", 9}}}, {"white", {{"red", 2}}}}));
}

TEST(Sheets, ErrorsNameTheLineAndTheColumn) {
    EXPECT_THAT(refusalOf(SheetKind::Operations, "1\nfast\n", 3),
                HasSubstr("line 2, Duration: 'fast' is not a number"));
    EXPECT_THAT(refusalOf(SheetKind::Jobs, "Job\tRelease\tWieght\nJ1\t1\t2\n"),
                HasSubstr("did you mean 'Weight'"));
    EXPECT_THAT(refusalOf(SheetKind::Downtime, "M9\t1\t2\n"), HasSubstr("line 1: no processor 'M9'"));
    EXPECT_THAT(refusalOf(SheetKind::Downtime, "M1\t1\t2\t3\n"), HasSubstr("room for 3"));
    EXPECT_THAT(refusalOf(SheetKind::Operations, "A,1,M1,2\nA,2,M2,3\n"), HasSubstr("not by tabs"));
    EXPECT_THAT(refusalOf(SheetKind::Operations, "A\t1\tM1\t2\nTotal\t\t\t2\n"), HasSubstr("is a total"));
    EXPECT_THAT(refusalOf(SheetKind::Processors, "X\nX\n"), HasSubstr("already called 'X'"));
}

TEST(CellText, ReadsValuesPerCycleAndRefusesDoubtfulOnes) {
    PerCycle value;
    for (const char* text : {"1;2;3", "1; 2; 3;", "1, 2, 3", "1,2,3"}) {
        readCell(text, value);
        EXPECT_THAT(value.values, ElementsAre(1, 2, 3)) << text;
    }
    for (const char* text : {"2,5", "1,000", "1,000,000", "1 000", "1; 2,5", ";", "0.1234567"})
        EXPECT_THROW(readCell(text, value), InputError) << text;
}

TEST(CellText, AStrayQuoteIsText) {
    EXPECT_EQ(parseGrid("\"5 inch\tb\n\"x\"y\t\"c\td\"\r\ne"),
              (CellGrid{{"\"5 inch", "b"}, {"\"x\"y", "c\td"}, {"e"}}));
}

} // namespace switchyard
