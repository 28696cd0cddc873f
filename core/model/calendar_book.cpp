#include "core/model/calendar_book.hpp"

#include "core/model/error.hpp"
#include "core/model/name_index.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {

CalendarBook::CalendarBook(const Scenario& scenario, Decimal tick) : scenario_(scenario) {
    for (const Calendar& calendar : scenario.calendars)
        times_.push_back(std::make_shared<const OpenTime>(calendar, tick));
    const NameIndex calendars(scenario.calendars);
    for (const Processor& processor : scenario.processors)
        ofProcessor_.push_back(processor.calendar ? calendars.find(*processor.calendar) : none);
}

int CalendarBook::find(std::span<const int> processors) {
    int index = none;
    for (const int processor : processors) {
        const int own = ofProcessor_[processor];
        if (own == none || index == none || own == index) {
            index = std::max(index, own);
            continue;
        }
        const auto [entry, isNew] = shared_.try_emplace(std::minmax(index, own), none);
        if (isNew)
            if (std::optional<OpenTime> both = times_[index]->sharedWith(*times_[own])) {
                entry->second = static_cast<int>(times_.size());
                times_.push_back(std::make_shared<const OpenTime>(std::move(*both)));
            }
        if (entry->second == none)
            throw InputError(fmt::format("the calendar '{}' of {} takes too long to fall into step with "
                                         "those of its other processors; give them periods with a small "
                                         "common multiple",
                                         scenario_.calendars[own].id, scenario_.processors[processor].id));
        index = entry->second;
    }
    return index;
}

bool canBeDone(const OpenTime& open, Time from, Time duration, bool isPausable) {
    if (duration <= open.longestRepeated())
        return true;
    return (isPausable ? open.afterWork(from, duration) : open.firstFit(from, duration)) != never;
}

} // namespace switchyard
