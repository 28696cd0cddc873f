#pragma once

#include "core/search/general/rebuilder.hpp"

namespace switchyard {

/// The walk for problems with any feature. It reinserts instances and, where nothing blocks, moves single
/// tasks. Only a task on a chain of causes to something that costs, or to a broken limit, can mend that, so
/// most moves are drawn there. Between moves the list is sorted by start and equals its kept copy.
class EventWalk final : public Walk {
public:
    explicit EventWalk(const Problem& problem);

    void load(const Sequence& sequence) override;
    Sequence sequence() const override { return list_.sequence(); }
    Cost cost() const override { return price_.total; }
    bool isFeasible() const override { return price_.excess == 0; }
    Move randomMove(Random& random) override;
    void listCriticalMoves(std::vector<Move>& moves, Random& random) override;
    bool apply(const Move& move, Cost ceiling) override;
    void keep() override;
    void undo() override;
    int movesPerOffer() const override { return 0; }
    Time excess() const override { return price_.excess; }
    void adaptPrices(bool hasSchedule) override;

private:
    struct Price {
        Cost total = 0;
        Time excess = 0;
    };

    void appraise();
    void findCriticalTasks();
    int rivalOf(int task) const;
    int neighbourBefore(int task) const;
    Move moveAgainst(int task, int rival, Random& random) const;
    bool pullBefore(int task, int other);
    bool changeMode(int task, int mode);

    const Problem& problem_;
    Scales scales_;
    bool movesSingleTasks_;
    Rebuilder rebuilder_;
    EventList list_;
    EventList kept_;
    Price price_;
    Price keptPrice_;
    std::vector<int> critical_; ///< The tasks on the chains that bind whatever costs or is late.
    std::vector<int> delayed_;  ///< Those of them that another instance binds.
    bool isCriticalStale_ = true;
    std::vector<bool> isMarked_;
    std::vector<bool> isProcessorMarked_;
    std::vector<int> pulled_;
    std::vector<int> passed_;
    std::vector<Cost> limitPrices_; ///< By instance, for a tick. Empty unless only limits count.
};

} // namespace switchyard
