#include "core/io/import_preview.hpp"
#include "tests/support/scratch_folder.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

std::optional<ImportOption> optionOf(const ImportNote& note) {
    return note.remedy ? std::optional(note.remedy->option) : std::nullopt;
}

TEST(ImportErrors, CarryTheirCellAndOption) {
    struct Case {
        std::string text;
        std::optional<TablePlace> place;
        std::optional<ImportOption> option;
    };
    const std::vector<Case> cases{
        {"job;processor;duration\nA;M;1,500\n", TablePlace{2, 2}, ImportOption::DecimalMark},
        {"job,processor,duration,due\nA,M,1,5\n\nB,M,1,--decimal\n", TablePlace{4, 3},
         ImportOption::NoColumn},
        {"job,processor,duration\nA,M,-1\n", TablePlace{2, 2}, std::nullopt},
        {"job,processor,duration\nA,M,2,5\n", TablePlace{2, 3}, std::nullopt},
        {"job,processor,duration\nA,M,1\n\"B,M,1\n", TablePlace{3}, std::nullopt},
        {"job,where,duration\nA,M,1\nA,N,1\n", std::nullopt, ImportOption::Column},
        {"2 2\n0 3 1 4\n1 5 7 2\n", std::nullopt, ImportOption::Format}};
    for (const Case& it : cases) {
        const ImportNote fault = previewImport(it.text, {}).faultNote;
        EXPECT_EQ(fault.place, it.place) << fault.finding;
        EXPECT_EQ(optionOf(fault), it.option) << fault.finding;
        EXPECT_THAT(fault.finding, testing::Not(testing::HasSubstr(" --")));
    }
}

TEST(ImportErrors, KeepTheirDataWhenTheFileIsNamed) {
    const ScratchFolder folder;
    EXPECT_THAT([&] { importFile(folder.write("a.csv", "job,processor,duration\nA,M,x\n")); },
                testing::Throws<ImportError>(testing::Field(
                    &ImportError::note, testing::Field(&ImportNote::place, TablePlace{2, 2}))));
}

TEST(ImportErrors, RemarksCarryTheirOptionToo) {
    const Imported imported = importText("job,processor,duration,due,colour\nA,M,1,5,red\n");
    ASSERT_EQ(imported.notes.size(), 2U);
    EXPECT_EQ(optionOf(imported.notes[0]), ImportOption::Column);
    EXPECT_EQ(optionOf(imported.notes[1]), ImportOption::Objective);
    EXPECT_THAT(imported.remarks,
                testing::ElementsAre(imported.notes[0].message(), imported.notes[1].message()));
}

} // namespace
} // namespace switchyard::test
