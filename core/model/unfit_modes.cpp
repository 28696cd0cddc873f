#include "core/model/unfit_modes.hpp"

#include "core/model/calendar_book.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/time_display.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

class ModeFitter {
public:
    explicit ModeFitter(const Scenario& scenario)
        : scenario_(scenario), processors_(scenario.processors), book_(scenario, Decimal::fromMillionths(1)) {
    }

    void check(Place place, std::vector<UnfitMode>& found) {
        const Job& job = scenario_.jobs[place.job];
        const Operation& operation = job.operations[place.operation];
        const Time from = std::min<Time>(0, std::ranges::min(job.release.values).millionths());
        std::size_t cycles = 1;
        for (const Mode& mode : operation.modes)
            cycles = std::max(cycles, mode.duration.values.size());
        cycles = std::min<std::size_t>(cycles, scenario_.cycles.count);
        const std::size_t first = found.size();
        std::vector<std::size_t> unfitIn(cycles);
        for (int mode = 0; mode < std::ssize(operation.modes); ++mode)
            for (int cycle = 0; cycle < static_cast<int>(cycles); ++cycle)
                if (auto cause = causeOf(operation, operation.modes[mode], from, cycle)) {
                    ++unfitIn[cycle];
                    if (found.size() == first || found.back().mode != mode)
                        found.push_back({{place, std::move(*cause)}, mode});
                }
        for (UnfitMode& unfit : std::span(found).subspan(first))
            unfit.hasAlternative = std::ranges::max(unfitIn) < operation.modes.size();
    }

private:
    std::string length(Time millionths) const {
        return TimeDisplay(scenario_).length(Decimal::fromMillionths(millionths).toDouble());
    }

    std::optional<std::string> causeOf(const Operation& operation, const Mode& mode, Time from, int cycle) {
        std::vector<int> held;
        std::vector<std::string_view> names;
        for (const std::string& name : mode.on)
            if (const int processor = processors_.find(name); scenario_.processors[processor].calendar) {
                held.push_back(processor);
                names.emplace_back(name);
            }
        const Time duration = mode.duration.at(cycle).millionths();
        if (held.empty())
            return std::nullopt;
        try {
            const OpenTime& open = book_[book_.find(held)];
            if (canBeDone(open, from, duration, operation.pausable))
                return std::nullopt;
            return describe(open, fmt::to_string(fmt::join(names, " and ")), held.size() > 1, from, duration);
        } catch (const InputError& error) {
            return error.what();
        }
    }

    std::string describe(const OpenTime& open, const std::string& names, bool areSeveral, Time from,
                         Time duration) const {
        const char* are = areSeveral ? "are" : "is";
        const char* together = areSeveral ? " together" : "";
        if (open.stretchFrom(from).from == never)
            return fmt::format("{} {} never open{}", names, are, together);
        if (open.afterWork(from, duration) == never)
            return fmt::format("it lasts {}, but {} {} open{} for only {} in all", length(duration), names,
                               are, together, length(open.openBetween(from, open.repeatsFrom())));
        const std::string longest = open.longestRepeated() > 0 ? fmt::format(", since the longest lasts {}",
                                                                             length(open.longestRepeated()))
                                                               : "";
        return fmt::format("it lasts {} and fits no shift of {}{}{}; make it pausable, so that it can stop "
                           "in closed time and go on afterwards",
                           length(duration), names, together, longest);
    }

    const Scenario& scenario_;
    NameIndex processors_;
    CalendarBook book_;
};

} // namespace

std::vector<UnfitMode> findUnfitModes(const Scenario& scenario) {
    std::vector<UnfitMode> found;
    if (scenario.calendars.empty())
        return found;
    ModeFitter fitter(scenario);
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        for (int operation = 0; operation < std::ssize(scenario.jobs[job].operations); ++operation)
            fitter.check({.job = job, .operation = operation}, found);
    return found;
}

} // namespace switchyard
