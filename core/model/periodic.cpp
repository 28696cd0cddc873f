#include "core/model/periodic.hpp"

namespace switchyard {

Scenario atPeriod(Scenario scenario, Decimal period) {
    scenario.cycles.period = period;
    scenario.calendars.clear();
    for (Processor& processor : scenario.processors) {
        processor.unavailable.clear();
        processor.calendar.reset();
    }
    return scenario;
}

std::shared_ptr<const Scenario> scenarioFor(std::shared_ptr<const Scenario> scenario,
                                            const Schedule& schedule) {
    if (!schedule.period)
        return scenario;
    return std::make_shared<const Scenario>(atPeriod(*scenario, *schedule.period));
}

std::shared_ptr<const Timetable> timetableFor(std::shared_ptr<const Scenario> scenario,
                                              const Schedule& schedule, const CompileOptions& conditions) {
    auto problem =
        std::make_shared<const Problem>(compile(scenarioFor(std::move(scenario), schedule), conditions));
    return std::make_shared<const Timetable>(timetableOf(std::move(problem), schedule));
}

} // namespace switchyard
