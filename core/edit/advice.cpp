#include "core/edit/advice.hpp"

#include "core/edit/idle_parts.hpp"
#include "core/model/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace switchyard {
namespace {

constexpr std::size_t mostOversights = 200;

void checkDueTimes(const Scenario& scenario, std::vector<Flaw>& found) {
    const bool weighed = std::ranges::any_of(scenario.objective, [](const auto& entry) {
        const auto [term, weight] = entry;
        return weight > 0 && definitionOf(term).from == TermDefinition::From::Due;
    });
    const bool given = std::ranges::any_of(scenario.jobs, [](const Job& job) { return job.due.has_value(); });
    if (weighed && !given && !scenario.jobs.empty())
        found.push_back({{}, "objective: it weighs lateness, but no job has a due time"});
    if (given && !weighed)
        found.push_back({{}, "objective: jobs have due times, but no term weighs them"});
}

void checkProcessorsAreUsed(const Scenario& scenario, std::vector<Flaw>& found) {
    std::unordered_set<std::string_view> used;
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                used.insert(mode.on.begin(), mode.on.end());
    for (int index = 0; const Processor& processor : scenario.processors) {
        if (!used.empty() && !used.contains(processor.id))
            found.push_back(
                {{.processor = index}, fmt::format("processor {}: no operation uses it", processor.id)});
        ++index;
    }
}

void checkOperationsAreRouted(const Job& job, int jobIndex, std::vector<Flaw>& found) {
    std::unordered_set<std::string_view> routed;
    for (const Route& route : job.routes)
        routed.insert(route.begin(), route.end());
    for (int index = 0; const Operation& operation : job.operations) {
        if (!routed.contains(operation.id))
            found.push_back({{.job = jobIndex, .operation = index},
                             fmt::format("job {}, operation {}: it is on no route", job.id, operation.id)});
        ++index;
    }
}

} // namespace

std::vector<Flaw> findOversights(const Scenario& scenario) {
    std::vector<Flaw> found;
    checkDueTimes(scenario, found);
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        if (scenario.jobs[job].routeKind == RouteKind::Alternatives)
            checkOperationsAreRouted(scenario.jobs[job], job, found);
    checkProcessorsAreUsed(scenario, found);
    if (validate(scenario).empty())
        std::ranges::move(findIdleParts(scenario), std::back_inserter(found));
    found.resize(std::min(found.size(), mostOversights));
    return found;
}

} // namespace switchyard
