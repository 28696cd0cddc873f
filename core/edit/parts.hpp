#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// Whether every index of the place is within the scenario.
bool exists(const Scenario& scenario, const Place& place);

/// Where the operation is, if the scenario has it.
std::optional<Place> findOperation(const Scenario& scenario, const OperationRef& reference);

// Each appends a part with a fresh id and returns its position.
int addProcessor(Scenario& scenario);
int addJob(Scenario& scenario);
/// The operation takes one time unit. It joins no listed route, but it completes the forbidden ones.
int addOperation(Job& job, std::vector<std::string> on);

/// Adds a mode on `processor` with the first mode's duration. Throws InputError if there is one already.
int addMode(Operation& operation, const std::string& processor);
/// Makes a mode hold `processor` too. Throws InputError if it does already.
void holdAlso(Operation& operation, int mode, const std::string& processor);
/// Drops the clear times and demands of processors that the operation no longer uses.
void dropUnusedClearTimes(Operation& operation);

/// Adds an end-start link. Throws InputError if the scenario has that link already.
int addLink(Scenario& scenario, const Place& from, const Place& to);

/// Removes the parts and all references to them. Routes close the gap that an operation leaves. A mode goes
/// with its last processor, and an operation with its last mode. Processors without their calendar are always
/// open.
void removeParts(Scenario& scenario, std::span<const Place> parts);

/// Erases the items whose positions are in `doomed`, a set of ints.
template <class Item, class Set>
void eraseAt(std::vector<Item>& items, const Set& doomed) {
    std::vector<Item> kept;
    for (std::size_t i = 0; i < items.size(); ++i)
        if (!doomed.contains(static_cast<int>(i)))
            kept.push_back(std::move(items[i]));
    items = std::move(kept);
}

} // namespace switchyard
