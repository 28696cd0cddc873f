#include "tests/core/io/input_fault.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* twoJobShop = "J1: M1 3, M2 2, M3 7; J2: M3 4, M1 0, M2 5";

TEST(ShopImport, ReadsAJobShopHoweverItIsLaidOut) {
    for (const char* text :
         {"2 3\n0 3 1 2 2 7\n2 4 0 0 1 5\n", "2 3\n1 3 2 2 3 7\n3 4 1 0 2 5",
          "# a comment\nTwo jobs\n 2\t3 \n\n0 3 1 2 2 7 # first\n2 4 0 0 1 5\n+++ EOF +++\n",
          "2 3\n0 3 1 2 2 7 -1 -1\n2 4 0 0 1 5 -1 -1\n", "2 3\n0 3 1 2\n2 7\n2 4 0 0\n1 5\n",
          "2 3\n0 3 1 2\n2 7 -1 -1 2 4\n0 0 1 5 -1 -1\n"}) {
        const Imported imported = importText(text);
        EXPECT_EQ(outlineOf(imported.scenario), twoJobShop) << text;
        EXPECT_EQ(imported.format, "jsp") << text;
        EXPECT_THAT(imported.remarks, IsEmpty()) << text;
    }
}

TEST(ShopImport, ReadsJobsOfUnequalLengthThatReenter) {
    const Scenario scenario = importText("2 3\n0 3 1 2 0 1.5 2 1\n2 4\n").scenario;
    EXPECT_EQ(outlineOf(scenario), "J1: M1 3, M2 2, M1 1.5, M3 1; J2: M3 4");
    EXPECT_THAT(idsOf(scenario.jobs[0].operations), ElementsAre("1", "2", "3", "4"));
}

TEST(ShopImport, ReadsAFlexibleShopWithMachinesFromZeroOrOne) {
    for (const char* text :
         {"2 2 1.33333333333\n2 2 1 3 2 4 1 2 5\n1 1 1 6\n", "2 2\n2 2 0 3 1 4 1 1 5\n1 1 0 6\n",
          "2 2 1,5\n2\n2 1 3 2 4\n1 2 5\n1\n1 1 6\n"}) {
        EXPECT_EQ(importOutline(text), "J1: M1 3|M2 4, M2 5; J2: M1 6") << text;
        EXPECT_EQ(importText(text).format, "fjsp") << text;
    }
}

TEST(ShopImport, ReadsTaillardsJobShop) {
    const Imported imported =
        importText("Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower "
                   "bound\n2 3 840612802 398197754 16 12\nTimes\n3 2 7\n4 0 5\nMachines\n"
                   "1 2 3\n3 1 2\n");
    EXPECT_EQ(outlineOf(imported.scenario), twoJobShop);
    EXPECT_EQ(imported.format, "taillard");
    EXPECT_EQ(imported.scenario.jobs[0].routeKind, RouteKind::Listed);
    EXPECT_EQ(importOutline("2 3\n3 2 7\n4 0 5\n1 2 3\n3 1 2\n"), twoJobShop);
    EXPECT_EQ(importOutline("2 3\nMachines\n1 2 3\n3 1 2\nTimes\n3 2 7\n4 0 5\n"), twoJobShop);
}

TEST(ShopImport, ReadsAFlowShopAsPairsOrAsAMatrix) {
    for (const char* text :
         {"3 2\n0 5 1 6\n0 7 1 8\n0 9 1 4\n", "3 2\n5 7 9\n6 8 4\n",
          "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
          "3 2 873654221 30 25\nprocessing times :\n5 7 9\n6 8 4\n"}) {
        const Imported imported = importText(text);
        EXPECT_EQ(outlineOf(imported.scenario), "J1: M1 5, M2 6; J2: M1 7, M2 8; J3: M1 9, M2 4") << text;
        EXPECT_THAT(imported.scenario.sameOrder, ElementsAre(ElementsAre("M1", "M2"))) << text;
    }
}

TEST(ShopImport, ReadsAnOpenShopWithOrWithoutItsMachines) {
    const Imported bare = importText("2 3\n30 20 70\n40 10 50\n");
    EXPECT_EQ(outlineOf(bare.scenario), "J1: M1 30, M2 20, M3 70; J2: M1 40, M2 10, M3 50");
    EXPECT_EQ(bare.scenario.jobs[1].routeKind, RouteKind::AnyOrder);
    const Imported labelled =
        importText("number of jobs, number of machines, time seed, machine seed :\n"
                   "2 3 1 2 9 9\nprocessing times :\n3 2 7\n4 0 5\nmachines :\n1 2 3\n3 1 2\n");
    EXPECT_EQ(outlineOf(labelled.scenario), twoJobShop);
    EXPECT_EQ(labelled.format, "openshop");
}

TEST(ShopImport, SaysWhichOfTwoFormatsItTookAndHowToGetTheOther) {
    const std::string square = "2 2\n30 20\n40 10\n";
    EXPECT_THAT(
        importText(square).remarks,
        ElementsAre("read as an open shop (openshop); --from flowshop reads it as a permutation flow shop"));
    const Imported other = importText(square, {.format = "flowshop"});
    EXPECT_EQ(outlineOf(other.scenario), "J1: M1 30, M2 40; J2: M1 20, M2 10");
    EXPECT_THAT(other.remarks, IsEmpty());

    const std::string pairs = "2 2\n0 5 1 6\n0 7 1 8\n";
    EXPECT_THAT(importText(pairs).otherFormats, ElementsAre("jsp"));
    EXPECT_THAT(importText(pairs, {.format = "jsp"}).scenario.sameOrder, IsEmpty());
}

TEST(ShopImport, OffersTheChoiceAmongInstances) {
    const std::string text =
        "A preface, with numbers:\n12 34\n+++\n instance one\n+++\nThe first\n1 1\n0 5\n+++\n"
        " instance two\n+++\n2 x 3 jobs\n2 3\n0 3 1 2 2 7\n2 4 0 0 1 5\n+++ EOF +++\n";
    const std::vector<InstanceSummary> instances = listInstances(text);
    ASSERT_EQ(instances.size(), 2U);
    EXPECT_EQ(instances[0].description, "The first");
    EXPECT_EQ(instances[1].size, "2 × 3");
    EXPECT_THAT(importFault(text), HasSubstr("2 instances; choose one with --instance: one, two"));
    EXPECT_EQ(importOutline(text, {.instance = "TWO"}), twoJobShop);
    EXPECT_EQ(importOutline(text, {.instance = "1"}), "J1: M1 5");
    EXPECT_THAT(importFault(text, {.instance = "tow"}), HasSubstr("did you mean 'two'?"));
    EXPECT_EQ(importOutline("# instance a\n1 1\n0 5\n# instance b\n1 1\n0 6\n", {.instance = "b"}),
              "J1: M1 6");
}

TEST(ShopImport, NumbersTheInstancesOfTaillardsFiles) {
    const std::string head =
        "number of jobs, number of machines, initial seed :\n2 1 7 7 7\nprocessing times :\n";
    EXPECT_EQ(importOutline(head + "1 2\n" + head + "3 4\n", {.instance = "2"}), "J1: M1 3; J2: M1 4");
}

TEST(ShopImport, NamesTheLineAndCauseOfAFault) {
    const std::pair<const char*, const char*> cases[]{
        {"2 3\n0 3 1 2 2 7\n2 4 0 x 1 5\n", "line 3: 'x' is not a number"},
        {"3 3\n0 3 1 2 2 7\n2 4 0 0 1 5\n", "need 3 rows, one for each job, but there are 2"},
        {"3 3\n0 3 1 2 2 7\n2 4 0 0 1\n0 1 1 1 2 1\n", "line 3: expected pairs of machine and duration"},
        {"2 3\n0 3 1 2 2 7\n2 4 9 0 1 5\n", "line 3: a machine must be a whole number from 0 to 3, not 9"},
        {"2 3\n0 3 1 2 2 7\n2 4 3 0 1 5\n", "line 2 has machine 0 and line 3 machine 3"},
        {"2 3\n0 3 1 -2 2 7\n2 4 0 0 1 5\n", "line 2: the duration -2 is negative"},
        {"2 3\n0 3 1 2 2 7\noops\n2 4 0 0 1 5\n", "line 3: 'oops' is not a number"},
        {"2 2 1\n1 1 1 6\n2 2 1 3 2 4 1\n", "line 3: the job ends before all its operations are given"},
        {"2000000000 3\n0 1 1 2\n", "the number of jobs must be a whole number from 1 to 5000000"},
        {"1 999999\n0 1 1 2\n", "the number of machines must be a whole number from 1 to 100000"},
        {"2 3 84 39 16 12\nTimes\n3 2 7\n4 0 5\n",
         "need 4 rows, each job's times and then each job's machines"},
        {"2 3\n", "2 jobs are announced, but none follows"},
        {" \n", "the file is empty"},
        {"Dear reader,\n", "--from takes"}};
    for (const auto& [text, message] : cases)
        EXPECT_THAT(importFault(text), HasSubstr(message));
    EXPECT_THAT(importFault("1 1\n0 1", {.format = "jps"}), HasSubstr("did you mean 'jsp'?"));
}

TEST(ShopImport, RemarksOnAFileThatSeemsCutOff) {
    EXPECT_THAT(importText("3 2\n0 3 1 2\n1 4 0 1\n0 5").remarks,
                ElementsAre(HasSubstr("is the file complete?")));
    EXPECT_THAT(importText("6 3\n0 9 1 8 2 7\n2 6 0 5 1 9\n1 4 2 9 0 8\n").remarks,
                ElementsAre(HasSubstr("3 of a job shop's 6 jobs")));
    EXPECT_THAT(importText("2 4\n0 1 1 3\n1 8 0 5\n0 5 1 4\n1 2 0 2\n").remarks,
                ElementsAre(HasSubstr("the number of jobs must come first")));
}

} // namespace
} // namespace switchyard::test
