#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/files/work_list_pages.hpp"
#include "core/io/import.hpp"
#include "core/io/latex.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/solve/solve.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/comma_locale.hpp"
#include "tests/support/program.hpp"
#include "tests/support/workbook.hpp"

#include <QXmlStreamReader>

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

std::string faultFile(const std::string& name) {
    return sourcePath("tests/faults/" + name);
}

/// The text of an XML document; the test fails if it is not well formed.
std::string textOfXml(const std::string& xml) {
    QXmlStreamReader reader(QByteArray::fromStdString(xml));
    QString text;
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::Characters)
            text += reader.text().toString() + '\n';
    EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
    return text.toStdString();
}

std::string textOfPdf(const std::string& bytes) {
    const ScratchFolder folder;
    const ProgramResult result =
        Process({"pdftotext", "-layout", folder.write("file.pdf", bytes), "-"}).wait();
    EXPECT_EQ(result.err, "");
    return result.out;
}

/// Runs a line of the shell, in which "$0" is the program and "$1"… are the arguments.
ProgramResult runInShell(const std::string& line, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"bash", "-c", line, programPath()});
    return Process(arguments).wait();
}

/// What each writer makes of a shop with fractions, less the time of writing.
std::map<std::string, std::string> everyWrittenFile() {
    const Scenario scenario =
        importText("job,processor,duration\nA,M,2.5\nA,N,1234.25\nB,N,0.125\n").scenario;
    Schedule schedule = solve(scenario, {.algorithm = "fifo"});
    schedule.seconds = 0.5;
    schedule.trace = schedule.boundTrace = {{0.25, 1.5}};
    std::map<std::string, std::string> files{
        {"latex", writeLatex(tablesOf(scenario, schedule).jobs)},
        {"delays", writeDisturbances({{"A", 0, "1", Decimal::parse("0.5")}})}};
    for (const ScenarioFormat& format : scenarioFormats()) {
        const std::string bytes = format.write(scenario);
        if (format.extension == "xlsx")
            for (const auto& [path, xml] : partsOfWorkbook(bytes))
                files["scenario " + path] = xml;
        else
            files["scenario " + format.name] = bytes;
        files["read back " + format.name] =
            writeScenario(importText(bytes, {.format = format.name}).scenario);
    }
    for (const ScheduleFormat& format : scheduleOutputFormats()) {
        if (format.name == "displib") // It has whole numbers only.
            continue;
        const std::string name = format.name + "." + format.extension,
                          bytes = format.write(scenario, schedule);
        if (format.extension == "xlsx")
            for (const auto& [part, xml] : partsOfWorkbook(bytes))
                files[(name + "/").append(part)] = xml;
        else
            files[name] = format.extension == "pdf" ? textOfPdf(bytes) : bytes;
    }
    files["read back schedule"] = writeSchedule(parseSchedule(writeSchedule(schedule)));
    return files;
}

TEST(Writers, ADecimalCommaChangesNoFile) {
    const std::map<std::string, std::string> usual = everyWrittenFile();
    const CommaLocale german;
    for (const auto& [name, content] : everyWrittenFile())
        EXPECT_TRUE(content == usual.at(name)) << name;
    EXPECT_THAT(usual.at("xlsx.xlsx/xl/worksheets/sheet1.xml"), HasSubstr("<v>1234.25</v>"));
}

TEST(Writers, ADecimalCommaChangesNoModelOrMatrix) {
    const ScratchFolder folder;
    const std::string shop = folder.write("shop", "job,processor,duration\nA,M,2.5\nA,N,1.25\nB,N,0.125\n");
    const std::string matrix = folder.write("matrix", "1.5 eps\n0.25 2.75\n");
    // The commands run within this process, since one of their own would start in the C locale.
    const auto everyOutput = [&] {
        std::vector<std::string> outputs;
        const auto run = [&](const Command& command, const std::string& file, const std::string& name) {
            command.run(Arguments({{"FILE", {file}}, {"--output", {folder / name}}}));
            outputs.push_back(folder.read(name));
            EXPECT_THAT(outputs.back(), testing::ContainsRegex("[0-9]\\.[0-9]")) << name;
        };
        for (const char* name : {"out.lp", "out.mps"})
            run(formulateCommand(), shop, name);
        for (const char* name : {"out.json", "out.csv", "out.tex", "out.m", "out.dot"})
            run(analyzeCommand(), matrix, name);
        return outputs;
    };
    const std::vector<std::string> usual = everyOutput();
    const CommaLocale german;
    EXPECT_EQ(everyOutput(), usual);
}

TEST(Writers, OddNamesStayTextInWellFormedXml) {
    const std::string file = faultFile("odd-names.smpl.json");
    for (const char* view : {"gantt", "graph", "model"})
        EXPECT_THAT(textOfXml(runProgram({"render", file, "--view", view}).out),
                    AllOf(HasSubstr("a␋b"), HasSubstr("c\uFFFDd"), HasSubstr("P_x0041_1")))
            << view;
    const ScratchFolder folder;
    for (const char* format : {"xlsx", "worklists"}) {
        ASSERT_EQ(runProgram({"solve", file, "--to", format, "-o", folder / "x.xlsx"}).status, 0);
        std::string text;
        for (const auto& [part, xml] : partsOfWorkbook(folder.read("x.xlsx")))
            text += textOfXml(xml);
        EXPECT_THAT(text,
                    AllOf(HasSubstr("a_x000B_b"), HasSubstr("c_xFFFF_d"), HasSubstr("P_x005F_x0041_1")));
    }
    for (const char* format : {"html", "worklists"})
        EXPECT_THAT(runProgram({"solve", file, "--to", format}).out,
                    AllOf(HasSubstr("t␋u"), Not(HasSubstr("\v")), Not(HasSubstr("\xEF\xBF\xBF"))));
}

TEST(Writers, AWorkbookThatIsCutShortLeavesTheOldOne) {
    const ScratchFolder folder;
    const std::string path = folder.write("plan.xlsx", "old");
    const ProgramResult result = runInShell(R"(ulimit -f 400; "$0" solve "$1" --algorithm fifo -o "$2")",
                                            {faultFile("long-workbook.smpl.json"), path});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("too little room in the temporary folder"));
    EXPECT_EQ(folder.read("plan.xlsx"), "old");
    EXPECT_EQ(parseSchedule(result.out).operations.size(), 3000U);
}

TEST(Writers, AnOpenStreamIsWrittenToAndNotReplaced) {
    const ScratchFolder folder;
    const std::string shop = folder.write("shop", "1 1\n0 5\n");
    for (const char* line :
         {R"("$0" convert "$1" --to jsp -o /dev/stdout >> "$2"; echo after >> "$2")",
          R"("$0" convert "$1" --to jsp -o /dev/fd/5 5>> "$2"; echo after >> "$2")",
          R"({ echo before; "$0" convert "$1" --to jsp -o /dev/stdout; echo after; } > "$2")"}) {
        EXPECT_EQ(runInShell(line, {shop, folder.write("log", "before\n")}).err, "");
        EXPECT_EQ(folder.read("log"), "before\n1 1\n0 5\nafter\n") << line;
    }
}

TEST(Writers, AFormatThatCannotSayInfeasibleStillEndsWithStatusOne) {
    for (const char* format : {"displib", "worklists"}) {
        const ProgramResult result =
            runProgram({"solve", faultFile("displib-infeasible.json"), "--to", format});
        EXPECT_EQ(result.status, 1);
        EXPECT_EQ(result.out, "");
        EXPECT_THAT(result.err, HasSubstr("the status is infeasible"));
    }
}

TEST(WorkListPages, TheExtensionPicksTheirFormat) {
    const ScratchFolder folder;
    const auto convert = [&](const std::string& name) {
        return runProgram({"convert", sourcePath("tests/compatibility/version-2.smpl.json"), "--schedule",
                           sourcePath("tests/compatibility/version-2.schedule.json"), "--to", "worklists",
                           "-o", folder / name});
    };
    for (const char* name : {"a.xlsx", "a.html", "a.pdf"})
        ASSERT_EQ(convert(name).status, 0);
    EXPECT_THAT(partsOfWorkbook(folder.read("a.xlsx"))["xl/workbook.xml"],
                HasSubstr("<sheet name=\"Lathe\""));
    EXPECT_THAT(folder.read("a.html"), HasSubstr("<h2>Lathe</h2>"));
    const QStringList pages =
        QString::fromStdString(textOfPdf(folder.read("a.pdf"))).split('\f', Qt::SkipEmptyParts);
    ASSERT_EQ(pages.size(), 4);
    EXPECT_THAT(pages[0].toStdString(),
                AllOf(testing::StartsWith("Lathe"), HasSubstr("Mon 1 Mar 06:30"), HasSubstr("Nordic")));
    EXPECT_THAT(pages[3].toStdString(), AllOf(testing::StartsWith("Orders"), HasSubstr("on time")));
    EXPECT_THAT(convert("a.csv").err, HasSubstr("--to worklists writes .html, .xlsx, .pdf, but not .csv"));
}

TEST(WorkListPages, ALongListLosesNoRowAndRepeatsItsHeadings) {
    constexpr int jobs = 100;
    std::string table = "job,processor,duration\n";
    for (int job = 0; job < jobs; ++job)
        table += "order" + std::to_string(job) + "x,Saw,1\n";
    const Scenario scenario = importText(table).scenario;
    const QString text = QString::fromStdString(
        textOfPdf(writeWorkListsPdf(scenario, solve(scenario, {.algorithm = "fifo"}))));
    for (int job = 0; job < jobs; ++job)
        EXPECT_EQ(text.count(QString("order%1x").arg(job)), 2) << job;
    EXPECT_GT(text.count("Saw"), 1);
    EXPECT_EQ(text.count("Saw"), text.count("operation"));
}

} // namespace
} // namespace switchyard::test
