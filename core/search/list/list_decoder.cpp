#include "core/search/list/list_decoder.hpp"

#include "core/model/timing.hpp"

namespace switchyard {

ListDecoder::ListDecoder(const Problem& problem, const TaskNetwork& network)
    : modes(problem.tasks.size(), none), problem_(problem), network_(network), timetable_(problem) {
    clear();
}

void ListDecoder::clear() {
    placed_.clear();
    timetable_.clear();
    for (const int task : problem_.past) {
        const Problem::Task& it = problem_.tasks[task];
        timetable_.book(task, {it.earliest, endOf(problem_, it.modes.first, it.earliest), it.modes.first});
    }
}

Time ListDecoder::readyOf(const TaskNetwork::Step& step) const {
    Time ready = problem_.tasks[step.task].earliest;
    if (step.previous != none)
        ready = std::max(ready, timetable_[step.previous].end);
    for (const int index : step.linksIn) {
        const Problem::Link& link = problem_.links[index];
        ready = std::max(ready, afterLink(link, timetable_[link.from].start, timetable_[link.from].end));
    }
    return ready;
}

Timetable::Booking ListDecoder::bestFit(int task, Time ready) const {
    const IndexRange choices = problem_.tasks[task].modes;
    if (choices.size() == 1 || modes[task] != none)
        return timetable_.firstFit(task, choices.size() == 1 ? choices.first : modes[task], ready,
                                   problem_.horizon);
    const auto charge = [&](Time busy) { return static_cast<Time>(thrift * static_cast<double>(busy)); };
    Timetable::Booking best;
    Time bestRank = never;
    for (const int mode : choices) {
        const Time duration = problem_.modes[mode].duration;
        const Time latest = std::min(problem_.horizon, bestRank - duration - charge(duration) - 1);
        if (ready > latest)
            continue;
        const Timetable::Booking booking = timetable_.firstFit(task, mode, ready, latest);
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
        const Timetable::Booking booking = bestFit(steps[i].task, std::max(notBefore_[i], readyOf(steps[i])));
        if (booking.mode == none) {
            while (i > 0)
                timetable_.cancel(steps[--i].task);
            return false;
        }
        if (i > 0) {
            const Timetable::Booking& waiting = timetable_[steps[i].previous];
            if (const Time least = startForWait(problem_, steps[i].previous, waiting.mode, booking.start);
                least > waiting.start) {
                notBefore_[--i] = least;
                timetable_.cancel(steps[i].task);
                continue;
            }
        }
        timetable_.book(steps[i++].task, booking);
    }
    placed_.push_back(item);
    return true;
}

void ListDecoder::restore(int item, std::span<const Timetable::Booking> bookings) {
    for (const int step : network_.items[item].tasks)
        timetable_.book(network_.steps[step].task, bookings[network_.steps[step].task]);
    placed_.push_back(item);
}

void ListDecoder::keepFirst(std::size_t count) {
    if (count == 0)
        return clear();
    for (; placed_.size() > count; placed_.pop_back())
        for (const int step : network_.items[placed_.back()].tasks)
            timetable_.cancel(network_.steps[step].task);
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
    return timetable_.sequenceOf(std::move(tasks));
}

} // namespace switchyard
