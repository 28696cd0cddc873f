#include "core/io/files.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/scratch_folder.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

TEST(ProjectImport, PattersonGivesWhatPsplibDoes) {
    const Scenario scenario = importFile(sourcePath("tests/inputs/project.sm")).scenario;
    EXPECT_EQ(outlineOf(scenario), "J1: - 0; J2: R1 3; J3: R1 4; J4: - 0");
    EXPECT_EQ(scenario.jobs[1].operations[0].demand.of("R1"), 2);
    EXPECT_EQ(scenario.links.size(), 4U);
    EXPECT_EQ(importText("4 1\n2\n\n0 0 2 2 3\n3 2 1\n 4\n4 1 1 4\n0 0 0\n").scenario, scenario);
}

TEST(ProjectImport, ReadsModesUnlessANonrenewableResourceBinds) {
    const std::string text =
        "jobs (incl. supersource/sink ): 1\n - renewable : 1 R\n - nonrenewable : 1 N\nPRECEDENCE "
        "RELATIONS:\n1 3 0\n"
        "REQUESTS/DURATIONS:\n1 1 5 1 2\n 2 3 2 4\n 3 1 9 0\nRESOURCEAVAILABILITIES:\n R 1 N 1\n 2 ";
    EXPECT_EQ(importOutline(text + "4"), "J1: R1 5|R1 3");
    EXPECT_THAT(importFault(text + "3"), HasSubstr("nonrenewable resource N1"));
}

TEST(LekinImport, ReadsTheMachinesBesideTheJobs) {
    const ScratchFolder folder;
    folder.write("shop.mch", "Flexible:\nWorkcenter: W1\n Setup: B;A;2\nMachine: a\n Release: 4\n Status: "
                             "B\nMachine: b\nWorkcenter: W2\n");
    const Scenario scenario =
        importFile(folder.write("shop.job", readFileBytes(sourcePath("tests/inputs/lekin.job")))).scenario;
    EXPECT_EQ(outlineOf(scenario), "A: a 3|b 3, W2 2");
    EXPECT_EQ(scenario.jobs[0].due, PerCycle(9));
    EXPECT_EQ(scenario.processors[0].unavailable, (std::vector<Interval>{{0, 4}}));
    EXPECT_EQ(scenario.processors[0].initialFamily, "B");
    EXPECT_EQ(scenario.processors[1].setup.at("B").at("A"), 2);
}

TEST(JobShopLibImport, ReadsAlternativesAndOneOfSeveralInstances) {
    const std::string instance =
        R"({"duration_matrix": [[3, 2]], "machines_matrix": [[[0, 1], 1]], "due_dates_matrix": [[null, 8]]})";
    EXPECT_EQ(importOutline(instance), "J1: M1 3|M2 3, M2 2");
    EXPECT_EQ(importText(R"({"a": )" + instance + R"(, "b": )" + instance + "}", {.instance = "b"})
                  .scenario.jobs[0]
                  .due,
              PerCycle(8));
    EXPECT_THAT(importFault(R"({"duration_matrix": [[3, 2]], "machines_matrix": [[0]]})"),
                HasSubstr("it has 1 entries"));
}

TEST(ShopImport, FindsCountsOnTwoLinesOrBelowAndTransposes) {
    const std::string outline = "J1: M1 10, M2 40; J2: M1 20, M2 50; J3: M1 30, M2 60";
    EXPECT_EQ(importOutline("3\n2\n10 20 30\n40 50 60\n"), outline);
    EXPECT_EQ(importOutline("10 20 30\n40 50 60\nnumber of jobs, number of machines, initial seed, upper "
                            "bound and lower bound :\n3 2 1 9 8"),
              outline);
    EXPECT_EQ(importOutline("2 3\n10 20 30\n40 50 60\n", {.format = "flowshop", .transposes = true}),
              outline);
    EXPECT_THAT(importText("2 3\n10 20 30\n40 50 60\n", {.format = "flowshop"}).remarks,
                testing::Contains(HasSubstr("2, was taken for the jobs")));
}

TEST(MatrixImport, ReadsTheLetterEAndScilabsZero) {
    EXPECT_EQ(parseMatrix("1 e\ne 0").values.toDense(), parseMatrix("[1 -%inf; -%inf 0]").values.toDense());
    EXPECT_EQ(parseMatrix("1 e\nε 2").values.toDense(), parseMatrix("1 0\n. 2").values.toDense());
    EXPECT_THAT(remarkOnMatrix("1 e\ne 0"), HasSubstr("as ε"));
}

TEST(ForeignFormats, AreRefusedByName) {
    EXPECT_THAT(importFault(R"(<?xml version="1.0"?><Project xmlns="http://schemas.microsoft.com/project">)"),
                HasSubstr("Microsoft Project XML"));
    EXPECT_THAT(
        importFault("trip_id,arrival_time,departure_time,stop_id,stop_sequence\nT,8:00:00,8:01:00,S,1\n"),
        HasSubstr("GTFS"));
}

} // namespace
} // namespace switchyard::test
