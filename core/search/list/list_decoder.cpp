#include "core/search/list/list_decoder.hpp"

#include "core/model/timing.hpp"

namespace switchyard {

ListDecoder::ListDecoder(const Problem& problem, const TaskNetwork& network)
    : modes(problem.tasks.size(), none), problem_(problem), network_(network), gaps_(problem) {
    clear();
}

void ListDecoder::clear() {
    placed_.clear();
    gaps_.clear();
    for (const int task : problem_.past) {
        const Problem::Task& it = problem_.tasks[task];
        gaps_.book(task, {it.earliest, endOf(problem_, it.modes.first, it.earliest), it.modes.first});
    }
}

Time ListDecoder::readyOf(const TaskNetwork::Step& step) const {
    Time ready = problem_.tasks[step.task].earliest;
    if (step.previous != none)
        ready = std::max(ready, gaps_[step.previous].end);
    for (const int index : step.linksIn) {
        const Problem::Link& link = problem_.links[index];
        ready = std::max(ready, afterLink(link, gaps_[link.from].start, gaps_[link.from].end));
    }
    return ready;
}

GapTable::Booking ListDecoder::bestFit(int task, Time ready) const {
    const IndexRange choices = problem_.tasks[task].modes;
    if (choices.size() == 1 || modes[task] != none)
        return gaps_.firstFit(task, choices.size() == 1 ? choices.first : modes[task], ready,
                              problem_.horizon);
    const auto charge = [&](Time busy) { return static_cast<Time>(thrift * static_cast<double>(busy)); };
    GapTable::Booking best;
    Time bestRank = never;
    for (const int mode : choices) {
        const Time duration = problem_.modes[mode].duration;
        const Time latest = std::min(problem_.horizon, bestRank - duration - charge(duration) - 1);
        if (ready > latest)
            continue;
        const GapTable::Booking booking = gaps_.firstFit(task, mode, ready, latest);
        if (const Time rank = booking.end + charge(duration + booking.addedSetups);
            booking.mode != none && rank < bestRank) {
            best = booking;
            bestRank = rank;
        }
    }
    return best;
}

/// A task that would wait too long for the next is taken back, and tries again from where it would not.
bool ListDecoder::place(int item) {
    const IndexRange range = network_.items[item].tasks;
    const TaskNetwork::Step* steps = &network_.steps[range.first];
    notBefore_.assign(range.size(), -never);
    for (int i = 0; i < range.size();) {
        const GapTable::Booking booking = bestFit(steps[i].task, std::max(notBefore_[i], readyOf(steps[i])));
        if (booking.mode == none) {
            while (i > 0)
                gaps_.cancel(steps[--i].task);
            return false;
        }
        if (i > 0) {
            const GapTable::Booking& waiting = gaps_[steps[i].previous];
            if (const Time least = startForWait(problem_, steps[i].previous, waiting.mode, booking.start);
                least > waiting.start) {
                notBefore_[--i] = least;
                gaps_.cancel(steps[i].task);
                continue;
            }
        }
        gaps_.book(steps[i++].task, booking);
    }
    placed_.push_back(item);
    return true;
}

void ListDecoder::restore(int item, std::span<const GapTable::Booking> bookings) {
    for (const int step : network_.items[item].tasks)
        gaps_.book(network_.steps[step].task, bookings[network_.steps[step].task]);
    placed_.push_back(item);
}

void ListDecoder::keepFirst(std::size_t count) {
    if (count == 0)
        return clear();
    for (; placed_.size() > count; placed_.pop_back())
        for (const int step : network_.items[placed_.back()].tasks)
            gaps_.cancel(network_.steps[step].task);
}

bool ListDecoder::placeAll(std::span<const int> list) {
    clear();
    return std::ranges::all_of(list, [&](int item) { return place(item); });
}

Sequence ListDecoder::sequence() const {
    std::vector<int> tasks = problem_.past;
    for (const int item : placed_)
        for (const int step : network_.items[item].tasks)
            tasks.push_back(network_.steps[step].task);
    return gaps_.sequenceOf(std::move(tasks));
}

} // namespace switchyard
