#include "core/io/import_options_json.hpp"
#include "core/io/tables/heading_meaning.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/made_workbook.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

const ImportOptions fromFirstOfMarch{.tables = {.begin = DateTime::fromIso("2027-03-01")}};

Scenario scenarioOfSheets(const SheetTexts& sheets, const ImportOptions& options = {}) {
    return importBytes(workbookOfSheets(sheets), options).scenario;
}

TEST(TableHeadings, AreMatchedByTheirWords) {
    const std::pair<const char*, const char*> cases[]{{"Prod. Order", "job"},
                                                      {"WO #", "job"},
                                                      {"Auftragsnummer", "job"},
                                                      {"Order Date", "none"},
                                                      {"Item No.", "product"},
                                                      {"Routing_ID", "routing"},
                                                      {"OpSeq", "step"},
                                                      {"Op No", "step"},
                                                      {"Operation order", "step"},
                                                      {"workcenterid", "processor"},
                                                      {"Machine operator", "none"},
                                                      {"run_time_min_per_unit", "unit-time"},
                                                      {"Stückzeit [min]", "unit-time"},
                                                      {"Hrs/100 pcs", "unit-time"},
                                                      {"units per hour", "rate"},
                                                      {"Set-up time", "setup"},
                                                      {"Setup group", "family"},
                                                      {"Order Qty", "quantity"},
                                                      {"No. of machines", "capacity"},
                                                      {"Requested Delivery Date", "due"},
                                                      {"Earliest start", "release"},
                                                      {"Weight (kg)", "none"},
                                                      {"Actual hours", "none"},
                                                      {"Queue time", "none"},
                                                      {"Machine_Availability", "none"},
                                                      {"W/C", "processor"},
                                                      {"加工时间", "duration"}};
    for (const auto& [heading, field] : cases)
        EXPECT_STREQ(namesOf(meaningOfHeading(heading).field).name, field) << heading;
}

TEST(TableImport, ReadsEveryShape) {
    const std::pair<const char*, const char*> cases[]{
        {"Job,Op No,Machine,Time\nA,20,N,5\nA,10,M,1\nA,20,O,6", "A: M 1, N 5|O 6"},
        {"Job,Order,Machine,Time\nA,2,N,1\nA,1,M,2\nB,1,M,3", "A: M 2, N 1; B: M 3"},
        {"Job,Task,Machine,Time\nA,Turn,L,4\nA,Harden,O,3\nA,Turn,L,2", "A: L 4, O 3, L 2"},
        {"Order,Item,Machine,Time\n1,Cap,M,4\n1,Lid,M,5", "1 Cap: M 4; 1 Lid: M 5"},
        {"job,machine,time\nA,[1 2],[3 4]\nA,[2],5\nB,\"['1', '3']\",2", "A: 1 3|2 4, 2 5; B: 1 2|3 2"},
        {"Job,Op,Machines\nA,1,\"M1:3, M2:4\"\nA,2,M2:1", "A: M1 3|M2 4, M2 1"},
        {"Job,Machine,Alt. Machine,Time\nA,M,N,3\nA,O,,2", "A: M 3|N 3, O 2"},
        {"job,machine,time\nA,Cut/Fold,3", "A: Cut/Fold 3"},
        {"job,machine,time\nA,Fräse,3\nB,Fra\u0308se,4", "A: Fräse 3; B: Fräse 4"},
        {"Part,Op #,Machine,Setup Hrs,Hrs/100 pcs,Lot Size\nA,10,S,0.5,2,250", "A: S 5.5"},
        {"Job,Machine,Qty,Setup (h),Run time (s)\nA,M,30 pcs,1,2", "A: M 3660"},
        {"Job,Machine,Qty,Units per hour\nA,M,30,20", "A: M 1.5"},
        {"Job,Machine,Qty,Duration\nA,M,30,20", "A: M 20"},
        {",M1,M2\n0,3,4\n1,5,6", "0: M1 3, M2 4; 1: M1 5, M2 6"},
        {"Job,Time\nA,3\nB,4", "A: M1 3; B: M1 4"},
        {"Job,A,B,C,D,Total\n1,3,,5,1,9\n2,1,2,0,1,4", "1: A 3, C 5, D 1; 2: A 1, B 2, D 1"},
        {"Name,Cutting time (min),Sewing time (h)\nShirt,3,1", "Shirt: Cutting 3, Sewing 60"},
        {"Machine,J1,J2\nSaw,1,2\nMill,4,5", "J1: Saw 1, Mill 4; J2: Saw 2, Mill 5"},
        {"Job,Operation,M1,M2\nJ1,a,2,4\n,b,-,3", "J1: M1 2|M2 4, M2 3"},
        {"Job,Machine,Time,Machine,Time\nA,M,3,N,2\nB,N,4,,", "A: M 3, N 2; B: N 4"},
        {"Job,Time 2,Machine 2,Time 1,Machine 1\n,-,,-,\nA,2,N,3,M", "A: M 3, N 2"},
        {"Job,Op1,Op2\nA,M1(3),M2(4)\nB,M2(1),", "A: M1 3, M2 4; B: M2 1"},
        {"Job,Route\nA,M1[3] -> M2/M3[2]", "A: M1 3, M2 2|M3 2"},
        {"Job,Machine Sequence,Times\nA,M1-M2,3-2\nB,\"M2,M1\",\"1,5\"", "A: M1 3, M2 2; B: M2 1, M1 5"},
        {"job,operations\nA,\"[(0, 3), (1, 2)]\"", "A: 0 3, 1 2"}};
    for (const auto& [text, outline] : cases)
        EXPECT_EQ(faultOf([&, text = text, outline = outline] { EXPECT_EQ(importOutline(text), outline); }),
                  "no fault")
            << text;
    EXPECT_EQ(importOutline("Job,X,Y\nSaw,1,2\nMill,4,5", {.transposes = true}),
              "X: Saw 1, Mill 4; Y: Saw 2, Mill 5");
}

TEST(TableImport, ReadsDatesAsPeopleWriteThem) {
    const std::pair<const char*, int> cases[]{{"2027-03-02", 48},
                                              {"2.3.2027", 48},
                                              {"02.03.27", 48},
                                              {"20270302", 48},
                                              {"13/3/2027", 312},
                                              {"3/13/27", 312},
                                              {"2-Mar-27", 48},
                                              {"Tue, March 2nd, 2027", 48},
                                              {"2. März 2027", 48},
                                              {"46448", 48},
                                              {"46448.5", 36},
                                              {"2027-03-02 00:00:00", 48},
                                              {"2027-03-02T14:00:00.000Z", 38},
                                              {"3/13/2027 2:00 PM", 302}};
    for (const auto& [cell, hours] : cases)
        EXPECT_EQ(importText(std::string("Job;Machine;Hours;Due\nA;M;1;") + cell, fromFirstOfMarch)
                      .scenario.jobs.at(0)
                      .due,
                  PerCycle(hours))
            << cell;
    const std::string head = "Job,Machine,Hours,Release,Due\n";
    const Scenario scenario = importText(head + "A,M,1,2027-03-02 10:20,2027-03-02\n").scenario;
    EXPECT_EQ(scenario.start, DateTime::fromIso("2027-03-02"));
    EXPECT_EQ(scenario.timeUnit, "min");
    EXPECT_EQ(scenario.jobs[0].release, PerCycle(620));
    EXPECT_THAT(importFault(head + "A,M,1,1/3/2027,2/3/2027"),
                HasSubstr("(cell D2): no cell shows whether the day or the month"));
    EXPECT_EQ(importText(head + "A,M,1,1/3/2027,20/3/2027").scenario.start, DateTime::fromIso("2027-03-01"));
    EXPECT_THAT(importFault(head + "A,M,1,3/20/2027,20/3/2027"), HasSubstr("has the month first, but"));
    EXPECT_THAT(importFault(head + "A,M,1,,30.2.2027"), HasSubstr("there is no day 30"));
    EXPECT_THAT(importFault(head + "A,M,1,,1.3.2027\nB,M,1,,7"), HasSubstr("(cell E3): '7' is no date"));
}

TEST(TableImport, ReadsPrioritiesAsNumbersRanksOrWords) {
    const auto weights = [](const std::string& first, const std::string& second, bool isRank = false) {
        const Scenario scenario =
            importText("Job,Machine,Time,Priority\nA,M,1," + first + "\nB,M,1," + second,
                       {.tables = {.priorityIsRank = isRank}})
                .scenario;
        return scenario.jobs[0].weight.at(0).toString() + " " + scenario.jobs[1].weight.at(0).toString();
    };
    EXPECT_EQ(weights("1", "30"), "1 30");
    EXPECT_EQ(weights("1", "30", true), "2 1");
    EXPECT_EQ(weights("P1", "P2"), "2 1");
    EXPECT_EQ(weights("1 - High", ""), "4 2");
    EXPECT_EQ(weights("Very high", "niedrig"), "8 1");
}

TEST(TableImport, JoinsOrdersThroughProductsToRoutingsAndGroupsOfMachines) {
    const Scenario scenario = scenarioOfSheets(
        {{"Orders", "order_id,sku,quantity,Customer\nO1,p1,10,Nord\nO1,P2,2,Nord\n"},
         {"Stock", "sku,quantity\nP1,500\n"},
         {"Products", "sku,routing_id,colour\nP1,RA,red\nP2,RB,blue\n"},
         {"Steps", "routing_id,step,machine_type,cycle_time_min\nRA,1,CNC,3\nRB,1,CNC,4\nRC,1,CNC,\n"},
         {"Machines", "id,type,hours\nM1,CNC,\"Mo-Fr 6-14, Sa 6-12\"\nM2,CNC,\n"},
         {"Changeovers", "From,To,Minutes\n*,*,5\nred,blue,30\n"}},
        fromFirstOfMarch);
    EXPECT_EQ(outlineOf(scenario), "O1 p1: M1 30|M2 30; O1 P2: M1 8|M2 8");
    EXPECT_THAT(scenario.jobs[0].columns, Contains(testing::Pair("Customer", "Nord")));
    EXPECT_TRUE(scenario.jobs[0].operations[0].pausable);
    EXPECT_EQ(scenario.jobs[0].operations[0].family, "red");
    EXPECT_EQ(scenario.processors[0].calendar, "Mon-Fri 06:00-14:00; Sat 06:00-12:00");
    EXPECT_EQ(scenario.processors[1].setup,
              (decltype(Processor::setup){{"red", {{"blue", 30}}}, {"blue", {{"red", 5}}}}));
}

TEST(TableImport, ReadsAMatrixOfChangeoversBetweenNumberedProducts) {
    const Scenario scenario = scenarioOfSheets({{"Steps", "Job,Item,Machine,Hours\nA,12,M,1\nB,40,M,1\n"},
                                                {"Setups (min)", ",12,40\n12,,15\n40,25,\n"}});
    EXPECT_EQ(scenario.processors.at(0).setup.at("40").at("12"), 25);
    EXPECT_EQ(outlineOf(scenario), "A: M 60; B: M 60");
}

TEST(TableImport, NamesTheOrderWithoutARouting) {
    EXPECT_EQ(importFault(workbookOfSheets({{"Orders", "Order,Product\n1,Shaft\n2,Shaff\n"},
                                            {"Routings", "Product,Machine,Time\nShaft,M,3\n"}})),
              "sheet 'Orders', row 3, product (cell B3): 'Shaff' has no routing in 'Routings'; did you mean "
              "'Shaft'?");
}

TEST(TableImport, WarnsOfAStepThatASpellingTakesFromItsRouting) {
    const SheetTexts sheets{{"Orders", "Order,Product\n1,Shaft\n"},
                            {"Routings", "Product,Machine,Time\nShaft,M,3\nSHAFT,N,2\n"}};
    EXPECT_THAT(warningsOf(importBytes(workbookOfSheets(sheets))),
                Contains(HasSubstr("'SHAFT' is not 'Shaft'")));
}

TEST(TableImport, ChoosesAmongSheets) {
    const SheetTexts sheets{{"Result", "Job,Machine,Start,End,Duration\nA,M,0,9,9\n"},
                            {"Data", "Job,Machine,Duration\nA,M,3\n"},
                            {"More", "Job,Machine,Duration\nB,M,4\n"}};
    EXPECT_EQ(outlineOf(scenarioOfSheets(sheets)), "A: M 3; B: M 4");
    EXPECT_EQ(outlineOf(scenarioOfSheets(sheets, {.tables = {.sheets = {"result"}}})), "A: M 9");
    EXPECT_EQ(outlineOf(scenarioOfSheets(sheets, {.tables = {.bySheet = {{"More", {"none"}}}}})), "A: M 3");
    EXPECT_THAT(importFault(workbookOfSheets(sheets), {.tables = {.sheets = {"Dta"}}}),
                HasSubstr("no sheet 'Dta'"));
    EXPECT_EQ(outlineOf(scenarioOfSheets({{"1", ",O1,O2\nB,2,1\nA,1,2\n"}, {"2", ",O1,O2\nA,7,8\nB,5,6\n"}})),
              "A: 1 7, 2 8; B: 2 5, 1 6");
}

TEST(TableImport, WarnsOfWhatMayChangeThePlan) {
    const std::pair<const char*, const char*> cases[]{
        {"Job,Machine,Time,Queue time\nA,M,1,5", "change the plan, but were not read: 'Queue time' (D)"},
        {"Task,Machine,Time,Predecessors\nA,M,1,\nB,M,1,A", "'Predecessors' (D)"},
        {"Job,Machine,Time,Status\nA,M,1,Cancelled", "'Status' (D)"},
        {"Job,Machine,Time,Qty\nA,M,1,5", "for the whole quantity"},
        {"Job,Machine,Run time,Qty\nA,M,1,5", "as the time per unit"},
        {"Job,Machine,Cycle time\nA,M,1", "no column gives a quantity"},
        {"Job,Machine,Time,Release\nA,M,1,2027-03-01", "hours were assumed"},
        {"Job,Machine,Time,Due\nA,M,1,46449", "look like a spreadsheet's dates"},
        {"Job,Machine,Time,Priority\nA,M,1,3", "a larger number counts as more urgent"},
        {"Job,Machine,Time\nA,Saw,1\nB,Ｓａｗ,1", "count as two processors"},
        {"Job,Saw,Drill,Paint\nA,1,2,soon\nB,1,2,3", "'Paint' (D)"},
        {"Job,Task,Time\nA,Cut,1\nA,Weld,2", "no column names a processor"},
        {"Part,Routing,Step,Machine,Time\nA,1,10,M,1\nA,1,20,M,1\nA,2,10,N,1", "only the first"}};
    for (const auto& [text, warning] : cases)
        EXPECT_THAT(warningsOf(importText(text)), Contains(HasSubstr(warning))) << text;
    EXPECT_THAT(warningsOf(importText("Job,Machine,Time,Customer,Price\nA,M,1,Nord,3")), testing::IsEmpty());
}

TEST(TableImport, ItsOptionsSurviveAsJson) {
    const ImportOptions options{.encoding = "CP850",
                                .csv = {'\t', ',', 2, {{"due", ""}}},
                                .tables = {{"/plant/routes.csv"},
                                           {"A"},
                                           {{"A", {"orders", 3, {{"job", "a=b"}}}}},
                                           DateOrder::MonthFirst,
                                           DateTime{86'400},
                                           "h",
                                           true,
                                           true},
                                .transposes = true};
    const JsonValue json = parseJson(importOptionsJson(options, "/plant/studies"));
    EXPECT_EQ(readImportOptionsJson(JsonReader(json), "/plant/studies"), options);
}

} // namespace
} // namespace switchyard::test
