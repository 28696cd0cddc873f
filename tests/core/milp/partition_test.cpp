#include "core/milp/formulation/formulation.hpp"
#include "core/milp/partition/descent.hpp"
#include "core/milp/partition/sparsity.hpp"
#include "core/run/random.hpp"
#include "tests/core/milp/milp_support.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_scenario.hpp"

#include <gmock/gmock.h>

namespace switchyard::milp {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Q and α (T₁ − T₂) + Q as section 6.1 defines them; nothing if the assignment is no partition.
std::optional<std::pair<int, double>> figuresByDefinition(const LinearProgram& program,
                                                          const Partition& partition,
                                                          const PartitionOptions& options) {
    std::vector<int> integers(options.segments);
    std::vector<int> columns(options.segments);
    for (int column = 0; column < program.columnCount(); ++column) {
        integers[partition.segmentOfColumn[column]] += program.columns[column].integer ? 1 : 0;
        ++columns[partition.segmentOfColumn[column]];
    }
    int offBlock = 0;
    for (int row = 0; row < program.rowCount(); ++row) {
        for (const Entry& entry : program.entriesOf(row)) {
            if (partition.segmentOfRow[row] == partition.segmentOfColumn[entry.column])
                continue;
            if (program.columns[entry.column].integer)
                return std::nullopt;
            ++offBlock;
        }
    }
    if (std::ranges::min(columns) == 0)
        return std::nullopt;
    return std::pair(offBlock,
                     options.balanceWeight * (std::ranges::max(integers) - std::ranges::min(integers)) +
                         offBlock);
}

TEST(Partitioning, Example6_2HasNoPartition) {
    LinearProgram program;
    program.columns.assign(4, {0, 9, 0, true});
    for (int row = 0; row < 4; ++row)
        program.addRow(std::vector<Entry>{{row, 1}, {(row + 1) % 4, 1}}, -unbounded, 1);
    EXPECT_THAT([&] { partitionProgram(program, {}); },
                testing::ThrowsMessage<NoPartition>(HasSubstr("ties the 4 variables into 1 group")));
}

TEST(Partitioning, TheProgramFindsTheBestOfAllAssignments) {
    constexpr int columns = 7;
    constexpr int rows = 5;
    const PartitionOptions options{.balanceWeight = 1.5, .leastShare = 0, .seconds = 30, .tries = 1};
    for (std::uint64_t seed = 0; seed < 15; ++seed) {
        Random random(seed);
        LinearProgram program;
        for (int column = 0; column < columns; ++column)
            program.addColumn({0, 1, 0, column < 4});
        for (int row = 0; row < rows; ++row) {
            std::vector<Entry> entries{
                {random.below(columns), 1}, {random.below(columns), 1}, {random.between(4, 6), 1}};
            normalize(entries);
            program.addRow(entries, 1);
        }
        double best = unbounded;
        for (int bits = 0; bits < 1 << (columns + rows); ++bits) {
            Partition trial;
            for (int index = 0; index < columns + rows; ++index)
                (index < columns ? trial.segmentOfColumn : trial.segmentOfRow).push_back(bits >> index & 1);
            best = std::min(
                best, figuresByDefinition(program, trial, options).value_or(std::pair(0, unbounded)).second);
        }
        const Partition partition = partitionProgram(program, options);
        EXPECT_EQ(partition.method, Partition::Method::ProvedProgram) << seed;
        EXPECT_EQ(partition.objective, best) << seed;
    }
}

TEST(Partitioning, ReportsTrueFiguresForEveryKindOfModel) {
    for (const char* name :
         {"large-cyclic-8x8-3-routes", "rich-terminal", "rich-railway", "shop-any-order"}) {
        const Formulation formulation =
            formulate(compile(test::loadCase(name)), {.routing = RoutingEncoding::R1QM});
        const PartitionOptions options{.segments = 3, .seconds = 0, .tries = 2};
        const Partition partition = partitionProgram(formulation.program, options);
        EXPECT_EQ(figuresByDefinition(formulation.program, partition, options),
                  std::pair(partition.offBlock, partition.objective))
            << name;
        EXPECT_LT(partition.offBlock, formulation.size().nonzeros / 4) << name;
        int marked = 0;
        const Sparsity permuted(formulation.program, partition);
        permuted.forEachNonzero(
            {{0, 0}, permuted.blocks().back().last},
            [&](Sparsity::Cell, Sparsity::Kind kind) { marked += kind == Sparsity::Kind::OffBlock ? 1 : 0; });
        EXPECT_EQ(marked, partition.offBlock) << name;
    }
}

TEST(Partitioning, SharesOutTheObjectiveOrSaysWhyNot) {
    const PartitionOptions options{.segments = 4, .leastShare = 0.9, .seconds = 0, .tries = 2};
    const Partition sums =
        partitionProgram(formulate(compile(test::loadCase("large-cyclic-8x8-1-route"))).program, options);
    EXPECT_TRUE(sums.isWellPartitioned);
    for (const Partition::Segment& segment : sums.segments)
        EXPECT_GE(segment.share, 0.9 / 4);
    const Partition makespan =
        partitionProgram(formulate(compile(test::seededJobShop(4, 4))).program, options);
    EXPECT_FALSE(makespan.isWellPartitioned);
    EXPECT_THAT(makespan.notes, ElementsAre(HasSubstr("rests on 1 of the variables")));
}

TEST(Descent, Example6_4EndsWhereItsStartLeads) {
    LinearProgram program{.columns = {{-9, 4, 2, true}, {0.5, 9, -1}}};
    program.addRow(std::vector<Entry>{{0, 1}, {1, -1}}, 0);
    const Sequencing sequencing;
    const Partition partition{.segments = std::vector<Partition::Segment>(2), .segmentOfColumn = {0, 1}};
    const auto descend = [&](std::vector<double> start, bool fixesTimes) {
        Descent descent(program, sequencing, partition, std::move(start),
                        {.fixesTimes = fixesTimes, .search = {.improvement = 0.01}});
        descent.work();
        return descent.values();
    };
    EXPECT_THAT(descend({3, 1.5}, true), ElementsAre(2, 2));
    EXPECT_THAT(descend({3, 0.5}, true), ElementsAre(1, 1));
    EXPECT_THAT(descend({3, 1.5}, false), ElementsAre(1, 1));
}

SolveOptions segmentwise(SettingValues settings, int steps, int threads = 1) {
    settings.emplace("start_from", "random-greedy");
    return {.algorithm = "partition",
            .settings = std::move(settings),
            .timeLimit = 60,
            .iterations = steps,
            .threads = threads};
}

TEST(PartitionAlgorithm, ImprovesItsStartAndRepeatsItself) {
    const Scenario scenario = test::loadCase("shop-optional");
    const Schedule start = solve(scenario, {.algorithm = "lpt"});
    SolveOptions options = segmentwise({{"starts", "1"}}, 6);
    options.start = start;
    const Schedule result = solve(scenario, options);
    EXPECT_LT(result.objective, start.objective);
    EXPECT_EQ(solve(scenario, options).operations, result.operations);
    options.settings["fix"] = "all";
    EXPECT_GE(solve(scenario, options).objective, result.objective);
}

TEST(PartitionAlgorithm, OneSegmentIsTheWholeModel) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Scenario scenario = test::randomScenario(40'000 + seed);
        const std::optional<Cost> optimum = test::bruteForceOptimum(compile(scenario));
        const Schedule schedule = solve(
            scenario, segmentwise({{"segments", "1"}, {"starts", "1"}, {"segment_nodes", "9999"}}, 999));
        EXPECT_NEAR(schedule.objective.value_or(-1), optimum.value_or(-1), 1e-6) << seed;
    }
}

TEST(PartitionAlgorithm, SegmentsSideBySideGiveCheckedSchedules) {
    for (const char* name : {"rich-everything", "rich-terminal", "shop-routes"})
        for (const char* fix : {"binaries", "all"})
            EXPECT_TRUE(
                solve(test::loadCase(name), segmentwise({{"fix", fix}, {"segments", "3"}}, 9, 3)).objective)
                << name;
}

} // namespace
} // namespace switchyard::milp
