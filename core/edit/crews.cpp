#include "core/edit/crews.hpp"

#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

bool usesProcessor(const Mode& mode, const std::string& id) {
    return std::ranges::find(mode.on, id) != mode.on.end();
}

bool usesAnyOf(const Mode& mode, const std::set<std::string>& ids) {
    return std::ranges::any_of(mode.on, [&](const std::string& id) { return ids.contains(id); });
}

/// A clear time or demand for "each processor" was not meant for the crew, so the others get it by name.
void joinCrew(Operation& operation, Mode& joining, const std::string& crew) {
    for (Mode& mode : operation.modes) {
        UnitDemand& demand = mode.demand ? *mode.demand : operation.demand;
        for (const std::string& id : mode.on) {
            if (operation.clear != 0)
                operation.clearOn.emplace(id, operation.clear);
            if (demand.each != 1)
                demand.on.emplace(id, demand.each);
        }
    }
    operation.clear = 0;
    operation.demand.each = 1;
    for (Mode& mode : operation.modes)
        if (mode.demand)
            mode.demand->each = 1;
    joining.on.push_back(crew);
}

} // namespace

Crew proposedCrew(const Scenario& scenario) {
    Crew crew{.id = idForCopy(idsOf(scenario.processors), "Operators")};
    std::set<std::optional<std::string>> calendars;
    for (const Processor& processor : scenario.processors) {
        if (processor.capacity == 1) {
            crew.machines.insert(processor.id);
            calendars.insert(processor.calendar);
        }
    }
    // It changes no schedule, but the chart then shows the crew's nights as closed.
    if (calendars.size() == 1)
        crew.calendar = *calendars.begin();
    return crew;
}

Crew crewAt(const Scenario& scenario, int processor) {
    const Processor& own = scenario.processors[processor];
    Crew crew{own.id, own.capacity, own.calendar};
    std::set<std::string> without{own.id};
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                (usesProcessor(mode, own.id) ? crew.machines : without)
                    .insert(mode.on.begin(), mode.on.end());
    std::erase_if(crew.machines, [&](const std::string& id) { return without.contains(id); });
    return crew;
}

int findCrew(const Scenario& scenario) {
    for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
        if (scenario.processors[processor].capacity > 1 && !crewAt(scenario, processor).machines.empty())
            return processor;
    return -1;
}

int setCrew(Scenario& scenario, const Crew& crew, int processor) {
    if (processor < 0)
        processor = addProcessor(scenario);
    renameProcessor(scenario, processor, crew.id);
    const std::set<std::string> before = crewAt(scenario, processor).machines;
    scenario.processors[processor].capacity = crew.size;
    scenario.processors[processor].calendar = crew.calendar;
    for (Job& job : scenario.jobs) {
        for (Operation& operation : job.operations) {
            for (Mode& mode : operation.modes) {
                if (!usesAnyOf(mode, crew.machines) && usesAnyOf(mode, before))
                    std::erase(mode.on, crew.id);
                else if (usesAnyOf(mode, crew.machines) && !usesProcessor(mode, crew.id))
                    joinCrew(operation, mode, crew.id);
            }
            dropUnusedClearTimes(operation);
        }
    }
    return processor;
}

void workAsOthersDo(Scenario& scenario, const Place& place, int mode) {
    Operation& newcomer = scenario.jobs[place.job].operations[place.operation];
    if (newcomer.modes[mode].on.size() != 1)
        return;
    const std::string machine = newcomer.modes[mode].on.front();
    std::optional<std::vector<std::string>> common;
    bool allPause = true;
    for (const Job& job : scenario.jobs) {
        for (const Operation& operation : job.operations) {
            for (const Mode& other : operation.modes) {
                if (&other == &newcomer.modes[mode] || other.on.empty() || other.on.front() != machine)
                    continue;
                if (!common)
                    common.emplace(other.on.begin() + 1, other.on.end());
                std::erase_if(*common, [&](const std::string& id) { return !usesProcessor(other, id); });
                allPause = allPause && operation.pausable;
            }
        }
    }
    if (!common)
        return;
    if (newcomer.modes.size() == 1)
        newcomer.pausable = newcomer.pausable || allPause;
    for (const std::string& id : *common)
        if (const int crew = indexOf(scenario.processors, id);
            crew >= 0 && scenario.processors[crew].capacity > 1)
            joinCrew(newcomer, newcomer.modes[mode], id);
}

int addAlternative(Scenario& scenario, const Place& place, const std::string& machine) {
    Operation& operation = scenario.jobs[place.job].operations[place.operation];
    const int mode = addMode(operation, machine);
    workAsOthersDo(scenario, place, mode);
    if (std::ranges::count(operation.modes, operation.modes[mode].on, &Mode::on) > 1)
        throw InputError(fmt::format("operation {} can already use {}", operation.id, machine));
    return mode;
}

} // namespace switchyard
