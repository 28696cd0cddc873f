#include "core/io/export.hpp"
#include "core/io/files.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/tables/table_export.hpp"
#include "core/model/validation.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/made_workbook.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::vector<std::string> cellsOfRow(const std::string& cells, WorkbookXml xml = {}) {
    xml.sheet = "<row>" + cells + "</row>";
    return readWorkbook(workbookOf(xml)).at(0).rows.at(0).cells;
}

/// Below the headings Job, Machine and Time, and beside an A and an M.
std::string workbookWithTime(const std::string& rest, const std::string& settings = {}) {
    const std::string strings =
        "<si><t>Job</t></si><si><t>Machine</t></si><si><t>Time</t></si><si><t>A</t></si><si><t>M</t></si>";
    const auto text = [](int index) { return fmt::format(R"(<c t="s"><v>{}</v></c>)", index); };
    return workbookOf({"<row>" + text(0) + text(1) + text(2) + "</row><row>" + text(3) + text(4) + rest,
                       strings, "", settings});
}

TEST(WorkbookCells, HoldSharedInlineAndRichText) {
    EXPECT_THAT(
        cellsOfRow(
            R"(<c t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t> a&amp;b_x000A_c </t></is></c>)"
            R"(<c t="str"><f>A1</f><v>x</v></c><c t="b"><v>1</v></c><c><v>4.2000000000000003E-2</v></c>)",
            {.strings = "<si><r><t>Fra\u0308</t></r><r><t>se</t></r><rPh><t>no</t></rPh></si>"}),
        testing::ElementsAre("Fräse", "", "a&b\nc", "x", "TRUE", "0.042"));
}

TEST(WorkbookCells, ShowDatesInBothEpochsAndTimes) {
    const std::string styles =
        R"(<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="0000"/>)"
        R"(<numFmt numFmtId="166" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>)"
        R"(<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="14"/><xf numFmtId="22"/>)"
        R"(<xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs>)";
    const std::string cells =
        R"(<c s="0"><v>46447</v></c><c s="1"><v>46447.25</v></c><c s="2"><v>1.0625</v></c>)"
        R"(<c s="3"><v>12</v></c><c s="4"><v>2.5</v></c>)";
    EXPECT_THAT(cellsOfRow(cells, {.styles = styles}),
                testing::ElementsAre("2027-03-01", "2027-03-01 06:00", "25:30", "0012", "2.5"));
    EXPECT_EQ(cellsOfRow(cells, {.styles = styles, .settings = R"(<workbookPr date1904="1"/>)"}).at(0),
              "2031-03-02");
}

TEST(WorkbookImport, TakesAFormulasStoredValueOrNamesItsCell) {
    EXPECT_EQ(importOutline(workbookWithTime("<c><f>2*3</f><v>6</v></c></row>")), "A: M 6");
    EXPECT_EQ(importOutline(workbookWithTime(R"(<c><v>1.234</v></c><c t="e"><v>#REF!</v></c></row>)")),
              "A: M 1.234");
    const std::string unsaved = "sheet 'Plan', row 2, duration (cell C2): the formula has no stored value";
    EXPECT_THAT(importFault(workbookWithTime("<c><f>2*3</f><v/></c></row>")), HasSubstr(unsaved));
    EXPECT_THAT(
        importFault(workbookWithTime("<c><f>2*3</f><v>0</v></c></row>", R"(<calcPr fullCalcOnLoad="1"/>)")),
        HasSubstr(unsaved));
    EXPECT_THAT([] { importBytes(workbookWithTime(R"(<c t="e"><v>#N/A</v></c></row>)")); },
                testing::Throws<ImportError>(testing::Field(
                    &ImportError::note, testing::Field(&ImportNote::place, TablePlace{2, 2, "Plan"}))));
}

TEST(WorkbookImport, FillsMergedCellsDownAndTellsOfHiddenRows) {
    const std::string bytes = workbookWithTime(
        R"(<c><v>1</v></c></row><row hidden="1"><c r="C3"><v>2</v></c></row><mergeCell ref="A2:A3"/><mergeCell ref="B2:B3"/>)");
    const Imported imported = importBytes(bytes);
    EXPECT_EQ(outlineOf(imported.scenario), "A: M 1, M 2");
    EXPECT_THAT(warningsOf(imported), testing::ElementsAre(HasSubstr("hidden rows were read")));
    EXPECT_EQ(importOutline(bytes, {.tables = {.skipsHiddenRows = true}}), "A: M 1");
}

TEST(WorkbookImport, ReadsAHiddenSheetOnlyForWantOfAnother) {
    const std::string steps = "Job,Machine,Time\nA,M,1\n";
    EXPECT_EQ(importOutline(workbookOfSheets({{".Old", steps}, {"New", "Job,Machine,Time\nB,M,2\n"}})),
              "B: M 2");
    EXPECT_EQ(importOutline(workbookOfSheets({{".Data", steps}, {"Cover", "Our plant\n"}})), "A: M 1");
}

TEST(WorkbookImport, RefusesWhatItCannotReadWithTheWayOut) {
    using std::string_literals::operator""s;
    const std::string good = workbookWithTime("<c><v>1</v></c></row>");
    std::string huge = good, flipped = good;
    huge[huge.find("PK\1\2") + 27] = '\x7F';
    flipped[flipped.find("Machine")] = 'm';
    const std::pair<std::string, const char*> cases[]{
        {"\xD0\xCF\x11\xE0 and so on", "Excel 97 workbook (.xls)"},
        {"\xD0\xCF\x11\xE0 E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"s, "has a password"},
        {zipOf({{"content.xml", ""}}), "OpenDocument"},
        {zipOf({{"feed/stop_times.txt", ""}}), "GTFS"},
        {good.substr(0, good.size() / 2), "damaged or cut off"},
        {flipped, "damaged or cut off"},
        {huge, "more than the limit of 512 MiB"},
        {workbookOf({"<row>"}), "damaged in its part"},
        {workbookOf({R"(<row><c t="s"><v>7</v></c></row>)"}), "sheet 'Plan' is damaged"},
        {zipOf({{"_rels/.rels", "<!DOCTYPE a><a/>"}}), "document type"}};
    for (const auto& [bytes, message] : cases)
        EXPECT_THAT(importFault(bytes), HasSubstr(message));
}

TEST(WorkbookImport, OpenpyxlAndLibreOfficeSaveTheSamePlant) {
    const Scenario scenario = importFile(sourcePath("tests/inputs/plant-openpyxl.xlsx")).scenario;
    EXPECT_EQ(outlineOf(scenario), "7001: WC1 1 120|WC1 2 120, WC2 85; 7002: WC1 1 11.666667|WC1 2 "
                                   "11.666667, WC3 20; 7003: WC1 1 30|WC1 2 30, WC2 17.5");
    EXPECT_EQ(scenario.jobs[0].due, PerCycle(4 * 1440));
    EXPECT_EQ(scenario.calendars.at(0).id, "Mon-Fri 06:00-14:00");
    EXPECT_EQ(scenario.calendars.at(0).closed, (std::vector<Interval>{{2 * 1440, 3 * 1440}}));
    EXPECT_EQ(importFile(sourcePath("tests/inputs/plant-libreoffice.xlsx")).scenario, scenario);
}

TEST(WorkbookExport, TheTemplateOpensWithoutAWarningAndExportsAsItIs) {
    const Imported imported = importBytes(writeTemplateWorkbook());
    EXPECT_THAT(warningsOf(imported), testing::IsEmpty());
    Scenario scenario = imported.scenario;
    EXPECT_THAT(validate(scenario), testing::IsEmpty());
    EXPECT_EQ(outlineOf(scenario).substr(0, 46), "1001: Lathe 1 260|Lathe 2 260, Booth 80; 1002:");
    EXPECT_EQ(importBytes(writeScenarioWorkbook(scenario)).scenario, scenario);

    scenario.jobs[0].due = 615;
    Mode& drilling = scenario.jobs[1].operations[1].modes[0];
    drilling.on.emplace_back("Booth");
    drilling.demand = UnitDemand{.on = {{"Drills", 2}}};
    EXPECT_EQ(importBytes(writeScenarioWorkbook(scenario)).scenario, scenario);
    scenario.jobs[0].operations[0].blocking = true;
    EXPECT_THAT(faultOf([&] { writeScenarioWorkbook(scenario); }),
                HasSubstr("cannot hold this scenario's blocking"));
}

TEST(TableExport, KeepsARouteWhoseNumbersFall) {
    Scenario scenario = importText("job,operation,processor,duration\nA,1,M,3\nA,2,N,4\n").scenario;
    std::swap(scenario.jobs[0].operations[0].id, scenario.jobs[0].operations[1].id);
    for (const char* format : {"csv", "xlsx"})
        EXPECT_EQ(importBytes(chooseFormat(scenarioFormats(), format, {}).write(scenario)).scenario, scenario)
            << format;
}

} // namespace
} // namespace switchyard::test
