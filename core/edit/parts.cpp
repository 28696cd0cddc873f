#include "core/edit/parts.hpp"

#include "core/edit/names.hpp"
#include "core/edit/routes.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

using Positions = std::set<int>;

bool holds(const Mode& mode, const std::string& processor) {
    return std::ranges::find(mode.on, processor) != mode.on.end();
}

/// Erases the items, and returns the ids that went with them.
template <class Item>
std::set<std::string> eraseNamed(std::vector<Item>& items, const Positions& doomed) {
    std::set<std::string> gone;
    for (const int index : doomed)
        gone.insert(items[index].id);
    eraseAt(items, doomed);
    for (const Item& item : items)
        gone.erase(item.id);
    return gone;
}

/// Drops the clear times and demands of some processors.
template <class IsGone>
void dropEntries(Operation& operation, IsGone isGone) {
    const auto hasGoneKey = [&](const auto& entry) { return isGone(entry.first); };
    std::erase_if(operation.clearOn, hasGoneKey);
    std::erase_if(operation.demand.on, hasGoneKey);
    for (Mode& mode : operation.modes)
        if (mode.demand)
            std::erase_if(mode.demand->on, hasGoneKey);
}

/// Takes the processors out of the operation. Returns whether that took its last mode.
bool releaseProcessors(Operation& operation, const std::set<std::string>& gone) {
    Positions emptied;
    for (int index = 0; Mode & mode : operation.modes) {
        if (std::erase_if(mode.on, [&](const auto& id) { return gone.contains(id); }) > 0 && mode.on.empty())
            emptied.insert(index);
        ++index;
    }
    if (!emptied.empty())
        eraseAt(operation.modes, emptied);
    dropEntries(operation, [&](const std::string& id) { return gone.contains(id); });
    return !emptied.empty() && operation.modes.empty();
}

void removeProcessors(Scenario& scenario, const Positions& doomed, std::map<int, Positions>& orphans) {
    const std::set<std::string> gone = eraseNamed(scenario.processors, doomed);
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        for (int operation = 0; operation < std::ssize(scenario.jobs[job].operations); ++operation)
            if (releaseProcessors(scenario.jobs[job].operations[operation], gone))
                orphans[job].insert(operation);
    for (auto& group : scenario.sameOrder)
        std::erase_if(group, [&](const auto& id) { return gone.contains(id); });
    std::erase_if(scenario.sameOrder, [](const auto& group) { return group.empty(); });
}

void removeCalendars(Scenario& scenario, const Positions& doomed) {
    const std::set<std::string> gone = eraseNamed(scenario.calendars, doomed);
    for (Processor& processor : scenario.processors)
        if (processor.calendar && gone.contains(*processor.calendar))
            processor.calendar.reset();
}

void removeOperations(Scenario& scenario, Job& job, const Positions& doomed) {
    for (const int operation : doomed)
        takeOffRoutes(job, operation);
    const std::set<std::string> gone = eraseNamed(job.operations, doomed);
    const auto isGone = [&](const OperationRef& end) {
        return end.job == job.id && gone.contains(end.operation);
    };
    std::erase_if(scenario.links, [&](const Link& link) { return isGone(link.from) || isGone(link.to); });
}

} // namespace

bool exists(const Scenario& scenario, const Place& place) {
    if (place.processor >= std::ssize(scenario.processors) || place.job >= std::ssize(scenario.jobs) ||
        place.link >= std::ssize(scenario.links) || place.sameOrder >= std::ssize(scenario.sameOrder) ||
        place.calendar >= std::ssize(scenario.calendars))
        return false;
    return place.operation < 0 ||
           (place.job >= 0 && place.operation < std::ssize(scenario.jobs[place.job].operations));
}

std::optional<Place> findOperation(const Scenario& scenario, const OperationRef& reference) {
    const int job = indexOf(scenario.jobs, reference.job);
    const int operation = job < 0 ? -1 : indexOf(scenario.jobs[job].operations, reference.operation);
    return operation < 0 ? std::nullopt : std::optional(Place{.job = job, .operation = operation});
}

int addProcessor(Scenario& scenario) {
    scenario.processors.push_back({.id = nextId(idsOf(scenario.processors), "M")});
    return static_cast<int>(scenario.processors.size()) - 1;
}

int addJob(Scenario& scenario) {
    scenario.jobs.push_back({.id = nextId(idsOf(scenario.jobs), "J")});
    return static_cast<int>(scenario.jobs.size()) - 1;
}

int addOperation(Job& job, std::vector<std::string> on) {
    job.operations.push_back(
        {.id = nextId(idsOf(job.operations), ""), .modes = {Mode{.on = std::move(on), .duration = 1}}});
    for (Route& route : job.forbiddenRoutes)
        route.push_back(job.operations.back().id);
    return static_cast<int>(job.operations.size()) - 1;
}

int addMode(Operation& operation, const std::string& processor) {
    const std::vector<std::string> on{processor};
    if (std::ranges::find(operation.modes, on, &Mode::on) != operation.modes.end())
        throw InputError(fmt::format("operation {} can already use {}", operation.id, processor));
    operation.modes.push_back(
        {.on = on, .duration = operation.modes.empty() ? PerCycle(1) : operation.modes[0].duration});
    return static_cast<int>(operation.modes.size()) - 1;
}

void holdAlso(Operation& operation, int mode, const std::string& processor) {
    if (holds(operation.modes[mode], processor))
        throw InputError(fmt::format("operation {} already holds {}", operation.id, processor));
    operation.modes[mode].on.push_back(processor);
}

void dropUnusedClearTimes(Operation& operation) {
    dropEntries(operation, [&](const std::string& id) {
        return std::ranges::none_of(operation.modes, [&](const Mode& mode) { return holds(mode, id); });
    });
}

int addLink(Scenario& scenario, const Place& from, const Place& to) {
    const auto nameOf = [&](const Place& place) {
        const Job& job = scenario.jobs[place.job];
        return OperationRef{job.id, job.operations[place.operation].id};
    };
    // An operation can only wait for itself in an earlier cycle.
    const Link link{.from = nameOf(from), .to = nameOf(to), .cycles = from == to ? 1 : 0};
    if (std::ranges::find(scenario.links, link) != scenario.links.end())
        throw InputError("these operations are already linked");
    scenario.links.push_back(link);
    return static_cast<int>(scenario.links.size()) - 1;
}

void removeParts(Scenario& scenario, std::span<const Place> parts) {
    Positions processors, jobs, links, groups, calendars;
    std::map<int, Positions> operations;
    for (const Place& part : parts) {
        if (!exists(scenario, part))
            continue;
        if (part.operation >= 0)
            operations[part.job].insert(part.operation);
        else if (part.job >= 0)
            jobs.insert(part.job);
        else if (part.processor >= 0)
            processors.insert(part.processor);
        else if (part.link >= 0)
            links.insert(part.link);
        else if (part.sameOrder >= 0)
            groups.insert(part.sameOrder);
        else if (part.calendar >= 0)
            calendars.insert(part.calendar);
    }
    removeCalendars(scenario, calendars);
    eraseAt(scenario.links, links);
    eraseAt(scenario.sameOrder, groups);
    if (!processors.empty())
        removeProcessors(scenario, processors, operations);
    for (const auto& [job, doomed] : operations)
        removeOperations(scenario, scenario.jobs[job], doomed);
    const std::set<std::string> gone = eraseNamed(scenario.jobs, jobs);
    std::erase_if(scenario.links, [&](const Link& link) {
        return gone.contains(link.from.job) || gone.contains(link.to.job);
    });
}

} // namespace switchyard
