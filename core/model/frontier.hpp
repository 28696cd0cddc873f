#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The end of a schedule that grows one task at a time, each after all others on its processors. Its times
/// are for making choices: it looks at each processor's last task alone, and at no link or longest wait.
class Frontier {
public:
    explicit Frontier(const Problem& problem);

    /// When the processor can take that many units again, before any setup. It is `never` while blocking
    /// tasks keep them.
    Time freeFrom(int processor, int units = 1) const;
    /// The last task on the processor, or `none`.
    int lastOn(int processor) const { return stands_[processor].last; }
    /// When the instance's last task ends.
    Time readyFrom(int instance) const { return travellers_[instance].ready; }

    /// The first start from `ready` on that the task's route, processors and calendars allow.
    Time earliestStart(int task, int mode, Time ready) const;
    void add(int task, int mode, Time start);
    /// Says that the instance's route ends here, so that its last task does not block.
    void finish(int instance);

    /// The tasks so far of a processor of several units, in the order in which they give them back.
    std::vector<int> returnsOn(int processor) const;

private:
    struct Holder {
        Time free;
        int task;
        int units;
    };
    struct Stand {
        int last = none;
        int load = 0;
        std::vector<Holder> holders; ///< By the time at which they are free.
        std::vector<int> returned;
    };
    struct Traveller {
        int task = none;
        int mode = none;
        Time ready = -never;
    };

    Time freeFor(int processor, int units, int instance) const;
    void hold(int processor, const Holder& holder);
    void leave(const Traveller& traveller, Time time);

    const Problem& problem_;
    std::vector<Stand> stands_;
    std::vector<Traveller> travellers_;
};

} // namespace switchyard
