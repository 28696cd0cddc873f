#include "core/search/list/gap_table.hpp"

#include "core/model/timing.hpp"

#include <bit>
#include <cassert>
#include <utility>

namespace switchyard {
namespace {

/// The first item that is after `time`. Bookings are mostly made near the end, so it looks from there.
template <class Items, class TimeOf>
std::size_t firstAfter(const Items& items, Time time, TimeOf timeOf) {
    std::size_t high = items.size();
    std::size_t stride = 4;
    for (; stride < high && items[high - stride].*timeOf > time; stride *= 2)
        high -= stride;
    std::size_t low = high - std::min(stride, high);
    for (std::size_t count = high - low; count > 0;) {
        const std::size_t half = count / 2;
        const bool isBefore = items[low + half].*timeOf <= time;
        low += isBefore ? count - half : 0;
        count = half;
    }
    return low;
}

} // namespace

GapTable::GapTable(const Problem& problem)
    : problem_(problem), slots_(problem.processors.size()), bookings_(problem.tasks.size()) {
    formBanks();
    clear();
}

void GapTable::formBanks() {
    constexpr int bitsOfWord = 64;
    std::vector<std::pair<int, int>> places(problem_.processors.size(), {none, 0}); // A bank and a shift.
    for (int mode = 0; mode < std::ssize(problem_.modes); ++mode) {
        const int first = static_cast<int>(needs_.size());
        for (const Problem::Use& use : problem_.usesOf(mode))
            if (problem_.processors[use.processor].capacity == 1)
                needs_.push_back({use.processor, use.clear});
        int lastBank = none;
        for (const Problem::Use& use : problem_.usesOf(mode))
            lastBank = std::max(lastBank, places[use.processor].first);
        for (const Problem::Use& use : problem_.usesOf(mode)) {
            const auto capacity = static_cast<std::uint64_t>(problem_.processors[use.processor].capacity);
            auto& [index, shift] = places[use.processor];
            if (capacity == 1)
                continue;
            if (const int width = static_cast<int>(std::bit_width(capacity)); index == none) {
                if (lastBank == none || banks_[lastBank].bits + width >= bitsOfWord ||
                    problem_.traits.clearTimes) {
                    lastBank = static_cast<int>(banks_.size());
                    banks_.emplace_back();
                }
                Bank& bank = banks_[index = lastBank];
                shift = std::exchange(bank.bits, bank.bits + width + 1);
                bank.guards |= std::uint64_t{1} << (shift + width);
                bank.full |= capacity << shift;
            }
            auto need = std::find_if(needs_.begin() + first, needs_.end(), [bank = index](const Need& it) {
                return it.units != 0 && it.index == bank;
            });
            if (need == needs_.end())
                need = needs_.insert(need, {index, use.clear});
            need->units |= static_cast<std::uint64_t>(use.units) << shift;
        }
        needsOf_.push_back({first, static_cast<int>(needs_.size())});
    }
}

void GapTable::clear() {
    for (std::vector<Slot>& slots : slots_)
        slots.clear();
    for (Bank& bank : banks_)
        bank.levels.assign({{-never, bank.full | bank.guards}, {never, bank.full | bank.guards}});
}

Time GapTable::readyInGap(int processor, std::size_t gap, int task) const {
    const Problem::Processor& it = problem_.processors[processor];
    const std::vector<Slot>& slots = slots_[processor];
    Time ready = afterInitialFamily(problem_, processor, task, gap == 0);
    for (std::size_t k = gap; k-- > 0;) {
        ready = std::max(ready, afterSetup(problem_, processor, slots[k].free,
                                           problem_.setup(processor, slots[k].task, task)));
        if (it.neighboursOnly || afterSetup(problem_, processor, slots[k].start, it.longestSetup) <= ready)
            break;
    }
    return ready;
}

bool GapTable::leavesInTime(int processor, std::size_t gap, int task, Time free) const {
    const Problem::Processor& it = problem_.processors[processor];
    for (const Slot& next : std::span(slots_[processor]).subspan(gap)) {
        if (free > next.start ||
            afterSetup(problem_, processor, free, problem_.setup(processor, task, next.task)) > next.start)
            return false;
        if (it.neighboursOnly || afterSetup(problem_, processor, free, it.longestSetup) <= next.free)
            break;
    }
    return true;
}

void GapTable::fitBetweenSlots(const Need& need, int task, Booking& booking, Time latest) const {
    const int processor = need.index;
    const std::vector<Slot>& slots = slots_[processor];
    const Problem::Processor& it = problem_.processors[processor];
    const bool hasSetups = it.longestSetup > 0 || it.hasInitialFamily;
    const Time length = problem_.modes[booking.mode].duration + need.clear;
    const Time from = booking.start;
    Time ready = from;
    for (std::size_t gap = firstAfter(slots, from, &Slot::free);; ready = slots[gap++].free) {
        for (; gap < slots.size() && ready + length > slots[gap].start; ++gap)
            ready = slots[gap].free;
        if (ready > latest) {
            booking.start = never;
            return;
        }
        if (hasSetups)
            ready = std::max(ready, readyInGap(processor, gap, task));
        if (gap < slots.size() && ready + length > slots[gap].start)
            continue;
        if (ready != booking.start || booking.end == never) {
            booking.start = startFrom(problem_, booking.mode, ready);
            booking.end = endOf(problem_, booking.mode, booking.start);
        }
        const Time free = booking.end + need.clear;
        // Of two tasks that take no time at one moment, the one booked first stays first.
        if (gap < slots.size() && bookings_[slots[gap].task].end <= booking.start)
            continue;
        if (gap < slots.size() &&
            (hasSetups ? !leavesInTime(processor, gap, task, free) : free > slots[gap].start))
            continue;
        if (hasSetups) {
            const int before = gap > 0 ? slots[gap - 1].task : none;
            booking.addedSetups += setupAfter(problem_, processor, before, task);
            if (gap < slots.size())
                booking.addedSetups += problem_.setup(processor, task, slots[gap].task) -
                                       setupAfter(problem_, processor, before, slots[gap].task);
        }
        return;
    }
}

/// A task that takes no time still needs its units at that moment, so it is booked for a tick.
void GapTable::fitInBank(const Need& need, Booking& booking, Time latest) const {
    const Bank& bank = banks_[need.index];
    const Bank::Level* level = &bank.levels[firstAfter(bank.levels, booking.start, &Bank::Level::from) - 1];
    const auto hasRoom = [&](const Bank::Level* it) {
        return ((it->free - need.units) & bank.guards) == bank.guards;
    };
    for (Time ready = booking.start; ready <= latest; ready = level->from) {
        if (ready != booking.start || booking.end == never) {
            booking.start = startFrom(problem_, booking.mode, ready);
            booking.end = endOf(problem_, booking.mode, booking.start);
            while (level[1].from <= booking.start)
                ++level;
        }
        const Time free = std::max(booking.end + need.clear, booking.start + 1);
        while (level->from < free && hasRoom(level))
            ++level;
        if (level->from >= free)
            return;
        while (!hasRoom(level))
            ++level;
    }
    booking.start = never;
}

/// Each processor in turn moves the start to where it has room, until all agree.
GapTable::Booking GapTable::firstFit(int task, int mode, Time ready, Time latest) const {
    const std::span<const Need> needs = needsOf(mode);
    Booking booking{ready, never, mode};
    if (needs.empty())
        booking.end = endOf(problem_, mode, ready);
    for (std::size_t turn = 0, agreed = 0; agreed < needs.size();
         turn = turn + 1 < needs.size() ? turn + 1 : 0) {
        const Time tried = booking.start;
        const Time setups = std::exchange(booking.addedSetups, 0);
        if (needs[turn].units == 0)
            fitBetweenSlots(needs[turn], task, booking, latest);
        else
            fitInBank(needs[turn], booking, latest);
        if (booking.start > latest)
            return {};
        booking.addedSetups += booking.start == tried ? setups : 0;
        agreed = booking.start == tried ? agreed + 1 : 1;
    }
    return booking;
}

void GapTable::changeUnits(const Need& need, const Booking& booking, bool takes) {
    std::vector<Bank::Level>& levels = banks_[need.index].levels;
    const Time free = std::max(booking.end + need.clear, booking.start + 1);
    auto level = levels.begin() +
                 static_cast<std::ptrdiff_t>(firstAfter(levels, booking.start, &Bank::Level::from)) - 1;
    if (level->from < booking.start)
        level = levels.insert(level + 1, {booking.start, level->free});
    const std::ptrdiff_t first = level - levels.begin();
    const std::uint64_t change = takes ? -need.units : need.units;
    for (; level->from < free; ++level)
        level->free += change;
    if (level->from > free)
        levels.insert(level, {free, level[-1].free - change});
    else if (level->free == level[-1].free)
        levels.erase(level);
    if (levels[first].free == levels[first - 1].free)
        levels.erase(levels.begin() + first);
}

void GapTable::book(int task, const Booking& booking) {
    bookings_[task] = booking;
    for (const Need& need : needsOf(booking.mode)) {
        if (need.units != 0) {
            changeUnits(need, booking, true);
            continue;
        }
        std::vector<Slot>& slots = slots_[need.index];
        const auto next =
            slots.begin() + static_cast<std::ptrdiff_t>(firstAfter(slots, booking.start, &Slot::free));
        assert(problem_.tasks[task].started || next == slots.end() ||
               booking.end + need.clear <= next->start);
        slots.insert(next, {booking.start, booking.end + need.clear, task});
    }
}

void GapTable::cancel(int task) {
    const Booking& booking = bookings_[task];
    for (const Need& need : needsOf(booking.mode)) {
        if (need.units != 0) {
            changeUnits(need, booking, false);
            continue;
        }
        std::vector<Slot>& slots = slots_[need.index];
        auto slot =
            slots.begin() + static_cast<std::ptrdiff_t>(firstAfter(slots, booking.start, &Slot::start)) - 1;
        while (slot->task != task)
            --slot;
        slots.erase(slot);
    }
}

Sequence GapTable::sequenceOf(std::vector<int> tasks) const {
    std::ranges::stable_sort(tasks, {}, [&](int task) {
        return std::tuple(bookings_[task].start, !problem_.tasks[task].started,
                          !problem_.tasks[task].started && bookings_[task].end > bookings_[task].start);
    });
    Sequence sequence{std::move(tasks), std::vector<int>(bookings_.size(), none),
                      std::vector<Time>(bookings_.size())};
    for (const int task : sequence.events) {
        sequence.modes[task] = bookings_[task].mode;
        sequence.starts[task] = bookings_[task].start;
    }
    return sequence;
}

} // namespace switchyard
