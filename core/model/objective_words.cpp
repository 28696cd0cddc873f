#include "core/model/objective_words.hpp"

#include "core/model/objective.hpp"
#include "core/model/terms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

namespace switchyard {
namespace {

constexpr auto delayCostsName = "delay costs";

std::string weightedTermName(Term term, Decimal weight) {
    std::string name = definitionOf(term).label;
    name[0] = static_cast<char>(std::tolower(name[0]));
    return weight == Decimal(1) ? name : weight.toString() + " × " + name;
}

std::ptrdiff_t operationsWithCosts(const Scenario& scenario) {
    std::ptrdiff_t count = 0;
    for (const Job& job : scenario.jobs)
        count += std::ranges::count_if(job.operations, [](const Operation& it) { return !it.costs.empty(); });
    return count;
}

} // namespace

std::string describeObjective(const Scenario& scenario) {
    std::vector<std::string> parts;
    std::string meaning;
    for (const auto& [term, weight] : scenario.objective)
        if (weight > Decimal(0)) {
            parts.push_back(weightedTermName(term, weight));
            meaning = definitionOf(term).meaning;
        }
    if (const std::ptrdiff_t count = operationsWithCosts(scenario); count > 0) {
        parts.emplace_back(delayCostsName);
        meaning =
            fmt::format("what {} operation{} for starting late", count, count == 1 ? " charges" : "s charge");
    }
    if (parts.empty())
        return "Nothing is minimized, so any valid schedule will do.";
    return fmt::format("Minimizes {}{}.", fmt::join(parts, " + "), parts.size() == 1 ? ": " + meaning : "");
}

std::vector<ObjectiveShare> objectiveShares(const Timetable& timetable) {
    if (timetable.isPattern)
        return {{"period", "the time after which the pattern repeats", timetable.solution.cost}};
    const Problem& problem = *timetable.problem;
    const Decisions& decisions = timetable.solution.decisions;
    std::vector<Time> completions;
    Cost delays = 0;
    for (const std::vector<int>& route : decisions.routes) {
        completions.push_back(route.empty() ? -never : timetable.end(route.back()));
        for (const int task : route)
            delays += startCost(problem, task, timetable.start(task));
    }
    std::vector<ObjectiveShare> shares;
    for (const auto& [term, weight] : problem.scenario->objective)
        if (weight > Decimal(0))
            shares.push_back({weightedTermName(term, weight), definitionOf(term).meaning,
                              term == Term::SetupTime ? setupsCost(problem, decisions.orders)
                                                      : termCost(problem, term, completions)});
    if (operationsWithCosts(*problem.scenario) > 0)
        shares.push_back({delayCostsName, "what the operations charge for starting late", delays});
    return shares;
}

std::string describeShares(std::span<const ObjectiveShare> shares) {
    Cost total = 0;
    bool isAnyNegative = false;
    for (const ObjectiveShare& share : shares) {
        total += share.cost;
        isAnyNegative |= share.cost < 0;
    }
    std::vector<std::string> parts;
    for (const ObjectiveShare& share : shares) {
        parts.push_back(share.name + ' ' + formatNumber(share.cost));
        if (total > 0 && !isAnyNegative)
            parts.back() += fmt::format(" ({:.0f}%)", 100 * share.cost / total);
    }
    return fmt::to_string(fmt::join(parts, " + "));
}

} // namespace switchyard
