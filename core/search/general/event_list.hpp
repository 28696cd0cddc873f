#pragma once

#include "core/model/timing.hpp"
#include "core/search/sequence.hpp"

#include <algorithm>

namespace switchyard {

/// The links into and out of each task, as indices into Problem::links, and the tasks with other ties.
struct LinkIndex {
    std::vector<std::vector<int>> into;
    std::vector<std::vector<int>> outOf;

    std::vector<int> charged; ///< The tasks with start costs.
    std::vector<int> limited; ///< Those with a latest start.

    explicit LinkIndex(const Problem& problem);
};

/// The search state for problems with any feature: the events in an order in which they can happen, with
/// their earliest times.
///
/// The list gives every route and every processor's order, and all their arcs point forwards in it. So one
/// pass finds the times, and an event that is put where its processors are free in that order can never cause
/// a deadlock. Only links, longest waits and a blocking task that runs into a window push earlier events;
/// the pass is then repeated from there. Routes may be unfinished. Deadlines may be missed; excess() says by
/// how much.
///
/// Where a start depends on nothing but the tasks just before it, taking routes out and putting them in is
/// followed only as far as it moves something.
class EventList {
public:
    struct Event {
        Time start = 0;
        Time duration = 0; ///< From its start to its end, with any pauses.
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
        // The rest is for processors of several units, and is as of its start.
        int units = 1;
        int giver = none;     ///< The task whose end or start frees the last unit that it waits for.
        int oldestHolder = 0; ///< All visits before this slot have given their units back.
        int load = 0;         ///< The units in use, with its own.
        int blockedLoad = 0;  ///< Its own, and those that are blocked until later in the list.
        int use = none;
    };

    /// The task whose end or start frees enough units, and when. It is `never` if that task is later in the
    /// list.
    struct UnitWait {
        int source = none;
        Time ready = -never;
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
    /// Takes out the task and the rest of its route. The others may keep their times until compact().
    void removeFrom(int task);
    /// Lets the events from `position` on start as early as they can.
    void compact(int position) { markStale(position, true); }
    void setMode(int task, int mode);
    /// Rewrites the order from `position` on with the same tasks. Routes must keep their order.
    void rearrange(int position, std::span<const int> tasks);

    /// Recomputes the times. Returns false, with the times undefined, if the list has none: links or
    /// longest waits keep pushing each other, or units are blocked.
    bool update() { return update(false); }
    /// With `isPatient`, it follows a circuit for as long as some later shift might suit it.
    bool update(bool isPatient);
    /// Makes the order one by start, which changes no decision.
    void sortByStart();

    /// The objective. Routes that are unfinished count as far as they have come.
    Cost cost() const;
    /// The sum of the times by which latest starts and deadlines are missed.
    Time excess() const;
    Time excessOf(int task) const;

    /// Calls `bind(from, weight)` for the arcs from the visits before `slot` to `task`, on a processor of one
    /// unit. The weights are those at the present times. `bind` returns the task's start as known so far,
    /// which tells when the earlier visits no longer matter.
    template <class Bind>
    void forEachOrderArc(int processor, int slot, int task, Bind bind) const {
        const Problem& problem = *problem_;
        const Visit* visits = visits_[processor].data();
        const int instance = problem.tasks[task].instance;
        const Problem::Processor& it = problem.processors[processor];
        for (int k = slot - 1; k >= 0; --k) {
            const Visit& visit = visits[k];
            const Event& event = events_[visit.task];
            const bool isOwn = visit.instance == instance;
            const bool blocks = !isOwn && event.freedBy != none;
            const int source = blocks ? event.freedBy : visit.task;
            Time weight = (blocks ? 0 : event.duration) + (isOwn ? 0 : visit.clear);
            Time bindsUntil = event.start; // What the visits before this one can ask for.
            if (it.longestSetup > 0) {
                const Time from = events_[source].start;
                const Time setup = setupBetween(problem, processor, visit.task, task, k == slot - 1);
                weight = afterSetup(problem, processor, from + weight, setup) - from;
                bindsUntil =
                    afterSetup(problem, processor, event.start, it.neighboursOnly ? 0 : it.longestSetup);
            }
            const Time start = bind(source, weight);
            // A task does not wait for its own instance to clear, so it hides no such visit from others.
            const bool shieldsEarlier = isOwn || k == 0 || visits[k - 1].instance != visit.instance;
            if (shieldsEarlier && bindsUntil <= start)
                return;
        }
    }

    /// Calls `bind(from, weight)` likewise for the arcs to a present task, other than links and longest
    /// waits.
    template <class Bind>
    void forEachArc(int task, Bind bind) const {
        forEachFixedArc(task, bind);
        if (!problem_->traits.capacities)
            return;
        for (const int use : problem_->modes[events_[task].mode].uses)
            if (const int giver = visits_[problem_->uses[use].processor][slots_[use]].giver; giver != none)
                bind(giver, std::min(events_[giver].duration, events_[task].start - events_[giver].start));
    }

    /// What the task would wait for before `slot` of a processor of several units, at `position` in the list.
    UnitWait waitForUnits(int processor, int slot, int task, int units, int position) const;

    /// The weight of a link whose source takes `duration`.
    static Time linkWeight(const Problem::Link& link, Time duration) { return afterLink(link, 0, duration); }

private:
    /// The arcs that the order of the list decides alone, whatever the times.
    template <class Bind>
    void forEachFixedArc(int task, Bind bind) const {
        const Event& event = events_[task];
        if (event.previous != none)
            bind(event.previous, events_[event.previous].duration);
        for (const int use : problem_->modes[event.mode].uses)
            if (const int processor = problem_->uses[use].processor;
                problem_->processors[processor].capacity == 1)
                forEachOrderArc(processor, slots_[use], task, bind);
    }

    void attach(int task, int mode);
    void markStale(int position, bool mayFall);
    void reindex();
    void renumber();
    void updateLocally();
    void editVisits(int task, int mode, bool inserts);
    void settleAgain(int task);
    void markDue(int task);
    void markRunDue(std::span<const Visit> visits, int instance);
    void markFollowersDue(int task);
    int sweep(int from);
    bool settleStart(int task);
    int pushEarlierEvents(int task);
    void setStart(Event& event, Time start) const;
    int raise(int task, Time start, int cause);
    bool hasCircuit(int task) const;
    Time releaseOf(const Visit& visit, int position) const;
    bool takeUnits(int task);
    void countHolders(int task);
    bool isSettled() const;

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
    int furthestSwept_ = 0;

    struct Edit {
        int task;
        int mode;
    };

    bool canBeLocal_;
    bool isLocal_ = false; ///< Whether the edits below are all that has changed since the last update.
    std::vector<Edit> removed_;
    std::vector<Edit> appended_;
    std::vector<int> reheld_;         ///< Tasks whose route now goes on in another way.
    std::vector<std::uint8_t> isDue_; ///< By task, whether its start must be worked out again.
    int dueCount_ = 0;
};

} // namespace switchyard
