#pragma once

#include "core/search/list/tariff.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// A list of tasks in which each goes after all earlier ones on its processors, with the times that follow.
/// Processors of several units hand out whichever are free.
///
/// A cursor sweeps through the list, and keeps the state of the shop at its position. A trial rearranges some
/// tasks beyond it, and times the list again from there. It computes only what has a changed predecessor, and
/// ends when no change is left. So a trial costs as much as it disturbs, however long the list is.
///
/// Tasks are the network's items here, each with one step.
class Sweep {
public:
    struct Timing {
        Time start = 0;
        Time end = 0;
        Time ready = never;    ///< Before closed time is minded.
        Time ownReady = never; ///< Before units are, too.
        Tariff::Charge charge;
        Time setups = 0;
        int mode = none;
        int cause = none; ///< The task that it waits for.
    };

    static bool suits(const Problem& problem);

    Sweep(const Problem& problem, const TaskNetwork& network);

    void load(const Sequence& sequence);
    /// Sorts the list by start, which delays nothing, and prices it anew. The cursor is then at its
    /// beginning.
    void rewind(Cost record);
    Sequence sequence() const;

    int size() const { return static_cast<int>(list_.size()); }
    int at(int position) const { return list_[position]; }
    int positionOf(int item) const { return positions_[item]; }
    const Timing& operator[](int item) const { return timings_[item]; }
    const Tariff& tariff() const { return tariff_; }
    Cost cost() const { return total_.cost + beyondCharges_; }
    Time excess() const { return total_.excess; }
    bool beatsRecord() const { return tariff_.beatsRecord({cost(), excess()}); }

    int cursor() const { return cursor_; }

    // These make up a trial. They must leave the list before the cursor alone.

    /// Moves a task to the position, along with those in between that its route and links tie to it. With
    /// `keepsOrders`, so do the processors, unless that would carry the task now at the position too.
    void move(int item, int position, bool keepsOrders);
    void setMode(int item, int mode);

    /// Keeps the trial if it costs no more than `ceiling`, and otherwise takes it back. Once it is dearer
    /// than that by `margin`, the rest is not expected to make up for it. The cursor moves up to the first
    /// change, or to `limit`.
    bool finishTrial(Cost ceiling, Cost margin, int limit);

private:
    /// A processor of one unit after some tasks.
    struct Stand {
        Time free = -never;
        int task = none; ///< The problem's.
        int use = none;
        bool hasChanged = false;
    };

    /// When a unit is free, and from whom.
    struct Unit {
        Time free;
        int item;
    };

    struct Shop {
        std::vector<Stand> stands;
        std::vector<Unit> units; ///< Each processor's are sorted.
    };

    void reset();
    void occupy(Shop& shop, int task, int mode, Time start, Time end, bool hasChanged);
    void takeUnits(Shop& shop, const Problem::Use& use, Time start, const Unit& taken) const;
    void findOwnReady(const Shop& shop, int item, Timing& timing) const;
    void finishTiming(const Shop& shop, int item, Timing& timing) const;
    bool retime(int first, Cost allowed);
    bool collectCarried(int item, int position, bool keepsOrders);
    void touch(int first, int last);
    void markChanged(int item);
    Cost costBeyondCharges();
    Time endOfTask(int task) const;

    const Problem& problem_;
    const TaskNetwork& network_;
    Tariff tariff_;
    std::vector<int> itemOf_;         ///< By task; `none` if it has started.
    std::vector<IndexRange> unitsOf_; ///< By processor; empty for one unit.
    std::vector<Stand> before_;       ///< By use, its processor as the task found it.
    Shop origin_;

    std::vector<int> list_;
    std::vector<int> positions_;
    std::vector<Timing> timings_;
    Tariff::Charge total_;
    Cost beyondCharges_ = 0;
    int cursor_ = 0;
    Shop atCursor_;

    Shop shop_;
    std::vector<int> keptList_;
    IndexRange touched_;
    std::vector<std::pair<int, Timing>> formerTimings_;
    std::vector<std::uint64_t> staleIn_; ///< By item, the last trial that changed it or a predecessor.
    std::uint64_t trial_ = 1;
    int reach_ = 0; ///< The last position of such an item.
    int changedStands_ = 0;
    Tariff::Charge change_;
    std::vector<int> carried_;
    std::vector<std::uint8_t> isCarried_;
    std::vector<std::uint8_t> isProcessorCarried_;
    std::vector<int> formerProcessors_;
};

} // namespace switchyard
