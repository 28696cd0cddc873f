#include "core/study/study_tables.hpp"

#include "core/study/plot.hpp"
#include "core/study/statistics.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

std::string runStatus(const Outcome& outcome, const Contender& contender) {
    if (!outcome.failure.empty())
        return "failed";
    return contender.kind == Contender::Kind::Measure ? "measured" : statusName(outcome.result.status);
}

/// One solver's figures over the trials that all have finished.
struct SolverTally {
    SolverTally(const Standings& standings, int contender) : solver(contender) {
        const StudyPlan& plan = standings.plan();
        // Seeds on one instance are not independent, so instances are the units; one instance has only seeds.
        const int trialsInUnit = plan.instances.size() > 1 ? plan.study.seeds : 1;
        std::map<int, std::vector<double>> gapsByUnit;
        for (const int trial : standings.trials()) {
            const int run = plan.runAt(trial, solver);
            std::vector<double>& unit = gapsByUnit[trial / trialsInUnit];
            if (const std::optional<double> gap = standings.gap(run)) {
                unit.push_back(*gap);
                ++scheduled;
            }
            wins += standings.isLeading(run);
            proved += standings.result(run).status == Status::Optimal;
            failed += !standings.outcome(run)->failure.empty();
            unimproved += endsAtItsStart(standings.result(run));
            seconds.push_back(standings.result(run).seconds);
        }
        constexpr double worseThanAny = 1e12;
        for (const auto& [unit, values] : gapsByUnit) {
            scores.push_back(values.empty() ? worseThanAny : meanOf(values));
            if (!values.empty())
                gaps.push_back(scores.back());
        }
    }

    int solver;
    int scheduled = 0;
    int wins = 0;
    int proved = 0;
    int failed = 0;
    int unimproved = 0;         ///< Runs whose result is what their start found.
    std::vector<double> gaps;   ///< Of the units with a schedule.
    std::vector<double> scores; ///< Of all units.
    std::vector<double> seconds;
};

/// The p-value of each tally but the first against the first, with Holm's correction for their number.
std::vector<double> testsAgainstFirst(const std::vector<SolverTally>& tallies) {
    std::vector<std::pair<double, std::size_t>> tests;
    for (std::size_t i = 1; i < tallies.size(); ++i) {
        std::vector<double> differences = tallies[i].scores;
        std::ranges::transform(differences, tallies.front().scores, differences.begin(), std::minus());
        tests.emplace_back(signedRankTest(differences), i);
    }
    std::ranges::sort(tests);
    std::vector<double> corrected(tallies.size(), std::nan(""));
    double floor = 0;
    for (auto left = static_cast<double>(tests.size()); const auto& [value, index] : tests)
        corrected[index] = floor = std::clamp(value * left--, floor, 1.0);
    return corrected;
}

} // namespace

Table runsTable(const Standings& standings, const StudyFolder* folder) {
    const StudyPlan& plan = standings.plan();
    Table table{"Runs",
                {"run", "instance", "algorithm", "seed", "status", "objective", "bound", "gap_percent",
                 "seconds", "start", "off_block", "message"},
                {}};
    if (folder)
        table.headings.insert(table.headings.end(), {"scenario", "schedule"});
    for (int run = 0; run < plan.runCount(); ++run) {
        const Outcome* outcome = standings.outcome(run);
        if (!outcome)
            continue;
        const Schedule& result = outcome->result;
        table.rows.push_back(
            {Decimal(run), plan.instanceOf(run).name, plan.contenderOf(run).title(),
             Decimal(plan.seedOf(run)), runStatus(*outcome, plan.contenderOf(run)),
             numberCell(result.objective), numberCell(result.bound), numberCell(standings.gap(run), 3),
             numberCell(result.seconds, 4),
             numberCell(objectiveOfStart(result) ? objectiveOfStart(result) : outcome->startObjective),
             numberCell(outcome->offBlock),
             outcome->failure.empty() ? fmt::to_string(fmt::join(result.notes, " ")) : outcome->failure});
        if (folder)
            for (const std::filesystem::path& file : {folder->scenarioFile(run), folder->scheduleFile(run)})
                table.rows.back().emplace_back(result.objective ? file.string() : "");
    }
    return table;
}

Table summaryTable(const Standings& standings) {
    Table table{"Summary",
                {"Algorithm", "Wins", "Mean gap (%)", "± (95%)", "p against first", "Median time (s)", "Runs",
                 "Schedules", "Proved", "Failed", "No better than start"},
                {}};
    if (standings.trials().empty())
        return table;
    std::vector<SolverTally> tallies;
    for (const int solver : standings.solvers())
        tallies.emplace_back(standings, solver);
    std::ranges::stable_sort(
        tallies, {}, [](const SolverTally& it) { return std::pair(-it.scheduled, meanOf(it.scores)); });
    const std::vector<double> tests = testsAgainstFirst(tallies);
    for (std::size_t i = 0; const SolverTally& tally : tallies) {
        constexpr double leastShown = 0.0001;
        const double test = tests[i++];
        table.rows.push_back({standings.plan().study.contenders[tally.solver].title(), Decimal(tally.wins),
                              numberCell(meanOf(tally.gaps), 2), numberCell(confidenceRadius(tally.gaps), 2),
                              test < leastShown ? TableCell("<0.0001") : numberCell(test, 4),
                              numberCell(BoxFigures(tally.seconds).median, 3),
                              Decimal(std::ssize(tally.seconds)), Decimal(tally.scheduled),
                              Decimal(tally.proved), Decimal(tally.failed), Decimal(tally.unimproved)});
    }
    return table;
}

Table correlationTable(const Standings& standings) {
    const StudyPlan& plan = standings.plan();
    Table table{"Correlation of start and result", {"Algorithm"}, {}};
    if (plan.study.seeds < 3)
        return table;
    std::map<std::string, std::size_t> columns;
    for (const StudyPlan::Instance& instance : plan.instances)
        if (columns.emplace(instance.group, columns.size()).second)
            table.headings.push_back(instance.group);
    for (const int solver : standings.solvers()) {
        const StartAndResult pairs(standings, solver);
        std::vector<std::vector<double>> starts(columns.size());
        std::vector<std::vector<double>> results(columns.size());
        for (std::size_t i = 0; i < pairs.runs.size(); ++i) {
            const std::size_t column = columns[plan.instanceOf(pairs.runs[i]).group];
            starts[column].push_back(pairs.starts[i]);
            results[column].push_back(pairs.results[i]);
        }
        std::vector<TableCell> row{plan.study.contenders[solver].title()};
        for (std::size_t column = 0; column < columns.size(); ++column)
            row.push_back(numberCell(correlation(starts[column], results[column]), 2));
        if (std::ranges::any_of(row,
                                [](const TableCell& cell) { return std::holds_alternative<Decimal>(cell); }))
            table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace switchyard
