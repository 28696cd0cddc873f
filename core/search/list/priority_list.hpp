#pragma once

#include "core/search/list/list_decoder.hpp"
#include "core/search/list/tariff.hpp"

namespace switchyard {

/// A priority list with its cost, and a trial copy that moves change. Between trials the two are equal, and
/// the decoder holds some first items of both. So trials near each other have little to take back or to place
/// again.
class PriorityList {
public:
    PriorityList(const Problem& problem, const TaskNetwork& network);

    /// Returns false if some item fits nowhere. The list is then undefined.
    bool load(std::vector<int> items, std::vector<int> modes, double thrift);
    /// Prices it anew.
    void reprice(Cost record);

    int size() const { return static_cast<int>(items_.size()); }
    const std::vector<int>& items() const { return items_; }
    const std::vector<int>& modes() const { return decoder_.modes; }
    const GapTable::Booking& booking(int task) const { return bookings_[task]; }
    Cost cost() const { return cost_; }
    Time excess() const { return sums_.back().excess; }
    /// Whether it is a valid schedule that is cheaper than the record.
    bool beatsRecord() const;
    Sequence sequence();

    // These change the trial list. Positions are those of the kept one, so only one may come before a trial.

    /// Moves an item to the position, along with all in between that must stay before or after it.
    void move(int item, int position);
    /// Lets two runs of items change places, unless that breaks the network's order.
    void swapRuns(IndexRange first, IndexRange second);
    void setMode(int item, int task, int mode);

    /// Keeps the trial list if it costs no more than `ceiling`, and otherwise drops it. Once it has lost
    /// `margin` more than that against the same items of the kept list, the rest is not expected to make up
    /// for it.
    bool finishTrial(Cost ceiling, Cost margin);

private:
    using Sums = Tariff::Charge;

    template <class Bookings>
    Sums withItem(Sums sums, int item, const Bookings& bookings) const;
    void placeFirst(int count);
    void keepTrial(Cost cost);
    void dropTrial();

    const TaskNetwork& network_;
    ListDecoder decoder_;
    Tariff tariff_;

    std::vector<int> items_;
    std::vector<int> positions_;
    std::vector<GapTable::Booking> bookings_;
    std::vector<Sums> sums_; ///< Over each prefix.
    Cost cost_ = 0;
    Cost beyondSums_ = 0;

    std::vector<int> trial_;
    std::vector<Sums> trialSums_;
    IndexRange changed_;
    std::pair<int, int> formerMode_{none, none};
    std::vector<std::uint8_t> isCarried_;
    std::vector<int> carried_;
};

} // namespace switchyard
