#include "core/io/csv/csv_records.hpp"
#include "tests/core/io/input_fault.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* cleanTable = "job,processor,duration\nA,Saw,1250.5\nA,Drill,2\nB,Saw,0.25\n";

std::string oneDuration(const std::string& cell, const CsvOptions& options = {}) {
    return importOutline("job;processor;duration\nA;M;" + cell, {.csv = options}).substr(5);
}

TEST(CsvImport, ReadsEveryColumnOfTheContract) {
    const Scenario scenario =
        importText("job,operation,processor,duration,release,due,weight\n"
                   "A,cut,Saw,3,1,20,2\nB,cut,Saw,1,,,\nA,drill,D1,4,,20,\nA,drill,D2,5,,,\n")
            .scenario;
    EXPECT_EQ(outlineOf(scenario), "A: Saw 3, D1 4|D2 5; B: Saw 1");
    EXPECT_THAT(idsOf(scenario.processors), ElementsAre("Saw", "D1", "D2"));
    EXPECT_THAT(idsOf(scenario.jobs[0].operations), ElementsAre("cut", "drill"));
    EXPECT_EQ(scenario.jobs[0].release, PerCycle(1));
    EXPECT_EQ(scenario.jobs[0].due, PerCycle(20));
    EXPECT_EQ(scenario.jobs[0].weight, PerCycle(2));
    EXPECT_EQ(scenario.jobs[1].due, std::nullopt);
}

TEST(CsvImport, GivesTheCleanFilesResultForWhatSpreadsheetsSave) {
    const Scenario clean = importText(cleanTable).scenario;
    ASSERT_EQ(outlineOf(clean), "A: Saw 1250.5, Drill 2; B: Saw 0.25");
    for (const char* text :
         {"job;processor;duration\r\nA;Saw;1.250,5\r\nA;Drill;2\r\nB;Saw;0,25\r\n;;\r\n",
          "\uFEFFjob\tprocessor\tduration\rA\tSaw\t1\u00A0250,5\rA\tDrill\t2\rB\tSaw\t0,25",
          "sep=|\njob|processor|duration\nA|Saw|1250.5\nA|Drill|2\nB|Saw|0.25\n",
          "Week 12; hall 3,,\n\nProcessing Time, MACHINE ,Job "
          "ID,\n\"1,250.5\",Saw,A,\n,,,\n2,Drill,A,\n.25,Saw,B,\n",
          "\"Order\", \"Resource\", \"Run time\", \"Note\"\n\"A\", \"Saw\", \"1250,5\", \"two\nlines\"\n"
          "\"A\", \"Drill\", \"2\", \"x\"\n\"B\", \"Saw\", \"0,25\", \"a \"\"b\"\"\"\n",
          "Order,all,Machine,all,Time,8:15\n\njob,machine,time\n---,---,---\nA,,\n,Saw,1250.5\n,Drill,2\nA "
          "Total,,1252.5\n"
          "B,Saw,0.25\n,Summe,0.25\n\nPrinted on Monday\n",
          "job\tmachine\tduration\n1\tA\tSaw\t1250.5\n2\tA\tDrill\t2\n3\tB\tSaw\t0.25\n",
          "Commande;Machine;Durée;Note\n=\"A\";Saw;1250,5;x\nA;Drill;2;y\nB;Saw;0,25;x\n;;1252,75\n",
          "job,machine,duration,due\nA,Saw,1250.5,NULL\nA,Drill,2,-\nB,Saw,0.25,#N/A\n",
          "job,processor,duration\nA,Saw,1250.5\n,Drill,2\nB,Saw,2.5E-1\nTotal,,1252.75\n"})
        EXPECT_EQ(importBytes(text).scenario, clean) << text;
}

TEST(CsvImport, ReadsClockTimesAsMinutesOrSeconds) {
    const Scenario scenario =
        importText("job,machine,duration,due (h)\nA,M,1:30,8\nA,N,0:05:00,8\nB,M,0,9\n").scenario;
    EXPECT_EQ(outlineOf(scenario), "A: M 90, N 5; B: M 0");
    EXPECT_EQ(scenario.jobs[0].due, PerCycle(480));
    EXPECT_EQ(scenario.timeUnit, "hh:mm");
    EXPECT_EQ(importOutline("job,machine,duration\nA,M,1:30\nA,N,0:00:20\n"), "A: M 5400, N 20");
    EXPECT_EQ(importOutline("job,machine,duration\nA,M,1.5 h\nA,N,20min\n"), "A: M 90, N 20");
    EXPECT_THAT(importFault("job,machine,duration\nA,M,1:30\nA,N,2\n"),
                HasSubstr("(cell C3): '2' has no unit"));
}

TEST(CsvImport, ConvertsTheUnitsThatHeadingsAndCellsName) {
    const std::tuple<const char*, int, int> cases[]{
        {"JobId;MachineId;DurationHours;DueDays\nA;M;8;2", 8, 48},
        {"Auftrag;Maschine;Dauer (Std.);Termin (Tage)\nA;M;8;2", 8, 48},
        {"job;machine;duration (weeks);due_days\nA;M;2;20", 14, 20},
        {"job;machine;duration (mm:ss);due (min)\nA;M;1:30;5", 90, 300},
        {"job;machine;duration;Unit;due (min)\nA;M;2;H;5", 120, 5},
        {"job;machine;duration;due\nA;M;1h 30m;45m", 90, 45},
        {"job;machine;duration;Unit;Termin\nA;M;2;pcs;5", 2, 5}};
    for (const auto& [text, duration, due] : cases) {
        const Job job = importText(text).scenario.jobs.at(0);
        EXPECT_EQ(job.operations.at(0).modes.at(0).duration, PerCycle(duration)) << text;
        EXPECT_EQ(job.due, PerCycle(due)) << text;
    }
    EXPECT_THAT(importFault("job,machine,hours,minutes\nA,M,1,30"), HasSubstr("could both hold"));
    EXPECT_EQ(importOutline("Tür,Säge,1 h\nRad,Säge,3 h\n",
                            {.csv = {.columns = {{"job", "1"}, {"processor", "2"}, {"duration", "3"}}}}),
              "Tür: Säge 1; Rad: Säge 3");
}

TEST(CsvImport, AsksAboutANumberThatCouldMeanTwo) {
    EXPECT_EQ(
        importFault("job,processor,duration\nA,M,3\nA,N,\"1,234\"\n"),
        "row 3, duration (cell C3): '1,234' is 1234 with a decimal point and 1.234 with a decimal comma; "
        "say which with --decimal point or --decimal comma");
    EXPECT_THAT(importFault("job;processor;duration\nA;M;1.234\n"), HasSubstr("--decimal"));
    EXPECT_THAT(importFault("job\tmachine\ttime\tprice\nA\tM\t1.234\t12,50\n"), HasSubstr("--decimal"));
    EXPECT_EQ(oneDuration("1,234", {.decimalMark = ','}), "1.234");
    EXPECT_EQ(oneDuration("1,234", {.decimalMark = '.'}), "1234");
    EXPECT_EQ(oneDuration("0,234"), "0.234");
    EXPECT_EQ(oneDuration("1,234,567"), "1234567");
    EXPECT_EQ(oneDuration("1,234\nA;M;2,5"), "1.234, M 2.5");
    EXPECT_EQ(oneDuration("1,234\nA;M;2.5"), "1234, M 2.5");
    EXPECT_EQ(importOutline("job,processor,duration\nA,M,1.234\n"), "A: M 1.234");
}

TEST(CsvImport, RoundsASpreadsheetsNoiseAndSaysSo) {
    const Imported imported = importText("job,processor,duration\nA,M,2.9999999999999996\nA,M,0.33333333\n");
    EXPECT_EQ(outlineOf(imported.scenario), "A: M 3, M 0.333333");
    EXPECT_THAT(imported.remarks, ElementsAre(HasSubstr("rounded")));
}

TEST(CsvImport, MapsColumnsByHeadingNumberOrLetter) {
    const std::string text = "wat,waar,hoelang,time\nA,M,3,9\nB,N,4,9\n";
    EXPECT_THAT(importFault(text),
                HasSubstr("no column is headed 'job' or 'processor'; name it with --column job="));
    EXPECT_EQ(
        importOutline(text, {.csv = {.columns = {{"job", "Wat"}, {"processor", "2"}, {"duration", "C"}}}}),
        "A: M 3; B: N 4");
    EXPECT_EQ(importOutline("A,M,3\nB,N,4\n",
                            {.csv = {.columns = {{"job", "1"}, {"processor", "2"}, {"duration", "3"}}}}),
              "A: M 3; B: N 4");
    EXPECT_THAT(importFault(text, {.csv = {.columns = {{"job", "9"}}}}), HasSubstr("no column '9'"));
    EXPECT_THAT(importFault(text, {.csv = {.columns = {{"jbo", "1"}}}}), HasSubstr("did you mean 'job'?"));
}

TEST(CsvImport, NamesTheCellOfAFault) {
    const std::pair<const char*, const char*> cases[]{
        {"A,M,n/a", "row 2, duration (cell C2): 'n/a' is not a number"},
        {"A,M,", "row 2, duration (cell C2): the cell is empty"},
        {"A,M,-1", "-1 is negative"},
        {"A,M,1:75", "'1:75' is not a number or a time"},
        {"A,M,1e30", "beyond the limit"},
        {"A,M,3\nB,M,4\nC,M,2024-02-01", "(cell C4): '2024-02-01' looks like a date"},
        {"A,M,3,9\nA,N,3,10", "(cell D3): job 'A' has '10' here but '9' in row 2"},
        {"A,M,2,5,9", "row 2 has more cells than there are headings"},
        {",M,3", "row 2, job (cell A2): the cell is empty"},
        {"A,\"M,3\nB,N,4", "row 2: a quote is opened and never closed"},
        {"A,M,3,soon", "neither a date nor a number; --column due= leaves"},
        {"\"12 pipe,M,3\nB,M,4\n\"6 pipe,M,5", "row 2: a quote is opened, and closed in the middle"},
        {"", "no rows of operations"}};
    for (const auto& [rows, message] : cases)
        EXPECT_THAT(importFault(std::string("job,processor,duration,due\n") + rows), HasSubstr(message));
    EXPECT_THAT(importFault("job,machine,duration,Duration\nA,M,1,2\n"),
                HasSubstr("could both hold the duration"));
    EXPECT_THAT(importFault("job;machine;duration\nA;Line;2;30\n"),
                HasSubstr("more cells than there are headings"));
    EXPECT_THAT(importFault(cleanTable + std::string(5'000'000, '\n')), HasSubstr("limit of 5000000 lines"));
    EXPECT_THAT(importFault(cleanTable + std::string(20000, ',')), HasSubstr("limit of 16384 columns"));
}

TEST(CsvImport, GivesALibrarysUserTheRecordsByField) {
    const CsvRecords records("Title\n\nOrder;Machine;Hours;Due (d)\nA;;;\n;Saw;1,5;2\nTotal;;1,5\n", {});
    ASSERT_EQ(records.size(), 1);
    EXPECT_EQ(records.text(0, CsvField::Job), "A");
    EXPECT_EQ(records.rowNumber(0), 5);
    EXPECT_EQ(records.number(0, CsvField::Duration), Decimal::parse("1.5"));
    EXPECT_EQ(records.number(0, CsvField::Due), 48);
    EXPECT_EQ(records.number(0, CsvField::Weight), std::nullopt);
    EXPECT_EQ(records.timeUnit(), "h");
}

TEST(CsvImport, RemarksOnWhatAUserMayNotHaveMeant) {
    const Imported imported =
        importText("job,step,machine,duration,lag,due\nA,20,M1,1,5,9\nA,10,m1,1,5,9\nA,20,,1,5,9\n");
    for (const char* remark : {"not read: 'lag' (E)", "'m1' and 'M1' count as two processors", "comes again",
                               "are delays", "--objective"})
        EXPECT_THAT(imported.remarks, Contains(HasSubstr(remark)));
}

TEST(CsvImport, RemarksOnEachGuess) {
    const std::pair<const char*, const char*> cases[]{
        {"job,task,machine,time\nA,paint,M,3\nA,paint,M,3", "'paint' comes again on the same processor"},
        {"job,op,machine,time\nA,OP20,M,3\nA,OP10,N,3", "numbers do not rise"},
        {"lot,order,machine,time\nA,1,M,3", "the job is in column 'order' (B), not in 'lot' (A)"},
        {"job;machine;time;weight\nA;M;1,250;0.5", "'1,250' was read as 1250"},
        {"job;machine;time;due\nA;M;3,5;12.03", "is one a date?"},
        {"job,machine,time,due date\nA,M,3,46027", "a spreadsheet's number for Mon 5 Jan 2026"},
        {"job,machine,time (ms),due (s)\nA,M,3,4", "the unknown unit 'ms'"},
        {"job,machine,time (ms),due (shifts)\nA,M,3,4", "'ms' and 'shifts' are no known units"},
        {"job,machine,time\nA,M1/M2,3\nB,M1,3", "'M1/M2' was read as alternatives"},
        {"job,machine,time\nA,NULL,3", "'NULL' counts as a processor"},
        {"job,machine,time\n1.00235E+11,M,3", "a spreadsheet rounded"},
        {"job,machine,time\nA,M,3\nA,M,4\n,,6", "rows without a processor are delays"}};
    for (const auto& [text, remark] : cases)
        EXPECT_THAT(importText(text).remarks, Contains(HasSubstr(remark))) << text;
    EXPECT_THAT(importText(cleanTable).remarks, testing::IsEmpty());
    EXPECT_THAT(importText(cleanTable, {.objective = {{Term::Tardiness, 1}}}).remarks,
                ElementsAre(HasSubstr("no job has a due time")));
}

} // namespace
} // namespace switchyard::test
