#include "core/io/scenario_version.hpp"

#include <algorithm>

namespace switchyard {

std::set<std::string_view> plantRulesIn(const Scenario& scenario) {
    std::set<std::string_view> rules;
    const auto addIf = [&](bool occurs, std::string_view rule) {
        if (occurs)
            rules.insert(rule);
    };
    addIf(!scenario.calendars.empty(), "calendars");
    addIf(scenario.objective.contains(Term::SetupTime), "setup time in the objective");
    for (const Processor& processor : scenario.processors) {
        addIf(processor.calendar.has_value(), "calendars");
        addIf(processor.capacity != 1, "capacities");
        addIf(processor.setupBetweenNeighbours, "setups between neighbours");
        addIf(processor.initialFamily.has_value(), "initial families");
    }
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations) {
            addIf(operation.pausable, "pausable operations");
            addIf(operation.maxWait.has_value(), "limits on waiting");
            addIf(operation.demand != UnitDemand(), "demands");
            for (const Mode& mode : operation.modes)
                addIf(mode.demand.has_value(), "demands");
        }
    return rules;
}

std::set<std::string_view> plantFeaturesIn(const Scenario& scenario) {
    std::set<std::string_view> features = plantRulesIn(scenario);
    if (scenario.start)
        features.insert("start date");
    if (std::ranges::any_of(scenario.jobs, [](const Job& job) { return !job.columns.empty(); }))
        features.insert("columns of orders");
    return features;
}

int formatVersionOf(const Scenario& scenario) {
    return plantFeaturesIn(scenario).empty() ? 1 : plantFormatVersion;
}

} // namespace switchyard
