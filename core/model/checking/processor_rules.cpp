#include "core/model/checking/processor_rules.hpp"

#include <queue>

#include <algorithm>
#include <tuple>
#include <unordered_map>

namespace switchyard {
namespace {

class ProcessorRules {
public:
    ProcessorRules(const Scenario& scenario, int processor, std::span<CheckedEvent* const> queue,
                   const WorkClock& clock)
        : processor_(scenario.processors[processor]), number_(processor), queue_(queue), clock_(clock) {
        for (const auto& [before, row] : processor_.setup)
            for (const auto& [after, time] : row)
                longestSetupAfter_[before] = std::max(longestSetupAfter_[before], time);
    }

    void checkUnavailable() const {
        // Of the windows that begin before an event leaves, the one that ends last decides.
        std::vector<Interval> windows = processor_.unavailable;
        std::ranges::sort(windows, {}, &Interval::from);
        std::vector<const Interval*> lastToEnd;
        lastToEnd.reserve(windows.size());
        for (const Interval& window : windows)
            lastToEnd.push_back(lastToEnd.empty() || window.to > lastToEnd.back()->to ? &window
                                                                                      : lastToEnd.back());
        for (const CheckedEvent* event : queue_) {
            const auto begun =
                std::ranges::lower_bound(windows, event->leaves, {}, &Interval::from) - windows.begin();
            if (const Interval* window = begun > 0 ? lastToEnd[begun - 1] : nullptr;
                window != nullptr && event->row->start < window->to)
                event->reject(fmt::format("it holds {} while that is unavailable, from {} to {}",
                                          processor_.id, window->from.toString(), window->to.toString()));
        }
    }

    void checkOrder(std::optional<int> overtake) const {
        const CheckedEvent* latest = nullptr;
        for (const CheckedEvent* event : queue_) {
            if (latest == nullptr || event->instance > latest->instance)
                latest = event;
            if (processor_.listedOrder && event->instance < latest->instance)
                event->reject(fmt::format("it follows {} on {}, which serves in listed order", latest->name(),
                                          processor_.id));
            if (overtake && latest->row->cycle - event->row->cycle > *overtake)
                event->reject(
                    fmt::format("{} overtakes it on {}, beyond the limit", latest->name(), processor_.id));
        }
    }

    void checkFirstSetups() const {
        if (!processor_.initialFamily)
            return;
        for (const CheckedEvent* event : queue_) {
            const Decimal setup =
                setupInTable(processor_, processor_.initialFamily, event->operation->family);
            if (!hasTimeFor(setup, 0, *event))
                event->reject(fmt::format("it starts at {}, but the setup of {} from '{}' lasts until {}",
                                          event->row->start.toString(), processor_.id,
                                          *processor_.initialFamily, endOfSetup(setup, 0)));
            if (onlyNeighbours() || hasTimeFor(longestSetupAfter(processor_.initialFamily), 0, *event))
                break;
        }
    }

    void checkGaps() const {
        for (std::size_t i = 0; i < queue_.size(); ++i) {
            const CheckedEvent& a = *queue_[i];
            const Decimal cleared = clearedAt(a);
            for (std::size_t j = i + 1; j < queue_.size(); ++j) {
                const CheckedEvent& b = *queue_[j];
                const bool isOwn = a.instance == b.instance;
                const bool needsSetup = j == i + 1 || !onlyNeighbours();
                const Decimal setup =
                    needsSetup ? setupInTable(processor_, a.operation->family, b.operation->family) : 0;
                const Decimal free = isOwn ? a.row->end : cleared;
                if (!hasTimeFor(setup, free, b))
                    b.reject(fmt::format("it starts at {}, but {} is not free of {} until {}",
                                         b.row->start.toString(), processor_.id, a.name(),
                                         endOfSetup(setup, free)));
                if (!isOwn && b.index <= a.freedAt)
                    b.reject(fmt::format("it is listed before {} has left {}", a.name(), processor_.id));
                // Those after b start no earlier, so a cannot be in their way.
                if (b.index >= a.freedAt &&
                    hasTimeFor(onlyNeighbours() ? 0 : longestSetupAfter(a.operation->family), cleared, b))
                    break;
            }
        }
    }

    void checkDemands() const {
        for (const CheckedEvent* event : queue_)
            if (demandOf(*event) > processor_.capacity)
                event->reject(fmt::format("it takes {} units of {}, which has {}", demandOf(*event),
                                          processor_.id, processor_.capacity));
    }

    void checkCapacity() const {
        // When its units are free again, the event that frees them, and the holder's place in the queue.
        using Holder = std::tuple<Decimal, int, std::size_t>;
        std::priority_queue<Holder, std::vector<Holder>, std::greater<>> holders;
        std::unordered_map<int, std::int64_t> heldByInstance;
        std::int64_t held = 0;
        const auto hold = [&](const CheckedEvent& event, int units) {
            held += units;
            if ((heldByInstance[event.instance] += units) == 0)
                heldByInstance.erase(event.instance);
        };
        for (std::size_t i = 0; i < queue_.size(); ++i) {
            const CheckedEvent& event = *queue_[i];
            for (; !holders.empty() && holders.top() < Holder(event.row->start, event.index, i);
                 holders.pop()) {
                const CheckedEvent& gone = *queue_[std::get<2>(holders.top())];
                hold(gone, -demandOf(gone));
            }
            const std::int64_t byOthers = held - heldByInstance[event.instance];
            if (byOthers + demandOf(event) > processor_.capacity)
                event.reject(fmt::format(
                    "it starts at {} and takes {} of the {} units of {}, but others still hold {}",
                    event.row->start.toString(), demandOf(event), processor_.capacity, processor_.id,
                    byOthers));
            hold(event, demandOf(event));
            holders.emplace(clearedAt(event), event.freedAt, i);
        }
    }

private:
    bool onlyNeighbours() const { return processor_.setupBetweenNeighbours; }
    int demandOf(const CheckedEvent& event) const {
        return event.operation->demandIn(event.operation->modes[event.row->mode]).of(processor_.id);
    }
    Decimal clearedAt(const CheckedEvent& event) const {
        return event.leaves + event.operation->clearTime(processor_.id);
    }

    Decimal longestSetupAfter(const std::optional<std::string>& family) const {
        const auto found = family ? longestSetupAfter_.find(*family) : longestSetupAfter_.end();
        return found == longestSetupAfter_.end() ? 0 : found->second;
    }

    bool hasTimeFor(Decimal setup, Decimal from, const CheckedEvent& event) const {
        return event.row->start >= from &&
               (setup == 0 || clock_.openTime(number_, from, event.row->start) >= setup);
    }

    /// For a message, so it may take its time.
    std::string endOfSetup(Decimal setup, Decimal from) const {
        Decimal early = from, late = Decimal::limit;
        if (setup > 0 && clock_.openTime(number_, from, late) < setup)
            return "the end of time";
        while (early < late) {
            const Decimal middle = early + Decimal::fromMillionths((late - early).millionths() / 2);
            if (clock_.openTime(number_, from, middle) >= setup)
                late = middle;
            else
                early = middle + WorkClock::instant;
        }
        return early.toString();
    }

    const Processor& processor_;
    int number_;
    std::span<CheckedEvent* const> queue_;
    const WorkClock& clock_;
    std::map<std::string_view, Decimal> longestSetupAfter_;
};

} // namespace

Decimal setupInTable(const Processor& processor, const std::optional<std::string>& before,
                     const std::optional<std::string>& after) {
    const auto row = before ? processor.setup.find(*before) : processor.setup.end();
    if (!after || row == processor.setup.end())
        return 0;
    const auto entry = row->second.find(*after);
    return entry == row->second.end() ? 0 : entry->second;
}

void checkProcessor(const Scenario& scenario, int processor, std::span<CheckedEvent* const> queue,
                    const WorkClock& clock) {
    const ProcessorRules rules(scenario, processor, queue, clock);
    rules.checkUnavailable();
    rules.checkDemands();
    if (scenario.processors[processor].capacity > 1)
        return rules.checkCapacity();
    rules.checkOrder(scenario.cycles.overtake);
    rules.checkFirstSetups();
    rules.checkGaps();
}

} // namespace switchyard
