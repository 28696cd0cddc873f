#include "core/io/csv/csv_export.hpp"
#include "core/io/displib.hpp"
#include "core/io/export.hpp"
#include "core/io/html_report.hpp"
#include "core/io/latex.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/work_lists.hpp"
#include "core/io/xlsx.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/workbook.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class PlantExport : public testing::Test {
protected:
    Scenario scenario = importFile(sourcePath("tests/compatibility/version-2.smpl.json")).scenario;
    Schedule schedule =
        importScheduleFile(sourcePath("tests/compatibility/version-2.schedule.json"), scenario);
};

TEST_F(PlantExport, ATableHasDatesPausesSetupsUnitsAndTheOrdersColumns) {
    EXPECT_THAT(writeScheduleCsv(scenario, schedule),
                AllOf(HasSubstr("start,end,duration,paused,setup,units,Customer,Article,Quantity\n"),
                      HasSubstr("Shaft,0,turn,0,Lathe + Crew,2027-03-01 06:30,2027-03-03 08:00,10,39.5,0.5,1 "
                                "+ 2,Müller & Söhne,0012,40\n")));
}

TEST_F(PlantExport, UtilizationCountsOpenTimeAndEveryUnit) {
    // The lathe is open for 8.5 hours on Monday and 7 on Wednesday; the crew has 3 × 61.5.
    EXPECT_THAT(writeCsv(tablesOf(scenario, schedule).processors),
                AllOf(HasSubstr("busy,utilization (%),open,setup,units\n"), HasSubstr(",12,77.4,15.5,2,1\n"),
                      HasSubstr(",27,14.6,61.5,0,3\n")));
    scenario.processors[1].unavailable = {{0, 30}, {20, 51}, {70, 80}};
    EXPECT_THAT(writeCsv(tablesOf(scenario, schedule).processors), HasSubstr(",3,28.6,10.5,1,1\n"));
}

TEST_F(PlantExport, APauseIsNoDelay) {
    EXPECT_THAT(delaysIn(scenario, schedule), testing::IsEmpty());
    scenario.jobs[0].operations[0].modes[0].duration = 7;
    EXPECT_EQ(delaysIn(scenario, schedule), (std::vector<Disturbance>{{"Shaft", 0, "turn", 3}}));
}

TEST_F(PlantExport, AWorkbookHasRealDates) {
    auto parts = partsOfWorkbook(writeScheduleXlsx(scenario, schedule));
    // 1 March 2027 is a spreadsheet's day 46447.
    EXPECT_THAT(parts["xl/worksheets/sheet1.xml"],
                testing::ContainsRegex(R"(<c r="F2" s="[0-9]+"><v>46447</v>)"));
    EXPECT_THAT(parts["xl/styles.xml"], HasSubstr("yyyy-mm-dd hh:mm"));
    EXPECT_THAT(parts["xl/sharedStrings.xml"],
                AllOf(HasSubstr("<t>duration (h)</t>"), HasSubstr("<t>0012</t>")));
}

TEST_F(PlantExport, AReportAndLatexShowDates) {
    EXPECT_THAT(
        writeHtmlReport(scenario, schedule, {}),
        AllOf(HasSubstr(">Wed 3 Mar 08:00<"), HasSubstr("Müller &amp; Söhne"), Not(HasSubstr(">cycle<"))));
    EXPECT_THAT(writeLatex(tablesOf(scenario, schedule).jobs), HasSubstr("& Wed 3 Mar 10:00 &"));
}

TEST_F(PlantExport, FormatsThatCannotHoldAFeatureNameIt) {
    for (const char* format : {"csv", "jsp", "fjsp"})
        EXPECT_THAT(faultOf([&] { chooseFormat(scenarioFormats(), format, {}).write(scenario); }),
                    AllOf(HasSubstr("calendars, capacities, demands, initial families, limits on waiting"),
                          HasSubstr("pausable operations"), HasSubstr("start date")));
    EXPECT_THAT(faultOf([&] { writeDisplibSolution(scenario, schedule); }),
                HasSubstr("cannot hold this scenario's calendars"));
}

TEST_F(PlantExport, EachProcessorGetsItsWorkInOrder) {
    const std::vector<Table> lists = workListsOf(scenario, schedule).tables;
    ASSERT_EQ(lists.size(), 4U);
    EXPECT_EQ(lists[0].title, "Lathe");
    EXPECT_EQ(
        writeCsv(lists[0]),
        "no.,start,end,job,operation,family,setup before,work,paused,with,Customer,Article,Quantity\n"
        "1,2027-03-01 06:30,2027-03-03 08:00,Shaft,turn,steel,0.5,10,39.5,2 × Crew,Müller & Söhne,0012,40\n"
        "2,2027-03-03 10:30,2027-03-03 12:30,Bush,turn,brass,1.5,2,,Crew,Nordic Pumps,,\n");
    EXPECT_THAT(lists[2].headings, AllOf(testing::Contains("units"), Not(testing::Contains("setup before"))));
    EXPECT_EQ(writeCsv(lists[3]),
              "job,Customer,Article,Quantity,start,completion,due,lateness,status\n"
              "Shaft,Müller & Söhne,0012,40,2027-03-01 06:30,2027-03-03 10:00,2027-03-03 02:00,8,late\n"
              "Bush,Nordic Pumps,,,2027-03-01 00:00,2027-03-03 13:30,2027-03-04 00:00,-10.5,on time\n");
}

TEST(WorkLists, ShowTheCycleOnlyIfThereAreSeveral) {
    Scenario scenario = importText("1 2\n0 5 1 0\n").scenario;
    Schedule schedule{.status = Status::Feasible, .operations = {{"J1", 0, "1", 0, 0, 5}}};
    EXPECT_EQ(writeCsv(workListsOf(scenario, schedule).tables[0]),
              "no.,start,end,job,operation,work\n1,0,5,J1,1,5\n");
    EXPECT_THAT(writeWorkListsHtml(scenario, schedule), HasSubstr("<h2>M2</h2>\n<p>No work is planned."));
    scenario.cycles.count = 2;
    EXPECT_THAT(workListsOf(scenario, schedule).tables[0].headings, testing::Contains("cycle"));
}

TEST(WorkLists, AnyTitleGivesASheetOfItsOwn) {
    std::vector<Table> tables;
    for (const char* title :
         {"Orders", "orders", "Ölbad", "ölbad", "A/B [1]", "'", "History", "a_x0041_",
          "A name that is far too long füüür a sheet", "A name that is far too long füüür a tab"})
        tables.push_back({title, {"no."}});
    const std::string workbook = partsOfWorkbook(writeXlsx(tables))["xl/workbook.xml"];
    for (const std::string name : {"orders (2)", "ölbad (2)", "A-B -1-", "-", "History (2)", "a-x0041-",
                                   "A name that is far too long fü", "A name that is far too long (2)"})
        EXPECT_THAT(workbook, HasSubstr("<sheet name=\"" + name + '"'));
}

} // namespace
} // namespace switchyard::test
