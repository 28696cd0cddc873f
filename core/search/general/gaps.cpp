// A processor's visits cut the event list into gaps. A task that is put anywhere in one gets the same place
// in the processor's order, so an insertion has to try only one position of each. What comes before the gap
// says when the task can start; what comes after says when it must leave in order to push nobody.

#include "core/search/general/gaps.hpp"

#include "core/model/objective.hpp"

#include <cassert>
#include <utility>

namespace switchyard {
namespace {

using Visit = EventList::Visit;

/// How many of the processor's visits are before the position.
int slotAt(const EventList& list, int processor, int position) {
    const std::span<const Visit> visits = list.visits(processor);
    const auto positionOf = [&](const Visit& visit) { return list[visit.task].position; };
    return static_cast<int>(std::ranges::lower_bound(visits, position, {}, positionOf) - visits.begin());
}

/// Narrows a gap by one processor after another.
class GapFinder {
public:
    GapFinder(const EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished, int task)
        : list_(list), problem_(list.problem()), slack_(slack), isUnfinished_(isUnfinished), task_(task) {}

    /// A processor that is not free moves the gap on, and the earlier ones are then looked at again.
    Gap find(int mode, int position) const {
        const std::span<const Problem::Use> uses = problem_.usesOf(mode);
        Gap gap = wholeRestFrom(position);
        for (std::size_t u = 0; u < uses.size();) {
            const bool isShared = problem_.processors[uses[u].processor].capacity > 1;
            const int entered = position;
            const int slot = isShared ? skipBlockedUnits(uses[u], position) : skipHolders(uses[u], position);
            gap.positions.first = position;
            if (position != entered && u > 0) {
                gap = wholeRestFrom(position);
                u = 0;
                continue;
            }
            isShared ? narrowByUnits(uses[u], slot, gap) : narrowByNeighbours(uses[u], slot, gap);
            ++u;
        }
        return gap;
    }

private:
    Gap wholeRestFrom(int position) const {
        return {{position, list_.size()}, -never, {never, never}, none, none, list_.size()};
    }

    /// Moves `position` past the tasks that block the processor there. Returns its slot among the visits.
    int skipHolders(const Problem::Use& use, int& position) const {
        const std::span<const Visit> visits = list_.visits(use.processor);
        int slot = slotAt(list_, use.processor, position);
        while (slot > 0 && list_.freedAt(visits[slot - 1].task) >= position) {
            position = list_.freedAt(visits[slot - 1].task) + 1;
            if (slot < std::ssize(visits) && list_[visits[slot].task].position < position)
                ++slot;
        }
        return slot;
    }

    int skipBlockedUnits(const Problem::Use& use, int& position) const {
        while (true) {
            const int slot = slotAt(list_, use.processor, position);
            const EventList::UnitWait wait =
                list_.waitForUnits(use.processor, slot, task_, use.units, position);
            if (wait.ready != never)
                return slot;
            position = list_[wait.source].position + 1;
        }
    }

    /// The task must leave in time for `follower`, or push it.
    void leaveFor(const Visit& follower, const Problem::Use& use, Gap& gap) const {
        const Time setup = problem_.setup(use.processor, task_, follower.task);
        const auto departure = [&](Time start) {
            const bool takesOpenTime = setup > 0 && problem_.traits.calendars && start < problem_.horizon;
            return (takesOpenTime ? beforeSetup(problem_, use.processor, start, setup) : start - setup) -
                   use.clear;
        };
        const Slack::Limits limits = slack_.of(list_, follower.task);
        gap.leaveBy.hard = std::min(gap.leaveBy.hard, departure(limits.hard));
        if (const Time free = departure(limits.free); free < gap.leaveBy.free) {
            gap.leaveBy.free = free;
            gap.victim = follower.instance;
        }
    }

    void narrowByNeighbours(const Problem::Use& use, int slot, Gap& gap) const {
        const std::span<const Visit> visits = list_.visits(use.processor);
        const int before = slot > 0 ? visits[slot - 1].task : none;
        gap.ready = std::max(gap.ready, afterInitialFamily(problem_, use.processor, task_, slot == 0));
        list_.forEachOrderArc(use.processor, slot, task_, [&](int source, Time weight) {
            return gap.ready = std::max(gap.ready, list_[source].start + weight);
        });
        if (const int other = slot > 0 ? visits[slot - 1].instance : none;
            other != none && other != problem_.tasks[task_].instance && isUnfinished_[other] &&
            list_[before].next == none && problem_.tasks[before].blocking)
            gap.waitingBefore = other;
        if (problem_.traits.setupCosts)
            gap.addedSetups += setupCost(problem_, use.processor, before, task_);
        if (slot == std::ssize(visits))
            return;
        const Visit& after = visits[slot];
        if (problem_.traits.setupCosts)
            gap.addedSetups += setupCost(problem_, use.processor, task_, after.task) -
                               setupCost(problem_, use.processor, before, after.task);
        gap.positions.last = std::min(gap.positions.last, list_[after.task].position);
        gap.holdsUntil = std::min(gap.holdsUntil, list_[after.task].position);
        leaveFor(after, use, gap);
    }

    /// Later visits may come while the task stays, up to the first that would find no room.
    void narrowByUnits(const Problem::Use& use, int slot, Gap& gap) const {
        constexpr int mostVisitsAhead = 256;
        const std::span<const Visit> visits = list_.visits(use.processor);
        if (slot > 0)
            gap.ready = std::max(
                {gap.ready, list_[visits[slot - 1].task].start,
                 list_.waitForUnits(use.processor, slot, task_, use.units, gap.positions.first).ready});
        if (slot == std::ssize(visits))
            return;
        const Slack::Limits turn = slack_.of(list_, visits[slot].task);
        gap.startBy = {std::min(gap.startBy.free, turn.free), std::min(gap.startBy.hard, turn.hard)};
        gap.positions.last = std::min(gap.positions.last, list_[visits[slot].task].position);
        const int room = problem_.processors[use.processor].capacity - use.units;
        bool isCrowded = false;
        for (int ahead = 0; const Visit& visit : visits.subspan(slot)) {
            if (visit.load > room && !std::exchange(isCrowded, true))
                leaveFor(visit, use, gap);
            if (visit.blockedLoad > room || ++ahead == mostVisitsAhead ||
                (isCrowded && !problem_.tasks[task_].blocking)) {
                gap.holdsUntil = std::min(gap.holdsUntil, list_[visit.task].position);
                return;
            }
        }
    }

    const EventList& list_;
    const Problem& problem_;
    const Slack& slack_;
    const std::vector<bool>& isUnfinished_;
    int task_;
};

} // namespace

Gap gapFrom(const EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished, int task,
            int mode, int position) {
    const Gap gap = GapFinder(list, slack, isUnfinished, task).find(mode, position);
    assert(position <= gap.positions.first && gap.positions.first <= gap.positions.last &&
           gap.positions.last <= gap.holdsUntil);
    return gap;
}

int positionBefore(const EventList& list, int mode, Time time, int count) {
    if (list.problem().usesOf(mode).empty())
        return 0;
    const std::span<const Visit> visits = list.visits(list.problem().usesOf(mode).front().processor);
    const auto startOf = [&](const Visit& visit) { return list[visit.task].start; };
    const auto slot = std::ranges::lower_bound(visits, time, {}, startOf) - visits.begin() - count;
    return slot > 0 ? list[visits[slot - 1].task].position + 1 : 0;
}

PositionRange rangeByRules(const EventList& list, int processor, int task) {
    const Problem& problem = list.problem();
    PositionRange range{0, list.size()};
    if (!problem.overtake && !problem.processors[processor].listedOrder)
        return range;
    const std::span<const Visit> visits = list.visits(processor);
    for (auto visit = visits.rbegin(); visit != visits.rend(); ++visit) {
        if (problem.mustPrecede(processor, task, visit->task))
            range.last = list[visit->task].position;
        if (problem.mustPrecede(processor, visit->task, task)) {
            range.first = list[visit->task].position + 1;
            break;
        }
    }
    return range;
}

PositionRange rangeBySameOrder(const EventList& list, int instance, int other, int position, int processor) {
    // Both processors have their common instances in one order, so the nearest on each side decide.
    const auto visitsOf = [&](int neighbour) -> std::optional<PositionRange> {
        std::optional<PositionRange> range;
        for (int task = list.lastOf(neighbour); task != none && neighbour != instance;
             task = list[task].previous)
            if (list.problem().findUse(list[task].mode, processor) != nullptr)
                range = {list[task].position, range ? range->last : list[task].position};
        return range;
    };
    const std::span<const Visit> visits = list.visits(other);
    const int slot = slotAt(list, other, position);
    PositionRange range{0, list.size()};
    for (int k = slot - 1; k >= 0; --k)
        if (const auto theirs = visitsOf(visits[k].instance)) {
            range.first = theirs->last + 1;
            break;
        }
    for (int k = slot; k < std::ssize(visits); ++k)
        if (const auto theirs = visitsOf(visits[k].instance)) {
            range.last = theirs->first;
            break;
        }
    return range;
}

} // namespace switchyard
