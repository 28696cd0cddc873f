#include "core/edit/clipping.hpp"

#include "core/edit/map/layout.hpp"
#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/retiming.hpp"

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

using NewIds = std::map<std::string, std::string>;

void copyNeededProcessors(const Scenario& scenario, Clipping& clipping) {
    std::set<std::string_view> used;
    for (const Scenario* half : {&clipping.parts, &clipping.context})
        for (const Job& job : half->jobs)
            for (const Operation& operation : job.operations)
                for (const Mode& mode : operation.modes)
                    used.insert(mode.on.begin(), mode.on.end());
    for (const Processor& processor : scenario.processors)
        if (used.contains(processor.id) && indexOf(clipping.parts.processors, processor.id) < 0)
            clipping.context.processors.push_back(processor);
}

void copyNeededCalendars(const Scenario& scenario, Clipping& clipping) {
    std::set<std::optional<std::string>> used;
    for (const Scenario* half : {&clipping.parts, &clipping.context})
        for (const Processor& processor : half->processors)
            used.insert(processor.calendar);
    for (const Calendar& calendar : scenario.calendars)
        if (used.contains(calendar.id) && indexOf(clipping.parts.calendars, calendar.id) < 0)
            clipping.context.calendars.push_back(calendar);
}

void copyConnections(const Scenario& scenario, Scenario& parts) {
    for (const Link& link : scenario.links)
        if (indexOf(parts.jobs, link.from.job) >= 0 && indexOf(parts.jobs, link.to.job) >= 0)
            parts.links.push_back(link);
    for (const auto& group : scenario.sameOrder)
        if (!group.empty() &&
            std::ranges::all_of(group, [&](const auto& id) { return indexOf(parts.processors, id) >= 0; }))
            parts.sameOrder.push_back(group);
}

template <class Item>
int appendCopy(std::vector<Item>& items, Item copy, NewIds& newIds) {
    const std::string id = idForCopy(idsOf(items), copy.id);
    newIds[copy.id] = id;
    copy.id = id;
    items.push_back(std::move(copy));
    return static_cast<int>(items.size()) - 1;
}

/// An id that the clipping does not define stays as it is.
void applyNewId(std::string& id, const NewIds& newIds) {
    if (const auto entry = newIds.find(id); entry != newIds.end())
        id = entry->second;
}

int appendOperation(Job& job, Operation copy) {
    copy.id = idForCopy(idsOf(job.operations), copy.id);
    copy.next.clear();
    if (job.routeKind == RouteKind::Graph)
        for (Operation& operation : job.operations)
            if (operation.next.empty())
                operation.next.push_back(copy.id);
    for (auto* routes : {&job.routes, &job.forbiddenRoutes})
        for (Route& route : *routes)
            route.push_back(copy.id);
    job.operations.push_back(std::move(copy));
    return static_cast<int>(job.operations.size()) - 1;
}

/// An empty scenario takes over the clipping's dates; in any other the clipping takes the scenario's.
void agreeOnDates(Scenario& scenario, Clipping& clipping) {
    if (!scenario.start && scenario.jobs.empty() && scenario.calendars.empty() && clipping.parts.start) {
        scenario.start = clipping.parts.start;
        scenario.timeUnit = clipping.parts.timeUnit;
    }
    for (Scenario* half : {&clipping.parts, &clipping.context})
        Retiming(TimeDisplay(*half), TimeDisplay(scenario)).apply(*half);
}

void pasteCalendars(Scenario& scenario, Clipping& clipping, std::vector<Place>& pasted) {
    for (const Calendar& calendar : clipping.context.calendars)
        if (indexOf(scenario.calendars, calendar.id) < 0)
            scenario.calendars.push_back(calendar);
    NewIds newIds;
    for (const Calendar& calendar : clipping.parts.calendars)
        pasted.push_back({.calendar = appendCopy(scenario.calendars, calendar, newIds)});
    for (Scenario* half : {&clipping.parts, &clipping.context})
        for (Processor& processor : half->processors)
            if (processor.calendar)
                applyNewId(*processor.calendar, newIds);
}

NewIds pasteProcessors(Scenario& scenario, const Clipping& clipping, std::vector<Place>& pasted) {
    const int firstNew = static_cast<int>(scenario.processors.size());
    for (const Processor& processor : clipping.context.processors)
        if (indexOf(scenario.processors, processor.id) < 0)
            scenario.processors.push_back(processor);
    NewIds newIds;
    for (const Processor& processor : clipping.parts.processors)
        pasted.push_back({.processor = appendCopy(scenario.processors, processor, newIds)});
    moveClear(scenario, firstNew);
    for (std::vector<std::string> group : clipping.parts.sameOrder) {
        for (std::string& id : group)
            applyNewId(id, newIds);
        scenario.sameOrder.push_back(std::move(group));
    }
    return newIds;
}

void pasteJobs(Scenario& scenario, const Scenario& parts, const NewIds& processors,
               std::vector<Place>& pasted) {
    NewIds newIds;
    for (Job job : parts.jobs) {
        for (Operation& operation : job.operations)
            replaceProcessors(operation, processors);
        // A copy beside its original needs a colour of its own.
        if (indexOf(scenario.jobs, job.id) >= 0)
            setViewColor(job.notes, std::nullopt);
        pasted.push_back({.job = appendCopy(scenario.jobs, std::move(job), newIds)});
    }
    for (Link link : parts.links) {
        applyNewId(link.from.job, newIds);
        applyNewId(link.to.job, newIds);
        scenario.links.push_back(std::move(link));
    }
}

} // namespace

Clipping copyParts(const Scenario& scenario, std::span<const Place> places) {
    std::set<int> processors, jobs, calendars;
    std::map<int, std::set<int>> operations;
    for (const Place& place : places) {
        if (!exists(scenario, place))
            continue;
        if (place.operation >= 0)
            operations[place.job].insert(place.operation);
        else if (place.job >= 0)
            jobs.insert(place.job);
        else if (place.processor >= 0)
            processors.insert(place.processor);
        else if (place.calendar >= 0)
            calendars.insert(place.calendar);
    }
    Clipping clipping;
    if (scenario.start) {
        for (Scenario* half : {&clipping.parts, &clipping.context}) {
            half->start = scenario.start;
            half->timeUnit = scenario.timeUnit;
            half->cycles = scenario.cycles;
        }
    }
    for (const int calendar : calendars)
        clipping.parts.calendars.push_back(scenario.calendars[calendar]);
    for (const int processor : processors)
        clipping.parts.processors.push_back(scenario.processors[processor]);
    for (const int job : jobs)
        clipping.parts.jobs.push_back(scenario.jobs[job]);
    for (const auto& [job, chosen] : operations) {
        if (jobs.contains(job))
            continue;
        Job& holder = clipping.context.jobs.emplace_back(Job{.id = scenario.jobs[job].id});
        for (const int operation : chosen)
            appendOperation(holder, scenario.jobs[job].operations[operation]);
    }
    copyConnections(scenario, clipping.parts);
    copyNeededProcessors(scenario, clipping);
    copyNeededCalendars(scenario, clipping);
    return clipping;
}

std::vector<Place> pasteParts(Scenario& scenario, const Clipping& copied, int job) {
    Clipping clipping = copied;
    agreeOnDates(scenario, clipping);
    std::vector<Place> pasted;
    pasteCalendars(scenario, clipping, pasted);
    const NewIds processors = pasteProcessors(scenario, clipping, pasted);
    pasteJobs(scenario, clipping.parts, processors, pasted);
    for (const Job& holder : clipping.context.jobs) {
        int target = job >= 0 ? job : indexOf(scenario.jobs, holder.id);
        if (target < 0) {
            target = static_cast<int>(scenario.jobs.size());
            scenario.jobs.push_back({.id = holder.id});
        }
        for (Operation operation : holder.operations) {
            replaceProcessors(operation, processors);
            pasted.push_back(
                {.job = target, .operation = appendOperation(scenario.jobs[target], std::move(operation))});
        }
    }
    return pasted;
}

} // namespace switchyard
