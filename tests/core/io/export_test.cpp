#include "core/io/csv/csv_export.hpp"
#include "core/io/export.hpp"
#include "core/io/html_report.hpp"
#include "core/io/schedule_tables.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/workbook.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;
using testing::Not;

Scenario awkwardlyNamed() {
    return importText("job,operation,processor,duration,release,due\n"
                      "=1+1,<b>,\"a\"\"b\",2.5,1,3\n=1+1,-1,\"x,y\",1,1,3\n")
        .scenario;
}

Schedule awkwardSchedule() {
    const Decimal half = Decimal::parse("0.5");
    return {.status = Status::Feasible,
            .objective = 5,
            .operations = {{"=1+1", 0, "<b>", 0, 1, half + 3}, {"=1+1", 0, "-1", 0, 4, 5}}};
}

std::string writtenAs(const std::string& format, const Scenario& scenario) {
    return chooseFormat(scenarioFormats(), format, {}).write(scenario);
}

TEST(Export, TheNameOrExtensionPicksTheFormat) {
    EXPECT_EQ(chooseFormat(scheduleFormats(), "", "plan.XLSX").name, "xlsx");
    EXPECT_EQ(chooseFormat(scheduleFormats(), "", "plan.json").name, "json");
    EXPECT_EQ(chooseFormat(scheduleFormats(), "displib", "plan.json").name, "displib");
    EXPECT_EQ(chooseFormat(scenarioFormats(), "", "shop.fjsp").name, "fjsp");
    EXPECT_EQ(chooseFormat(scenarioFormats(), "", "").name, "smpl");
    EXPECT_THAT(faultOf([] { chooseFormat(scheduleFormats(), "", "plan.doc"); }),
                HasSubstr("extension .doc"));
}

TEST(Export, TablesHoldTheSchedulesFigures) {
    const ScheduleTables tables = tablesOf(awkwardlyNamed(), awkwardSchedule());
    EXPECT_EQ(writeCsv(tables.operations),
              "job,cycle,operation,mode,processor,start,end,duration\n"
              "'=1+1,0,<b>,0,\"a\"\"b\",1,3.5,2.5\n'=1+1,0,-1,0,\"x,y\",4,5,1\n");
    EXPECT_THAT(writeCsv(tables.jobs), HasSubstr("due,tardiness,weight\n'=1+1,0,1,1,5,4,3,2,1\n"));
    EXPECT_THAT(writeCsv(tables.processors), HasSubstr("\"a\"\"b\",1,1,3.5,2.5,50\n\"x,y\",1,4,5,1,20\n"));
    EXPECT_THAT(writeCsv(tables.summary),
                HasSubstr("Makespan,5\nMean flow time,4\nTotal tardiness,2\nLate jobs,1\n"));
    EXPECT_THAT(faultOf([] { tablesOf(Scenario(), awkwardSchedule()); }), HasSubstr("not in the scenario"));
}

TEST(Export, AWorkbookKeepsNamesAsText) {
    auto parts = partsOfWorkbook(
        chooseFormat(scheduleFormats(), "xlsx", {}).write(awkwardlyNamed(), awkwardSchedule()));
    for (const char* sheet : {"Operations", "Jobs", "Processors"})
        EXPECT_THAT(parts["xl/workbook.xml"], HasSubstr(std::string("<sheet name=\"") + sheet));
    EXPECT_THAT(
        parts["xl/sharedStrings.xml"],
        testing::AllOf(HasSubstr("<t>=1+1</t>"), HasSubstr("<t>&lt;b&gt;</t>"), HasSubstr("<t>a\"b</t>")));
    EXPECT_THAT(parts["xl/worksheets/sheet1.xml"],
                testing::AllOf(HasSubstr("<c r=\"G2\"><v>3.5</v>"), Not(HasSubstr("<f>"))));
}

TEST(Export, AReportKeepsNamesAsText) {
    Scenario scenario = awkwardlyNamed();
    scenario.notes.name = "</title><b>";
    const std::vector<ReportChart> charts{{"Chart", "<?xml version='1.0'?>\n<svg/>"}};
    EXPECT_THAT(writeHtmlReport(scenario, awkwardSchedule(), charts),
                testing::AllOf(HasSubstr("&lt;b&gt;"), HasSubstr("a&quot;b"), HasSubstr("<svg/>"),
                               Not(HasSubstr("<b>")), Not(HasSubstr("<?xml"))));
}

TEST(Export, PlainFormatsReadBackTheSame) {
    EXPECT_EQ(importText(writtenAs("csv", awkwardlyNamed())).scenario, awkwardlyNamed());
    const Scenario flexible = importText("2 2\n2 2 0 3 1 4 1 1 5\n1 1 0 6\n").scenario;
    EXPECT_EQ(importText(writtenAs("fjsp", flexible)).scenario, flexible);
    const Scenario plain = importText("2 2\n0 3 1 4\n1 5 0 6\n").scenario;
    EXPECT_EQ(importText(writtenAs("jsp", plain)).scenario, plain);
    EXPECT_THAT(faultOf([&] { writtenAs("jsp", flexible); }), HasSubstr("modes"));
}

TEST(Export, PlainFormatsRefuseToLoseAnything) {
    for (const KnownCase& known : knownCases("rich-")) {
        const Scenario scenario = loadCase(known.name);
        const std::string fault = faultOf([&] { writtenAs("csv", scenario); });
        EXPECT_THAT(fault, HasSubstr("cannot hold")) << known.name;
    }
}

} // namespace
} // namespace switchyard::test
