#include "core/io/csv/csv_sheet.hpp"
#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/text.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::string inputPath(std::string_view name) {
    return sourcePath("tests/inputs/" + std::string(name));
}

TEST(TableCommands, FilesAsPeopleBringThemGiveTheirKnownResults) {
    const std::string list = readTextFile(inputPath("expected.csv"));
    const std::vector<CsvRow> rows = firstCsvRows(list, ',', list.size());
    ASSERT_GT(rows.size(), 20U);
    for (const CsvRow& row : std::span(rows).subspan(1)) {
        std::vector<std::string> words{
            "solve", inputPath(row.cell(0)), "--algorithm", "annealing", "--iterations", "2000", "--threads",
            "1"};
        for (const std::string_view word : splitWords(row.cell(1)))
            words.push_back(words.back() == "--with" ? inputPath(word) : std::string(word));
        const ProgramResult result = runProgram(words);
        SCOPED_TRACE(row.cells[0] + ": " + result.err);
        if (row.cell(2) == "refused") {
            EXPECT_EQ(result.status, 2);
            EXPECT_THAT(result.err, HasSubstr("--dates"));
            continue;
        }
        const Schedule schedule = parseSchedule(result.out);
        EXPECT_TRUE(row.cell(2).empty() || formatNumber(schedule.objective.value_or(-1)) == row.cell(2))
            << result.out;
        EXPECT_TRUE(row.cell(3).empty() || schedule.operations.at(0).job == row.cell(3)) << result.out;
    }
}

TEST(TableCommands, CompareTakesTheImportOptionsOfSolve) {
    const ProgramResult result =
        runProgram({"compare", inputPath("day-or-month.csv"), inputPath("order-book.xlsx"), "--dates", "dmy",
                    "--objective", "tardiness", "--algorithms", "edd"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr(",8,"));
}

TEST(TableCommands, TheTemplateSolvesToCsvForExcel) {
    const ScratchFolder folder;
    ASSERT_EQ(runProgram({"template", "-o", folder / "plant.xlsx"}).status, 0);
    const ProgramResult result = runProgram({"solve", folder / "plant.xlsx", "--algorithm", "edd", "--to",
                                             "csv", "--bom", "--column", "Orders:weight="});
    EXPECT_THAT(result.out, testing::StartsWith("\uFEFFjob,")) << result.err;
    EXPECT_THAT(result.err, testing::Not(HasSubstr("priorities")));
}

} // namespace
} // namespace switchyard::test
