// bench_milp [proofs] [variants] [bounds] [segments] [partitioning] [limits]
// measures the MILP's figures in docs/benchmarks.md.
#include "core/milp/relaxation.hpp"
#include "core/solve/inspection.hpp"
#include "core/solve/partition_algorithm.hpp"
#include "core/solve/solve.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/cases.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::array cyclicCases{"large-cyclic-8x8-1-route", "large-cyclic-8x8-3-routes",
                                 "large-cyclic-8x8-5-routes"};

double secondsSince(Clock::time_point began) {
    return std::chrono::duration<double>(Clock::now() - began).count();
}

void timeProofsWith(const std::string& setting, double seconds) {
    double total = 0;
    int proved = 0;
    std::pair<double, std::string> slowest;
    for (const test::KnownCase& known : test::knownCases()) {
        const Schedule result =
            solve(test::loadCase(known.name), {.algorithm = "milp",
                                               .settings = parseAssignments({&setting, 1}),
                                               .timeLimit = seconds,
                                               .threads = 1});
        if (result.status == (known.optimum ? Status::Optimal : Status::Infeasible) &&
            std::abs(result.objective.value_or(0) - known.optimum.value_or(0)) < 1e-6)
            ++proved;
        total += result.seconds;
        slowest = std::max(slowest, {result.seconds, known.name});
    }
    fmt::print("{}: {} of {} proved in {:.1f} s, at most {:.1f} s ({})\n", setting, proved,
               test::knownCases().size(), total, slowest.first, slowest.second);
}

void timeProofs() {
    timeProofsWith("start=on", 20);
}

void timeVariants() {
    for (const char* setting :
         {"start=off", "cuts=off", "tree_cuts=on", "transitivity=off", "branching=fractional",
          "branching=strong", "search=depth-first", "search=best-bound", "circuits=on"})
        timeProofsWith(setting, 3);
}

void measureBounds() {
    for (const char* name : cyclicCases) {
        const Clock::time_point began = Clock::now();
        const milp::Relaxation root = milp::relax(milp::formulate(compile(test::loadCase(name))),
                                                  milp::CutFamilies::all(), 50, milp::stopAfter(10));
        fmt::print("{}: LP {:.1f}, with cuts {:.1f} after {} rounds and {:.2f} s\n", name,
                   root.rounds.at(0).bound, root.rounds.back().bound, root.rounds.size() - 1,
                   secondsSince(began));
    }
}

void solveBySegments() {
    for (const char* name : cyclicCases) {
        for (const char* start : {"search", "random-greedy"}) {
            const Schedule result =
                solve(test::loadCase(name),
                      {.algorithm = "partition", .settings = {{"start_from", start}}, .threads = 2});
            fmt::print("{}: partition from {} reaches {:.1f}\n", name, start,
                       result.objective.value_or(infiniteCost));
        }
    }
}

void timePartitioning() {
    const Scenario tableE1 = generate("shop",
                                      {{"jobs", "6"},
                                       {"processors", "6"},
                                       {"operations", "5"},
                                       {"routes", "3"},
                                       {"cycles", "3"},
                                       {"overtake", "1"},
                                       {"period", "20"}},
                                      1);
    for (const double seconds : {1.0, 0.0}) {
        const Clock::time_point began = Clock::now();
        const auto model =
            buildModel(compile(tableE1), Settings(partitionedModelParameters(), {{"start", "off"}}, "model"));
        const milp::Partition partition =
            milp::partitionProgram(model->formulation.program, {.segments = 3, .seconds = seconds});
        fmt::print("table E.1, {} s for the program: Q = {} of {} nonzeros, imbalance {}, in {:.2f} s\n",
                   seconds, partition.offBlock, model->formulation.size().nonzeros, partition.imbalance,
                   secondsSince(began));
    }
}

/// A 100 × 20 job shop, stopped while its model is built and while CBC is in its first LP.
void timeLimits() {
    const Scenario shop = generate(
        "shop",
        {{"jobs", "100"}, {"processors", "20"}, {"operations", "20"}, {"routes", "1"}, {"cycles", "1"}}, 1);
    for (const char* algorithm : {"milp", "partition"}) {
        for (const double seconds : {0.2, 2.0}) {
            const Clock::time_point began = Clock::now();
            solve(shop, {.algorithm = algorithm, .timeLimit = seconds});
            fmt::print("{} returns {:.3f} s after a limit of {} s\n", algorithm,
                       secondsSince(began) - seconds, seconds);
        }
    }
}

} // namespace
} // namespace switchyard

int main(int count, char** arguments) try {
    using namespace switchyard;
    const std::vector<std::string> chosen(arguments + 1, arguments + count);
    for (const auto& [name, measure] : {std::pair("proofs", &timeProofs),
                                        {"variants", &timeVariants},
                                        {"bounds", &measureBounds},
                                        {"segments", &solveBySegments},
                                        {"partitioning", &timePartitioning},
                                        {"limits", &timeLimits}})
        if (chosen.empty() || std::ranges::count(chosen, name) > 0)
            measure();
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
