#include "core/search/list/priority_list.hpp"

#include <cassert>
#include <cmath>
#include <utility>

namespace switchyard {

PriorityList::PriorityList(const Problem& problem, const TaskNetwork& network)
    : network_(network), decoder_(problem, network), tariff_(problem, network),
      positions_(network.items.size()), bookings_(problem.tasks.size()), sums_(network.items.size() + 1),
      trialSums_(sums_), isCarried_(network.items.size()) {}

bool PriorityList::load(std::vector<int> items, std::vector<int> modes, double thrift) {
    decoder_.modes = std::move(modes);
    decoder_.thrift = thrift;
    decoder_.keepFirst(0);
    trial_ = items_ = std::move(items);
    changed_ = {0, size()};
    return finishTrial(infiniteCost, infiniteCost);
}

void PriorityList::reprice(Cost record) {
    for (int position = 0; position < size(); ++position)
        if (sums_[position + 1].excess > sums_[position].excess)
            tariff_.noteExcess(network_.items[items_[position]].instance);
    tariff_.reprice(record);
    for (int position = 0; position < size(); ++position)
        sums_[position + 1] = withItem(sums_[position], items_[position], bookings_);
    cost_ = sums_.back().cost + beyondSums_;
}

bool PriorityList::beatsRecord() const {
    return tariff_.beatsRecord({cost_, excess()});
}

Sequence PriorityList::sequence() {
    placeFirst(size());
    return decoder_.sequence();
}

template <class Bookings>
PriorityList::Sums PriorityList::withItem(Sums sums, int item, const Bookings& bookings) const {
    for (const int index : network_.items[item].tasks) {
        const GapTable::Booking& booking = bookings[network_.steps[index].task];
        sums = sums + tariff_.charge(network_.steps[index], booking.start, booking.end, booking.addedSetups);
    }
    return sums;
}

void PriorityList::placeFirst(int count) {
    decoder_.keepFirst(count);
    for (auto position = std::ssize(decoder_.placed()); position < count; ++position)
        decoder_.restore(items_[position], bookings_);
}

void PriorityList::move(int item, int position) {
    const int from = positions_[item];
    const int direction = position < from ? -1 : 1;
    const auto hangsOnCarried = [&](int other) {
        const TaskNetwork::Item& it = network_.items[other];
        return std::ranges::any_of(direction < 0 ? it.after : it.before,
                                   [&](int next) { return isCarried_[next] != 0; });
    };
    carried_.assign(1, item);
    isCarried_[item] = 1;
    int free = from;
    for (int at = from + direction; at != position + direction; at += direction) {
        if (hangsOnCarried(items_[at])) {
            carried_.push_back(items_[at]);
            isCarried_[items_[at]] = 1;
        } else {
            trial_[std::exchange(free, free + direction)] = items_[at];
        }
    }
    for (const int moved : carried_) {
        trial_[std::exchange(free, free + direction)] = moved;
        isCarried_[moved] = 0;
    }
    changed_ = {std::min(from, position), std::max(from, position) + 1};
}

void PriorityList::swapRuns(IndexRange first, IndexRange second) {
    const auto at = [&](int position) { return items_.begin() + position; };
    for (const int position : first)
        for (const int next : network_.items[items_[position]].after)
            if (positions_[next] >= first.last && positions_[next] < second.last)
                return;
    for (const int position : second)
        for (const int previous : network_.items[items_[position]].before)
            if (positions_[previous] >= first.first && positions_[previous] < second.first)
                return;
    auto free = std::copy(at(second.first), at(second.last), trial_.begin() + first.first);
    free = std::copy(at(first.last), at(second.first), free);
    std::copy(at(first.first), at(first.last), free);
    changed_ = {first.first, second.last};
}

void PriorityList::setMode(int item, int task, int mode) {
    formerMode_ = {task, std::exchange(decoder_.modes[task], mode)};
    const int position = positions_[item];
    changed_ = changed_.empty()
                   ? IndexRange{position, position + 1}
                   : IndexRange{std::min(position, changed_.first), std::max(position + 1, changed_.last)};
}

bool PriorityList::finishTrial(Cost ceiling, Cost margin) {
    if (changed_.empty())
        return false;
    placeFirst(changed_.first);
    const GapTable& gaps = decoder_.gaps();
    const Cost allowed = ceiling - cost_ + margin;
    Sums sums = sums_[changed_.first];
    int differing = 0;
    for (int count = changed_.first + 1; count <= size(); ++count) {
        const int item = trial_[count - 1];
        if (!decoder_.place(item) || (count > changed_.last && sums.cost - sums_[count - 1].cost > allowed)) {
            dropTrial();
            return false;
        }
        trialSums_[count] = sums = withItem(sums, item, gaps);
        for (const int step : network_.items[item].tasks) {
            const int task = network_.steps[step].task;
            differing +=
                gaps[task].start != bookings_[task].start || gaps[task].mode != bookings_[task].mode ? 1 : 0;
        }
        // The same items in the same places leave the same gaps.
        if (count == changed_.last && differing == 0 && std::isfinite(ceiling)) {
            std::copy(sums_.begin() + count + 1, sums_.end(), trialSums_.begin() + count + 1);
            keepTrial(cost_);
            return true;
        }
    }
    const Cost beyond = tariff_.beyondCharges([&](int task) { return gaps[task].end; });
    if (sums.cost + beyond > ceiling) {
        dropTrial();
        return false;
    }
    beyondSums_ = beyond;
    keepTrial(sums.cost + beyond);
    return true;
}

void PriorityList::keepTrial(Cost cost) {
    for (const int position : changed_)
        positions_[items_[position] = trial_[position]] = position;
    for (const int item : decoder_.placed().subspan(changed_.first))
        for (const int step : network_.items[item].tasks)
            bookings_[network_.steps[step].task] = decoder_.gaps()[network_.steps[step].task];
    std::copy(trialSums_.begin() + changed_.first + 1, trialSums_.end(), sums_.begin() + changed_.first + 1);
    cost_ = cost;
    changed_ = {};
    formerMode_ = {none, none};
    assert(trial_ == items_);
}

void PriorityList::dropTrial() {
    decoder_.keepFirst(changed_.first);
    std::copy_n(items_.begin() + changed_.first, changed_.size(), trial_.begin() + changed_.first);
    if (formerMode_.first != none)
        decoder_.modes[formerMode_.first] = formerMode_.second;
    changed_ = {};
    formerMode_ = {none, none};
}

} // namespace switchyard
