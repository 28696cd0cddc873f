#include "core/milp/partition/partition_report.hpp"

#include "core/io/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard::milp {
namespace {

/// The JSON list of the names that belong to a segment.
std::string membersOf(int segment, const std::vector<std::string>& names, std::span<const int> segmentOf) {
    std::vector<std::string_view> members;
    for (std::size_t index = 0; index < names.size(); ++index)
        if (segmentOf[index] == segment)
            members.emplace_back(names[index]);
    return jsonListText(members, quoteJson);
}

std::string methodName(Partition::Method method) {
    return method == Partition::Method::Metis     ? "METIS"
           : method == Partition::Method::Program ? "METIS and the program"
                                                  : "the program, proved optimal";
}

} // namespace

std::vector<int> segmentOfProcessors(const Problem& problem, const Formulation& formulation,
                                     const Partition& partition) {
    std::vector<std::vector<int>> votes(problem.processors.size());
    for (std::size_t row = 0; row < formulation.rowLabels.size(); ++row) {
        if (const int processor = processorOf(formulation.rowLabels[row]); processor != none) {
            votes[processor].resize(partition.segments.size());
            ++votes[processor][partition.segmentOfRow[row]];
        }
    }
    for (int task = 0; task < problem.taskCount(); ++task) { // The first columns are the starts.
        for (const int mode : problem.tasks[task].modes) {
            for (const Problem::Use& use : problem.usesOf(mode)) {
                votes[use.processor].resize(partition.segments.size());
                ++votes[use.processor][partition.segmentOfColumn[task]];
            }
        }
    }
    std::vector<int> segments(votes.size());
    std::ranges::transform(votes, segments.begin(), [](const std::vector<int>& counts) {
        return counts.empty() ? none : static_cast<int>(std::ranges::max_element(counts) - counts.begin());
    });
    return segments;
}

std::string describePartition(const Partition& partition) {
    const auto [fewest, most] = std::ranges::minmax(partition.segments, {}, &Partition::Segment::integers);
    return fmt::format("{} segment{}: Q = {}, {} binaries each, {} partitioned ({})",
                       partition.segments.size(), partition.segments.size() == 1 ? "" : "s",
                       partition.offBlock,
                       partition.imbalance == 0 ? std::to_string(most.integers)
                                                : fmt::format("{} to {}", fewest.integers, most.integers),
                       partition.isWellPartitioned ? "well" : "ill", methodName(partition.method));
}

std::string writePartition(const Problem& problem, const Formulation& formulation, const Partition& partition,
                           const PartitionOptions& options) {
    const std::vector<int> homes = segmentOfProcessors(problem, formulation, partition);
    const std::vector<std::string> processors = idsOf(problem.scenario->processors);
    const std::vector<std::string> columns = legalNames(problem, formulation.columnLabels);
    const std::vector<std::string> rows = legalNames(problem, formulation.rowLabels);
    int number = 0;
    const auto writeSegment = [&](const Partition::Segment& segment) {
        const int index = number++;
        return JsonObjectText()
            .add("segment", std::to_string(number))
            .add("rows", std::to_string(segment.rows))
            .add("columns", std::to_string(segment.columns))
            .add("binaries", std::to_string(segment.integers))
            .add("objective_share", formatNumber(segment.share))
            .add("processors", membersOf(index, processors, homes))
            .add("variables", membersOf(index, columns, partition.segmentOfColumn), true)
            .add("constraints", membersOf(index, rows, partition.segmentOfRow), true)
            .close();
    };
    const LinearProgram& program = formulation.program;
    return JsonObjectText()
               .addText("format", "switchyard-partition")
               .add("version", "1")
               .add("p", std::to_string(options.segments), true)
               .add("alpha", formatNumber(options.balanceWeight))
               .add("theta", formatNumber(options.leastShare))
               .add("rows", std::to_string(program.rowCount()), true)
               .add("columns", std::to_string(program.columnCount()))
               .add("binaries", std::to_string(program.integerCount()))
               .add("nonzeros", std::to_string(program.entries.size()))
               .add("Q", std::to_string(partition.offBlock), true)
               .add("balance", std::to_string(partition.imbalance))
               .add("objective", formatNumber(partition.objective))
               .add("well_partitioned", partition.isWellPartitioned ? "true" : "false")
               .addText("method", methodName(partition.method))
               .add("notes", jsonListText(partition.notes, quoteJson), true)
               .add("segments", jsonListText(partition.segments, writeSegment, 2), true)
               .close() +
           '\n';
}

} // namespace switchyard::milp
