#include "core/edit/names.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace switchyard {
namespace {

struct NumberedId {
    std::string stem;
    int number;
};

std::optional<NumberedId> splitNumber(const std::string& id) {
    const std::size_t digits = id.find_last_not_of("0123456789") + 1;
    if (digits == id.size() || id.size() - digits > 8)
        return std::nullopt;
    return NumberedId{id.substr(0, digits), std::stoi(id.substr(digits))};
}

std::string firstFreeId(const std::vector<std::string>& taken, NumberedId id) {
    const std::unordered_set<std::string_view> used(taken.begin(), taken.end());
    while (used.contains(id.stem + std::to_string(id.number)))
        ++id.number;
    return id.stem + std::to_string(id.number);
}

/// Sets the id, and returns the old one if references to it should follow.
template <class Item>
std::optional<std::string> changeId(std::vector<Item>& items, int index, const std::string& id,
                                    std::string_view noun) {
    if (id == items[index].id)
        return std::nullopt;
    if (id.empty())
        throw InputError(fmt::format("the {} needs a name", noun));
    if (indexOf(items, id) >= 0)
        throw InputError(fmt::format("another {} is already called '{}'", noun, id));
    std::string old = std::exchange(items[index].id, id);
    // Where two parts shared an id, the references stay with the one that keeps it.
    return indexOf(items, old) < 0 ? std::optional(std::move(old)) : std::nullopt;
}

} // namespace

std::string nextId(const std::vector<std::string>& taken, const std::string& stem) {
    const auto last = taken.empty() ? std::nullopt : splitNumber(taken.back());
    return firstFreeId(taken, last.value_or(NumberedId{stem, static_cast<int>(taken.size()) + 1}));
}

std::string idForCopy(const std::vector<std::string>& taken, const std::string& id) {
    if (std::ranges::find(taken, id) == taken.end())
        return id;
    return firstFreeId(taken, splitNumber(id).value_or(NumberedId{id + " ", 2}));
}

void replaceProcessors(Operation& operation, const std::map<std::string, std::string>& newIds) {
    const auto replaced = [&](const std::string& id) {
        const auto entry = newIds.find(id);
        return entry == newIds.end() ? id : entry->second;
    };
    const auto replaceKeys = [&](auto& byProcessor) {
        for (const auto& [id, value] : std::exchange(byProcessor, {}))
            byProcessor[replaced(id)] = value;
    };
    for (Mode& mode : operation.modes) {
        std::ranges::transform(mode.on, mode.on.begin(), replaced);
        if (mode.demand)
            replaceKeys(mode.demand->on);
    }
    replaceKeys(operation.clearOn);
    replaceKeys(operation.demand.on);
}

void renameProcessor(Scenario& scenario, int processor, const std::string& id) {
    const auto old = changeId(scenario.processors, processor, id, "processor");
    if (!old)
        return;
    const std::map<std::string, std::string> newIds{{*old, id}};
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            replaceProcessors(operation, newIds);
    for (auto& group : scenario.sameOrder)
        std::ranges::replace(group, *old, id);
}

void renameCalendar(Scenario& scenario, int calendar, const std::string& id) {
    const auto old = changeId(scenario.calendars, calendar, id, "calendar");
    for (Processor& processor : scenario.processors)
        if (old && processor.calendar == old)
            processor.calendar = id;
}

void renameJob(Scenario& scenario, int job, const std::string& id) {
    const auto old = changeId(scenario.jobs, job, id, "job");
    if (!old)
        return;
    for (Link& link : scenario.links)
        for (OperationRef* end : {&link.from, &link.to})
            if (end->job == *old)
                end->job = id;
}

void renameOperation(Scenario& scenario, int job, int operation, const std::string& id) {
    Job& owner = scenario.jobs[job];
    const auto old = changeId(owner.operations, operation, id, "operation of this job");
    if (!old)
        return;
    for (auto* routes : {&owner.routes, &owner.forbiddenRoutes})
        for (Route& route : *routes)
            std::ranges::replace(route, *old, id);
    for (Operation& other : owner.operations)
        std::ranges::replace(other.next, *old, id);
    for (Link& link : scenario.links)
        for (OperationRef* end : {&link.from, &link.to})
            if (end->job == owner.id && end->operation == *old)
                end->operation = id;
}

} // namespace switchyard
