#include "core/search/general/gaps.hpp"

namespace switchyard {
namespace {

using Visit = EventList::Visit;

int slotAt(const EventList& list, int processor, int position) {
    const std::span<const Visit> visits = list.visits(processor);
    const auto positionOf = [&](const Visit& visit) { return list[visit.task].position; };
    return static_cast<int>(std::ranges::lower_bound(visits, position, {}, positionOf) - visits.begin());
}

} // namespace

Gap gapFrom(const EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished, int task,
            int mode, int position) {
    const Problem& problem = list.problem();
    const int instance = problem.tasks[task].instance;
    const std::span<const Problem::Use> uses = problem.usesOf(mode);
    Gap gap{{position, list.size()}, -never, {never, never}, none, none};
    for (std::size_t u = 0; u < uses.size(); ++u) {
        const int processor = uses[u].processor;
        const std::span<const Visit> visits = list.visits(processor);
        int slot = slotAt(list, processor, position);
        const int entered = position;
        while (slot > 0 && list.freedAt(visits[slot - 1].task) >= position) {
            position = list.freedAt(visits[slot - 1].task) + 1;
            if (slot < std::ssize(visits) && list[visits[slot].task].position < position)
                ++slot;
        }
        gap.positions.first = position;
        if (position != entered && u > 0) {
            // The earlier processors were looked at too soon.
            gap = {{position, list.size()}, -never, {never, never}, none, none};
            u = static_cast<std::size_t>(-1);
            continue;
        }
        list.forEachOrderArc(processor, slot, task, [&](int source, Time weight) {
            return gap.ready = std::max(gap.ready, list[source].start + weight);
        });
        if (slot > 0) {
            const Visit& before = visits[slot - 1];
            if (before.instance != instance && isUnfinished[before.instance] &&
                list[before.task].next == none && problem.tasks[before.task].blocking)
                gap.waitingBefore = before.instance;
        }
        if (slot == std::ssize(visits))
            continue;
        const Visit& after = visits[slot];
        const Slack::Limits limits = slack.of(list, after.task);
        const Time margin = uses[u].clear + problem.setup(processor, task, after.task);
        gap.positions.last = std::min(gap.positions.last, list[after.task].position);
        gap.leaveBy.hard = std::min(gap.leaveBy.hard, limits.hard - margin);
        if (limits.free - margin < gap.leaveBy.free) {
            gap.leaveBy.free = limits.free - margin;
            gap.victim = after.instance;
        }
    }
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
