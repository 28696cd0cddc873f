#pragma once

#include "core/search/sequence.hpp"

#include <algorithm>

namespace switchyard {

/// The links into and out of each task, as indices into Problem::links.
struct LinkIndex {
    std::vector<std::vector<int>> into;
    std::vector<std::vector<int>> outOf;

    explicit LinkIndex(const Problem& problem);
};

/// The search state for problems with any feature: the events in an order in which they can happen, with
/// their earliest times. An event that is put where its processors are free in that order can never cause a
/// deadlock. Routes may be unfinished. Deadlines may be missed; excess() says by how much.
class EventList {
public:
    struct Event {
        Time start = 0;
        Time duration = 0;
        int position = none;
        int mode = none;     ///< `none` while the task is not in the list.
        int previous = none; ///< On its route.
        int next = none;
        int freedBy = none; ///< The task whose start frees its processors, if it blocks them.
        int cause = none;   ///< The task that binds its start.
    };

    /// A task in a processor's order.
    struct Visit {
        int task;
        int instance;
        Time clear;
    };

    /// A new event, to go before the one that is now at `position`.
    struct Placement {
        int task;
        int mode;
        int position;
    };

    explicit EventList(const Problem& problem);

    const Problem& problem() const { return *problem_; }
    const LinkIndex& links() const { return *links_; }
    int size() const { return static_cast<int>(order_.size()); }
    std::span<const int> order() const { return order_; }
    const Event& operator[](int task) const { return events_[task]; }
    std::span<const Visit> visits(int processor) const { return visits_[processor]; }
    /// Where a use of a present task stands among its processor's visits.
    int slotOf(int use) const { return slots_[use]; }
    /// The instance's last task so far, or `none`.
    int lastOf(int instance) const { return last_[instance]; }
    Time end(int task) const { return events_[task].start + events_[task].duration; }
    /// The position of the event after which the task's processors are free.
    int freedAt(int task) const {
        return events_[events_[task].freedBy == none ? task : events_[task].freedBy].position;
    }
    std::vector<int> routeOf(int instance) const;
    Sequence sequence() const;

    // Each change below leaves the times stale until update().
    void assign(std::span<const int> events, std::span<const int> modes);
    /// Continues one instance's route.
    void append(std::span<const Placement> placements);
    /// Takes out the task and the rest of its route. The others keep their times until compact().
    void removeFrom(int task);
    /// Lets the events from `position` on start as early as they can.
    void compact(int position) { markStale(position, true); }
    void setMode(int task, int mode);
    /// Rewrites the order from `position` on with the same tasks. Routes must keep their order.
    void rearrange(int position, std::span<const int> tasks);

    /// Recomputes the times. Returns false, with the times undefined, if links form a positive circuit.
    bool update();
    /// Makes the order one by start, which changes no decision.
    void sortByStart();

    /// The objective, if all routes are finished.
    Cost cost() const;
    /// The sum of the times by which latest starts and deadlines are missed.
    Time excess() const;
    Time excessOf(int task) const;

    /// Calls `bind(from, weight)` for the arcs from a processor's visits before `slot` to `task`. It returns
    /// the task's start as known so far, which tells when the earlier visits no longer matter.
    template <class Bind>
    void forEachOrderArc(int processor, int slot, int task, Bind bind) const {
        const Visit* visits = visits_[processor].data();
        const int instance = problem_->tasks[task].instance;
        const Time longestSetup = problem_->processors[processor].longestSetup;
        for (int k = slot - 1; k >= 0; --k) {
            const Visit& visit = visits[k];
            const Event& event = events_[visit.task];
            const Time setup = longestSetup > 0 ? problem_->setup(processor, visit.task, task) : 0;
            const bool isOwn = visit.instance == instance;
            const Time start = isOwn || event.freedBy == none
                                   ? bind(visit.task, event.duration + (isOwn ? 0 : visit.clear) + setup)
                                   : bind(event.freedBy, visit.clear + setup);
            const bool shieldsEarlier = isOwn || k == 0 || visits[k - 1].instance != visit.instance;
            if (shieldsEarlier && event.start + longestSetup <= start)
                return;
        }
    }

    /// Calls `bind(from, weight)` likewise for the arcs to a present task, other than links.
    template <class Bind>
    void forEachArc(int task, Bind bind) const {
        const Event& event = events_[task];
        if (event.previous != none)
            bind(event.previous, events_[event.previous].duration);
        for (const int use : problem_->modes[event.mode].uses)
            forEachOrderArc(problem_->uses[use].processor, slots_[use], task, bind);
    }

    /// The weight of a link whose source takes `duration`.
    static Time linkWeight(const Problem::Link& link, Time duration) {
        return link.lag + (link.fromEnd ? duration : 0);
    }

private:
    void attach(int task, int mode);
    void markStale(int position, bool mayFall);
    void reindex();
    int sweep(int from);
    int raise(int task, Time start, int cause);
    bool hasCircuit(int task) const;

    const Problem* problem_;
    std::shared_ptr<const LinkIndex> links_;
    std::vector<int> order_;
    std::vector<Event> events_;
    std::vector<int> last_;
    std::vector<std::vector<Visit>> visits_;
    std::vector<int> slots_;
    int staleFrom_ = 0;
    int unsortedFrom_ = 0;
    bool timesMayFall_ = false;
    int lastRaised_ = none;
};

} // namespace switchyard
