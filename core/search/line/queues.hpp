#pragma once

#include "core/model/timing.hpp"
#include "core/search/line/flow_line.hpp"

namespace switchyard {

/// A shop in which each job takes one step, on one of some machines: all there is to decide is who queues
/// where, and in which order. A rigid flow line is one too. Its one machine is the line's entrance, and its
/// setups are the least distances between two jobs' starts.
class Queues {
public:
    /// A job as one machine sees it.
    struct Entry {
        int mode = none; ///< `none` if the job cannot go there.
        int family = 0;
        Time duration = 0;
        Time closedAfter =
            0; ///< From its completion until the machine is free. It is negative at an entrance.
        Time release = 0;
        Time limit = never; ///< Of its completion.
    };

    /// A machine after some jobs.
    struct Stand {
        Time free;
        int family;
    };

    using Orders = std::vector<std::vector<int>>;

    static std::optional<Queues> of(const Problem& problem);

    int machineCount() const { return static_cast<int>(machines_.size()); }
    /// Whether a machine that is free later by some time makes all its jobs later by that time.
    bool isUniform() const { return isUniform_; }
    bool hasClosedTime() const { return hasClosedTime_; }
    /// The instances that have not started.
    std::span<const int> jobs() const { return jobs_; }
    const Entry& entry(int machine, int job) const { return machines_[machine].entries[job]; }
    Stand origin(int machine) const { return machines_[machine].origin; }
    Time setup(int machine, int before, int after) const {
        return machines_[machine].setups[before * machines_[machine].families + after];
    }

    /// The completion of a job whose machine is free at `free`, and needs that setup.
    Time complete(int machine, const Entry& job, Time free, Time setup) const {
        if (!hasClosedTime_)
            return std::max(job.release, free + setup) + job.duration;
        const Time ready = std::max(job.release, afterSetup(*problem_, machine, free, setup));
        return endOf(*problem_, job.mode, startFrom(*problem_, job.mode, ready));
    }

    /// Each job in turn goes where it completes soonest.
    Orders firstFits() const;
    Orders ordersOf(const Sequence& sequence) const;
    Sequence sequenceOf(const Orders& orders) const;

private:
    struct Machine {
        std::vector<Entry> entries; ///< By instance.
        std::size_t families = 1;   ///< Family 0 is the one that it begins with.
        std::vector<Time> setups;
        Stand origin;
    };

    explicit Queues(const Problem& problem) : problem_(&problem) {}

    int taskOf(int job) const;
    void addEntrance(FlowLine line);
    void addMachine(int processor, Time firstRelease);

    const Problem* problem_;
    std::optional<FlowLine> line_;
    std::vector<int> jobs_;
    std::vector<Machine> machines_;
    bool isUniform_ = true;
    bool hasClosedTime_ = false;
};

} // namespace switchyard
