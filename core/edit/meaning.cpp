#include "core/edit/meaning.hpp"

#include <algorithm>

namespace switchyard {
namespace {

template <class Item>
Item withoutNotes(Item item) {
    item.notes = {};
    return item;
}

template <>
Job withoutNotes(Job job) {
    job.notes = {};
    job.columns.clear();
    for (Operation& operation : job.operations) {
        operation.notes = {};
        for (Mode& mode : operation.modes)
            mode.notes = {};
        for (StartCost& cost : operation.costs)
            cost.notes = {};
    }
    return job;
}

template <class Item>
void clearNotesOf(std::vector<Item>& items) {
    for (Item& item : items)
        item = withoutNotes(std::move(item));
}

/// Copies only the items that differ, since it runs after every edit.
template <class Item>
bool equalButForNotes(const std::vector<Item>& a, const std::vector<Item>& b) {
    return std::ranges::equal(
        a, b, [](const Item& x, const Item& y) { return x == y || withoutNotes(x) == withoutNotes(y); });
}

} // namespace

Scenario meaningOf(Scenario scenario) {
    scenario.notes = {};
    scenario.timeUnit.clear();
    scenario.start.reset();
    clearNotesOf(scenario.calendars);
    scenario.cycles.notes = {};
    clearNotesOf(scenario.processors);
    clearNotesOf(scenario.jobs);
    clearNotesOf(scenario.links);
    return scenario;
}

bool haveSameMeaning(const Scenario& a, const Scenario& b) {
    return &a == &b || (withoutNotes(a.cycles) == withoutNotes(b.cycles) && a.objective == b.objective &&
                        a.sameOrder == b.sameOrder && equalButForNotes(a.processors, b.processors) &&
                        equalButForNotes(a.calendars, b.calendars) && equalButForNotes(a.links, b.links) &&
                        equalButForNotes(a.jobs, b.jobs));
}

} // namespace switchyard
