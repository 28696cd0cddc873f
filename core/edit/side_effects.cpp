#include "core/edit/side_effects.hpp"

#include "core/edit/view.hpp"
#include "core/model/name_index.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

/// "A, B, C and 4 more"
std::string someNamesOf(const std::vector<std::string>& names) {
    constexpr std::ptrdiff_t mostNamed = 3;
    const std::ptrdiff_t named = std::min(std::ssize(names), mostNamed);
    return fmt::format("{}{}", fmt::join(names.begin(), names.begin() + named, ", "),
                       named < std::ssize(names) ? fmt::format(" and {} more", std::ssize(names) - named)
                                                 : "");
}

std::string countOfOperations(std::size_t count) {
    return fmt::format("{} operation{}", count, count == 1 ? "" : "s");
}

} // namespace

void keepJobColors(const Scenario& before, Scenario& after) {
    if (std::ranges::equal(before.jobs, after.jobs, {}, &Job::id, &Job::id))
        return;
    const NameIndex oldJobs(before.jobs);
    const NameIndex newJobs(after.jobs);
    std::vector<int> series;
    for (int job = 0; job < std::ssize(after.jobs); ++job) {
        const bool mayBeRenamed =
            before.jobs.size() == after.jobs.size() && newJobs.find(before.jobs[job].id) < 0;
        const int named = oldJobs.find(after.jobs[job].id);
        const int was = named < 0 && mayBeRenamed ? job : named;
        series.push_back(was < 0 ? -1 : viewSeries(before.jobs[was].notes).value_or(was));
    }
    const std::set<int> taken(series.begin(), series.end());
    for (int job = 0, free = 0; job < std::ssize(after.jobs); ++job) {
        for (; series[job] < 0; ++free)
            if (!taken.contains(free))
                series[job] = free;
        setViewSeries(after.jobs[job].notes, series[job] == job ? std::nullopt : std::optional(series[job]));
    }
}

std::string describeLostWork(const Scenario& before, const Scenario& after) {
    if (after.processors.size() >= before.processors.size())
        return {};
    const NameIndex processors(after.processors);
    std::vector<std::string> deleted = idsOf(before.processors);
    std::erase_if(deleted, [&](const std::string& id) { return processors.find(id) >= 0; });
    const auto holdsDeleted = [&](const Mode& mode) {
        return std::ranges::any_of(mode.on, [&](const std::string& id) { return processors.find(id) < 0; });
    };
    const NameIndex jobs(after.jobs);
    std::vector<std::string> gone;
    std::vector<std::string> changed;
    for (const Job& job : before.jobs)
        for (const Operation& operation : job.operations)
            if (const int kept = jobs.find(job.id);
                kept >= 0 && std::ranges::any_of(operation.modes, holdsDeleted))
                (indexOf(after.jobs[kept].operations, operation.id) < 0 ? gone : changed)
                    .push_back(job.id + "/" + operation.id);
    std::vector<std::string> effects;
    if (!gone.empty())
        effects.push_back(fmt::format("deleted {} ({})", countOfOperations(gone.size()), someNamesOf(gone)));
    if (!changed.empty())
        effects.push_back(
            fmt::format("changed {} ({})", countOfOperations(changed.size()), someNamesOf(changed)));
    return effects.empty()
               ? ""
               : fmt::format("Deleting {} also {}.", someNamesOf(deleted), fmt::join(effects, " and "));
}

} // namespace switchyard
