#pragma once

#include "core/search/pricing.hpp"

namespace switchyard {

/// A shop as it stands at one moment, and the ways in which it can go on. Each unit of a processor is a
/// station. A job moves only to stations that nobody blocks, so no two jobs ever swap places.
class Floor {
public:
    /// One way to perform a task.
    struct Way {
        int task;
        int mode;
        IndexRange stations; ///< In holds_.
        IndexRange next;     ///< The ways of the next task on the route.
        Time tail;           ///< The least time from its end to its job's completion.
    };

    /// A job or a station. A state is one of these for each job, and then for each station.
    struct Cell {
        Time ready;     ///< When the job's last task ends, or when the station is free unless it is blocked.
        int way = none; ///< The last one.
        int holder = none; ///< The job that blocks the station.
    };

    static bool suits(const Problem& problem);

    explicit Floor(const Problem& problem);

    int jobCount() const { return problem_.instanceCount(); }
    int stationCount() const { return static_cast<int>(processors_.size()); }
    int taskCount() const { return taskCount_; } ///< Those on the routes.
    const Way& way(int index) const { return ways_[index]; }
    /// The time for which the task keeps stations busy at least.
    Time work(int task) const { return works_[task]; }
    std::vector<Cell> emptyState() const;

    IndexRange waysOn(std::span<const Cell> state, int job) const {
        return state[job].way == none ? firstWays_[job] : ways_[state[job].way].next;
    }
    /// The first start of the job's next task in that way, or `never` if a station is blocked.
    Time startOf(std::span<const Cell> state, int job, int way) const;
    /// Returns false if that is sure to miss a limit, or to complete the job after `limit`.
    bool isInTime(int job, int way, Time start, Time limit) const;
    void take(std::span<Cell> state, int job, int way, Time start) const;
    /// Undoes take(), given the state before it.
    void takeBack(std::span<Cell> state, std::span<const Cell> former, int job) const;
    /// Writes when each station can be free at the soonest, from `now` on. Returns false for a deadlock.
    bool findVacancies(std::span<const Cell> state, Time now, std::span<Time> vacancies) const;
    /// The least that the jobs' completions will cost, if nothing more starts before `now`.
    Cost leastCost(std::span<const Cell> state, Time now) const;

private:
    struct Hold {
        int station;
        Time clear;
    };

    std::span<const Hold> holdsOf(int way) const {
        return std::span(holds_).subspan(ways_[way].stations.first, ways_[way].stations.size());
    }
    IndexRange addWays(int task, IndexRange next, Time tail, std::span<const int> firstStations);
    Time vacancyOf(std::span<const Cell> state, int station, std::span<Time> vacancies) const;

    const Problem& problem_;
    std::vector<int> processors_; ///< By station.
    std::vector<Way> ways_;
    std::vector<Hold> holds_;
    std::vector<IndexRange> firstWays_;
    std::vector<Time> lengths_; ///< By job.
    std::vector<Time> works_;
    std::vector<CompletionPrice> prices_;
    int taskCount_ = 0;
};

} // namespace switchyard
