#pragma once

#include "core/search/sequence.hpp"

namespace switchyard {

/// Who holds each processor when. A task is booked at a fixed time, in any gap that has room for it, and
/// never moves another. So the bookings are always a valid schedule of the processors, with their setups and
/// closed time.
class GapTable {
public:
    struct Booking {
        Time start = never;
        Time end = never;
        int mode = none;
        Time addedSetups = 0; ///< Between neighbours. It may be negative.
    };

    explicit GapTable(const Problem& problem);

    const Booking& operator[](int task) const { return bookings_[task]; }

    /// The first fit from `ready` on. It gives up, with no mode, once the start would be after `latest`.
    Booking firstFit(int task, int mode, Time ready, Time latest) const;
    void book(int task, const Booking& booking);
    void cancel(int task);
    void clear();

    /// Tasks that start and end together stay in the order given.
    Sequence sequenceOf(std::vector<int> tasks) const;

private:
    /// A task on a processor of one unit.
    struct Slot {
        Time start;
        Time free;
        int task;
    };

    /// Processors of several units that are used together share a bank. Their free units lie side by side in
    /// one word, each below a guard bit, so one subtraction tells whether all have enough.
    struct Bank {
        struct Level {
            Time from;
            std::uint64_t free;
        };
        std::vector<Level> levels; ///< The first is from −never, and the last from `never`.
        std::uint64_t guards = 0;
        std::uint64_t full = 0;
        int bits = 0;
    };

    /// What a mode needs of a processor of one unit, or of a bank.
    struct Need {
        int index;
        Time clear;
        std::uint64_t units = 0; ///< 0 for one unit.
    };

    void formBanks();
    std::span<const Need> needsOf(int mode) const {
        return std::span(needs_).subspan(needsOf_[mode].first, needsOf_[mode].size());
    }
    void fitBetweenSlots(const Need& need, int task, Booking& booking, Time latest) const;
    Time readyInGap(int processor, std::size_t gap, int task) const;
    bool leavesInTime(int processor, std::size_t gap, int task, Time free) const;
    void fitInBank(const Need& need, Booking& booking, Time latest) const;
    void changeUnits(const Need& need, const Booking& booking, bool takes);

    const Problem& problem_;
    std::vector<Need> needs_;
    std::vector<IndexRange> needsOf_; ///< By mode.
    std::vector<std::vector<Slot>> slots_;
    std::vector<Bank> banks_;
    std::vector<Booking> bookings_;
};

} // namespace switchyard
