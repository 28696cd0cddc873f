#include "core/solve/claims.hpp"

#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/model/objective.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {

bool narrowsChoice(const CompileOptions& conditions) {
    return !conditions.pins.empty() || conditions.now.has_value();
}

bool boundCarriesOver(const CompileOptions& proved, const CompileOptions& wanted) {
    if (proved.disturbances != wanted.disturbances || proved.cycles || wanted.cycles ||
        (proved.now && proved.now != wanted.now))
        return false;
    const auto keyOf = [](const ScheduledOperation& pin) {
        return std::tuple(std::string_view(pin.job), pin.cycle, std::string_view(pin.operation), pin.mode,
                          pin.start);
    };
    std::set<decltype(keyOf({}))> kept;
    for (const ScheduledOperation& pin : wanted.pins)
        kept.insert(keyOf(pin));
    return std::ranges::all_of(proved.pins,
                               [&](const ScheduledOperation& pin) { return kept.contains(keyOf(pin)); });
}

void adoptBound(Schedule& schedule, std::optional<double> bound) {
    if (!schedule.objective)
        return;
    if (bound && isCheaper(*schedule.objective, *bound)) {
        schedule.notes.push_back(
            fmt::format("the bound {} was dropped: this schedule costs {}, so the bound is wrong",
                        formatNumber(*bound), formatNumber(*schedule.objective)));
        schedule.boundTrace.clear();
        bound.reset();
    }
    schedule.bound = bound;
    schedule.status = bound && !isCheaper(*bound, *schedule.objective) ? Status::Optimal : Status::Feasible;
}

Schedule withoutNarrowClaims(Schedule schedule, const CompileOptions& conditions) {
    if (!narrowsChoice(conditions))
        return schedule;
    schedule.status = schedule.objective ? Status::Feasible : Status::Unknown;
    schedule.bound.reset();
    schedule.boundTrace.clear();
    return schedule;
}

Schedule checkedSchedule(const Scenario& scenario, Schedule schedule,
                         std::span<const Disturbance> disturbances) {
    if (schedule.status == Status::Infeasible || schedule.status == Status::Unknown)
        return schedule;
    const Verdict verdict = check(scenario, schedule, disturbances);
    if (verdict.fault)
        throw InputError("The schedule does not fit the scenario: " + *verdict.fault);
    schedule.objective = verdict.objective;
    return schedule;
}

} // namespace switchyard
