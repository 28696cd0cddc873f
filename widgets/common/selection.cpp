#include "widgets/common/selection.hpp"

#include <unordered_map>

namespace switchyard {
namespace {

template <class Item>
std::unordered_map<std::string_view, const Item*> itemsById(const std::vector<Item>& items) {
    std::unordered_map<std::string_view, const Item*> result;
    for (const Item& item : items)
        result.emplace(item.id, &item);
    return result;
}

} // namespace

bool Selection::touchesJob(const std::string& job) const {
    const auto first = operations.lower_bound({job, ""});
    return jobs.contains(job) || (first != operations.end() && first->job == job);
}

Selection Selection::within(const Scenario& scenario) const {
    if (isEmpty())
        return {};
    const auto knownProcessors = itemsById(scenario.processors);
    const auto knownJobs = itemsById(scenario.jobs);
    Selection kept = *this;
    std::erase_if(kept.processors, [&](const std::string& id) { return !knownProcessors.contains(id); });
    std::erase_if(kept.jobs, [&](const std::string& id) { return !knownJobs.contains(id); });
    std::erase_if(kept.operations, [&](const OperationRef& ref) {
        const auto job = knownJobs.find(ref.job);
        return job == knownJobs.end() || indexOf(job->second->operations, ref.operation) < 0;
    });
    std::erase_if(kept.links, [&](int link) { return link >= std::ssize(scenario.links); });
    std::erase_if(kept.sameOrder, [&](int group) { return group >= std::ssize(scenario.sameOrder); });
    std::erase_if(kept.calendars, [&](const std::string& id) { return indexOf(scenario.calendars, id) < 0; });
    if (kept.jobs.size() != 1 ||
        route >= std::max<std::ptrdiff_t>(1, std::ssize(knownJobs.at(*kept.jobs.begin())->routes)))
        kept.route.reset();
    if (cycle >= scenario.cycles.count)
        kept.cycle.reset();
    return kept;
}

} // namespace switchyard
