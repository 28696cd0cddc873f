#pragma once

#include "core/search/list/gap_table.hpp"
#include "core/search/list/task_network.hpp"

namespace switchyard {

/// Turns a priority list into a schedule: each item in turn takes the first gaps that the items before it
/// have left (the serial scheme of project scheduling). Every list in the network's order gives a schedule
/// that keeps all but the deadlines. An item's times depend only on the items before it, so a changed list is
/// placed again from its first change on.
class ListDecoder {
public:
    ListDecoder(const Problem& problem, const TaskNetwork& network);

    const GapTable& gaps() const { return gaps_; }
    /// The items placed so far.
    std::span<const int> placed() const { return placed_; }

    /// By task, the mode to take. With `none` it takes the one that ends soonest, and uses little time for
    /// that.
    std::vector<int> modes;
    /// In that choice, what a tick of work or setup counts against a tick of delay.
    double thrift = 0;

    /// Returns false, with nothing changed, if the item fits nowhere.
    bool place(int item);
    /// Places the item as it once was after the same items. `bookings` is by task.
    void restore(int item, std::span<const GapTable::Booking> bookings);
    /// Takes back all but the first `count` items.
    void keepFirst(std::size_t count);
    bool placeAll(std::span<const int> list);

    Sequence sequence() const;

private:
    void clear();
    Time readyOf(const TaskNetwork::Step& step) const;
    GapTable::Booking bestFit(int task, Time ready) const;

    const Problem& problem_;
    const TaskNetwork& network_;
    GapTable gaps_;
    std::vector<int> placed_;
    std::vector<Time> notBefore_;
};

} // namespace switchyard
