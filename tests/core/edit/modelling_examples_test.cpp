#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/compile.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"

#include <gtest/gtest.h>

namespace switchyard {

TEST(ModellingPage, EveryExampleHasTheOptimumThatItStates) {
    const std::string page = readTextFile(test::sourcePath("docs/modelling.md"));
    const std::string opening = "```json\n", closing = "```\n\nThe optimum is ";
    int examples = 0;
    for (std::size_t at = page.find(opening); at != std::string::npos; at = page.find(opening, at)) {
        at += opening.size();
        const std::size_t end = page.find(closing, at);
        const std::string example = page.substr(at, end - at);
        EXPECT_EQ(test::bruteForceOptimum(compile(parseScenario(example))),
                  std::stod(page.substr(end + closing.size())))
            << example;
        ++examples;
    }
    EXPECT_GE(examples, 21);
}

} // namespace switchyard
