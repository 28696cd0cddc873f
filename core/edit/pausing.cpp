#include "core/edit/pausing.hpp"

#include "core/edit/parts.hpp"
#include "core/model/unfit_modes.hpp"

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

std::set<std::pair<int, int>> operationsThatFitNoShift(const Scenario& scenario) {
    std::set<std::pair<int, int>> found;
    for (const UnfitMode& unfit : findUnfitModes(scenario))
        if (!unfit.hasAlternative)
            found.emplace(unfit.flaw.place.job, unfit.flaw.place.operation);
    return found;
}

} // namespace

std::vector<Place> mendedByPausing(const Scenario& scenario) {
    if (scenario.calendars.empty())
        return {};
    // Shifts can be judged only where all else is sound.
    Scenario paused = scenario;
    for (Processor& processor : paused.processors)
        processor.calendar.reset();
    const auto isOfCalendar = [](const Flaw& flaw) { return flaw.place.operation < 0; };
    if (!validate(paused).empty() || std::ranges::any_of(validate(scenario), isOfCalendar))
        return {};
    paused.processors = scenario.processors;
    const std::set<std::pair<int, int>> unfit = operationsThatFitNoShift(scenario);
    for (const auto& [job, operation] : unfit)
        paused.jobs[job].operations[operation].pausable = true;
    const std::set<std::pair<int, int>> stillUnfit = operationsThatFitNoShift(paused);
    std::vector<Place> mended;
    for (const auto& place : unfit)
        if (!stillUnfit.contains(place))
            mended.push_back({.job = place.first, .operation = place.second});
    return mended;
}

void makePausable(Scenario& scenario, std::span<const Place> operations) {
    for (const Place& place : operations)
        if (exists(scenario, place))
            scenario.jobs[place.job].operations[place.operation].pausable = true;
}

} // namespace switchyard
