#include "core/search/list/sweep.hpp"

#include "core/model/timing.hpp"

#include <cassert>
#include <numeric>
#include <utility>

namespace switchyard {

bool Sweep::suits(const Problem& problem) {
    // Units are listed one by one.
    constexpr std::int64_t mostUnits = 1000;
    std::int64_t units = 0;
    for (const Problem::Processor& processor : problem.processors)
        units += processor.capacity - 1;
    return !problem.traits.maxWaits && units <= mostUnits;
}

Sweep::Sweep(const Problem& problem, const TaskNetwork& network)
    : problem_(problem), network_(network), tariff_(problem, network), itemOf_(problem.tasks.size(), none),
      before_(problem.uses.size()), list_(network.items.size()), positions_(list_.size()),
      timings_(list_.size()), staleIn_(list_.size()), isCarried_(list_.size()),
      isProcessorCarried_(problem.processors.size()) {
    for (int item = 0; item < size(); ++item)
        itemOf_[network.steps[item].task] = item;
    origin_.stands.resize(problem.processors.size());
    for (const Problem::Processor& processor : problem.processors) {
        const int first = static_cast<int>(origin_.units.size());
        origin_.units.resize(first + (processor.capacity > 1 ? processor.capacity : 0), {-never, none});
        unitsOf_.push_back({first, static_cast<int>(origin_.units.size())});
    }
    for (const int task : problem.past)
        occupy(origin_, task, problem.tasks[task].modes.first, problem.tasks[task].earliest, endOfTask(task),
               false);
}

inline Time Sweep::endOfTask(int task) const {
    const Problem::Task& it = problem_.tasks[task];
    return itemOf_[task] != none ? timings_[itemOf_[task]].end : endOf(problem_, it.modes.first, it.earliest);
}

void Sweep::load(const Sequence& sequence) {
    std::vector<double> keys(list_.size());
    for (int position = 0; const int task : sequence.events)
        if (const int item = itemOf_[task]; item != none) {
            keys[item] = position++;
            timings_[item].mode = sequence.modes[task];
        }
    list_ = network_.listByKeys(keys);
    reset();
}

void Sweep::rewind(Cost record) {
    for (int item = 0; item < size(); ++item)
        if (timings_[item].charge.excess > 0)
            tariff_.noteExcess(network_.steps[item].instance);
    tariff_.reprice(record);
    // A link with a negative lag lets a task start before one that must be listed first.
    std::vector<Time> keys(list_.size());
    for (const int item : list_) {
        keys[item] = timings_[item].start;
        for (const int before : network_.items[item].before)
            keys[item] = std::max(keys[item], keys[before]);
    }
    std::ranges::stable_sort(list_, {}, [&](int item) { return keys[item]; });
    reset();
}

void Sweep::reset() {
    shop_ = origin_;
    total_ = {};
    for (int position = 0; const int item : list_) {
        positions_[item] = position++;
        Timing& timing = timings_[item];
        timing.ready = never;
        findOwnReady(shop_, item, timing);
        finishTiming(shop_, item, timing);
        total_ = total_ + timing.charge;
        occupy(shop_, network_.steps[item].task, timing.mode, timing.start, timing.end, false);
    }
    beyondCharges_ = costBeyondCharges();
    keptList_ = list_;
    atCursor_ = origin_;
    cursor_ = 0;
}

Cost Sweep::costBeyondCharges() {
    return tariff_.beyondCharges([&](int task) { return endOfTask(task); });
}

Sequence Sweep::sequence() const {
    Sequence sequence{problem_.past, std::vector<int>(itemOf_.size(), none),
                      std::vector<Time>(itemOf_.size())};
    for (const int item : list_)
        sequence.events.push_back(network_.steps[item].task);
    for (const int task : sequence.events) {
        const int item = itemOf_[task];
        sequence.modes[task] = item == none ? problem_.tasks[task].modes.first : timings_[item].mode;
        sequence.starts[task] = item == none ? problem_.tasks[task].earliest : timings_[item].start;
    }
    return sequence;
}

/// It takes the units that came free last, which leaves the others for a task that is listed later but starts
/// sooner.
inline void Sweep::takeUnits(Shop& shop, const Problem::Use& use, Time start, const Unit& taken) const {
    const std::span units =
        std::span(shop.units).subspan(unitsOf_[use.processor].first, unitsOf_[use.processor].size());
    auto next = units.begin() + use.units;
    while (next != units.end() && next->free <= start)
        ++next;
    for (; next != units.end() && next->free <= taken.free; ++next)
        next[-use.units] = *next;
    std::fill(next - use.units, next, taken);
}

[[gnu::always_inline]] inline void Sweep::occupy(Shop& shop, int task, int mode, Time start, Time end,
                                                 bool hasChanged) {
    for (const int index : problem_.modes[mode].uses) {
        const Problem::Use& use = problem_.uses[index];
        if (!unitsOf_[use.processor].empty()) {
            takeUnits(shop, use, start, {end + use.clear, itemOf_[task]});
            continue;
        }
        Stand& stand = shop.stands[use.processor];
        // Where all earlier tasks count for a setup, a change may reach past the next one.
        const Problem::Processor& processor = problem_.processors[use.processor];
        const bool differs =
            hasChanged || (stand.hasChanged && processor.longestSetup > 0 && !processor.neighboursOnly);
        if (problem_.traits.setups)
            before_[index] = stand;
        changedStands_ += static_cast<int>(differs) - static_cast<int>(stand.hasChanged);
        stand = {end + use.clear, task, index, differs};
    }
}

[[gnu::always_inline]] inline void Sweep::findOwnReady(const Shop& shop, int item, Timing& timing) const {
    const TaskNetwork::Step& step = network_.steps[item];
    Time ready = problem_.tasks[step.task].earliest;
    int cause = none;
    const auto waitFor = [&](Time time, int task) {
        cause = time > ready ? task : cause;
        ready = std::max(ready, time);
    };
    if (step.previous != none)
        waitFor(endOfTask(step.previous), step.previous);
    for (const int index : step.linksIn) {
        const Problem::Link& link = problem_.links[index];
        const int from = itemOf_[link.from];
        const Time start = from == none ? problem_.tasks[link.from].earliest : timings_[from].start;
        waitFor(afterLink(link, start, endOfTask(link.from)), link.from);
    }
    timing.setups = 0;
    for (const Problem::Use& use : problem_.usesOf(timing.mode)) {
        const Stand* stand = &shop.stands[use.processor];
        const Problem::Processor& processor = problem_.processors[use.processor];
        if (processor.longestSetup == 0 && !processor.hasInitialFamily) {
            waitFor(stand->free, stand->task);
            continue;
        }
        const Time setup = setupAfter(problem_, use.processor, stand->task, step.task);
        timing.setups += setup;
        waitFor(afterInitialFamily(problem_, use.processor, step.task, stand->task == none), none);
        if (stand->task == none)
            continue;
        waitFor(afterSetup(problem_, use.processor, stand->free, setup), stand->task);
        while (!processor.neighboursOnly && (stand = &before_[stand->use])->task != none &&
               afterSetup(problem_, use.processor, stand->free, processor.longestSetup) > ready)
            waitFor(afterSetup(problem_, use.processor, stand->free,
                               problem_.setup(use.processor, stand->task, step.task)),
                    stand->task);
    }
    timing.ownReady = ready;
    timing.cause = cause == none ? none : itemOf_[cause];
}

[[gnu::always_inline]] inline void Sweep::finishTiming(const Shop& shop, int item, Timing& timing) const {
    Time ready = timing.ownReady;
    if (problem_.traits.capacities)
        for (const Problem::Use& use : problem_.usesOf(timing.mode))
            if (const IndexRange units = unitsOf_[use.processor]; !units.empty())
                if (const Unit& unit = shop.units[units.first + use.units - 1]; unit.free > ready) {
                    ready = unit.free;
                    timing.cause = unit.item;
                }
    if (ready != timing.ready) {
        timing.ready = ready;
        timing.start = startFrom(problem_, timing.mode, ready);
        timing.end = endOf(problem_, timing.mode, timing.start);
    }
    timing.charge = tariff_.charge(network_.steps[item], timing.start, timing.end, timing.setups);
}

void Sweep::touch(int first, int last) {
    assert(first >= cursor_);
    touched_ = touched_.empty() ? IndexRange{first, last}
                                : IndexRange{std::min(first, touched_.first), std::max(last, touched_.last)};
}

/// Returns false if the task at the position would be carried.
bool Sweep::collectCarried(int item, int position, bool keepsOrders) {
    const int from = positions_[item];
    const int direction = position < from ? -1 : 1;
    const auto usesOf = [&](int it) { return problem_.usesOf(timings_[it].mode); };
    const auto isHeld = [&](const Problem::Use& use) { return isProcessorCarried_[use.processor] != 0; };
    carried_.assign(1, item);
    isCarried_[item] = 1;
    for (int at = from + direction; at != position + direction; at += direction) {
        const int other = list_[at];
        const TaskNetwork::Item& ties = network_.items[other];
        if (std::ranges::none_of(direction < 0 ? ties.after : ties.before,
                                 [&](int it) { return isCarried_[it] != 0; }) &&
            (carried_.size() == 1 || std::ranges::none_of(usesOf(other), isHeld)))
            continue;
        carried_.push_back(other);
        isCarried_[other] = 1;
        for (const Problem::Use& use : usesOf(other))
            isProcessorCarried_[use.processor] = keepsOrders && unitsOf_[use.processor].empty() ? 1 : 0;
    }
    for (const int other : carried_) {
        isCarried_[other] = 0;
        for (const Problem::Use& use : usesOf(other))
            isProcessorCarried_[use.processor] = 0;
    }
    return carried_.back() != list_[position];
}

void Sweep::move(int item, int position, bool keepsOrders) {
    const int from = positions_[item];
    if (position == from)
        return;
    if (!collectCarried(item, position, keepsOrders) && keepsOrders)
        collectCarried(item, position, false);
    const int direction = position < from ? -1 : 1;
    int free = from;
    const auto put = [&](int moved) {
        list_[positions_[moved] = free] = moved;
        free += direction;
    };
    auto next = carried_.begin();
    for (int at = from; at != position + direction; at += direction) {
        if (next != carried_.end() && list_[at] == *next)
            ++next;
        else
            put(list_[at]);
    }
    for (const int moved : carried_) {
        put(moved);
        staleIn_[moved] = trial_;
        for (const Problem::Use& use : problem_.usesOf(timings_[moved].mode))
            formerProcessors_.push_back(use.processor);
    }
    touch(std::min(from, position), std::max(from, position) + 1);
}

void Sweep::setMode(int item, int mode) {
    for (const Problem::Use& use : problem_.usesOf(timings_[item].mode))
        formerProcessors_.push_back(use.processor);
    formerTimings_.emplace_back(item, timings_[item]);
    timings_[item].mode = mode;
    timings_[item].ready = timings_[item].end = never;
    staleIn_[item] = trial_;
    for (const Problem::Use& use : problem_.usesOf(mode))
        formerProcessors_.push_back(use.processor);
    touch(positions_[item], positions_[item] + 1);
}

inline void Sweep::markChanged(int item) {
    for (const int next : network_.items[item].after) {
        staleIn_[next] = trial_;
        reach_ = std::max(reach_, positions_[next]);
    }
}

/// Returns false once the charges have risen by more than `allowed`.
bool Sweep::retime(int first, Cost allowed) {
    // The processors whose order has changed count as changed throughout the rearranged stretch.
    for (const int processor : formerProcessors_)
        isProcessorCarried_[processor] = unitsOf_[processor].empty() ? 1 : 0;
    const auto endRearranged = [&] {
        for (const int processor : formerProcessors_)
            if (std::exchange(isProcessorCarried_[processor], 0) != 0)
                changedStands_ += std::exchange(shop_.stands[processor].hasChanged, true) ? 0 : 1;
    };
    changedStands_ = 0;
    reach_ = problem_.traits.capacities ? size() : touched_.last - 1;
    for (int position = first; position < size() && (position <= reach_ || changedStands_ > 0); ++position) {
        const int item = list_[position];
        Timing& timing = timings_[item];
        bool isStale = staleIn_[item] == trial_;
        for (const Problem::Use& use : problem_.usesOf(timing.mode))
            isStale |= shop_.stands[use.processor].hasChanged || isProcessorCarried_[use.processor] != 0;
        bool hasChanged = false;
        if (isStale || problem_.traits.capacities) {
            const Timing former = timing;
            if (isStale)
                findOwnReady(shop_, item, timing);
            finishTiming(shop_, item, timing);
            if (isStale || timing.ready != former.ready)
                formerTimings_.emplace_back(item, former);
            change_ = change_ + timing.charge - former.charge;
            hasChanged = timing.end != former.end || timing.start != former.start;
            if (hasChanged)
                markChanged(item);
            if (position >= touched_.last && change_.cost > allowed)
                return false;
        }
        occupy(shop_, network_.steps[item].task, timing.mode, timing.start, timing.end, hasChanged);
        if (position + 1 == touched_.last)
            endRearranged();
    }
    return true;
}

bool Sweep::finishTrial(Cost ceiling, Cost margin, int limit) {
    if (touched_.empty())
        return false;
    for (; cursor_ < std::min(limit, touched_.first); ++cursor_) {
        const Timing& timing = timings_[list_[cursor_]];
        occupy(atCursor_, network_.steps[list_[cursor_]].task, timing.mode, timing.start, timing.end, false);
    }
    shop_ = atCursor_;
    change_ = {};
    bool isKept = retime(cursor_, tariff_.isSum() ? ceiling - cost() + margin : infiniteCost);
    const Cost beyond = isKept ? costBeyondCharges() : 0;
    isKept = isKept && total_.cost + change_.cost + beyond <= ceiling;
    if (isKept) {
        total_ = total_ + change_;
        beyondCharges_ = beyond;
        std::copy_n(list_.begin() + touched_.first, touched_.size(), keptList_.begin() + touched_.first);
    } else {
        for (auto former = formerTimings_.rbegin(); former != formerTimings_.rend(); ++former)
            timings_[former->first] = former->second;
        for (const int position : touched_)
            positions_[list_[position] = keptList_[position]] = position;
    }
    formerTimings_.clear();
    formerProcessors_.clear();
    touched_ = {};
    ++trial_;
    return isKept;
}

} // namespace switchyard
