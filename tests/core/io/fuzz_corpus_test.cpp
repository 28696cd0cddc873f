#include "tests/fuzz/targets.hpp"
#include "tests/support/cases.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace switchyard::test {
namespace {

TEST(FuzzCorpus, EverySeedAndFindingIsReadOrRefused) {
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("tests/fuzz/corpus"))) {
        if (!entry.is_regular_file())
            continue;
        std::ifstream file(entry.path(), std::ios::binary);
        const std::string input(std::istreambuf_iterator<char>(file), {});
        EXPECT_NO_THROW(fuzzParser(entry.path().parent_path().filename(), input)) << entry.path();
        ++count;
    }
    EXPECT_GT(count, 20);
}

} // namespace
} // namespace switchyard::test
