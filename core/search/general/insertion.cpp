#include "core/search/general/insertion.hpp"

#include "core/model/objective.hpp"

#include <cassert>

namespace switchyard {
namespace {

PositionRange intersection(PositionRange a, PositionRange b) {
    return {std::max(a.first, b.first), std::min(a.last, b.last)};
}

} // namespace

Insertion::Insertion(const Problem& problem)
    : problem_(problem), scales_(problem), sameOrderWith_(problem.processors.size()) {
    for (const std::vector<int>& group : problem.sameOrder)
        for (const int processor : group)
            sameOrderWith_[processor].insert(sameOrderWith_[processor].end(), group.begin(), group.end());
}

bool Insertion::insert(EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished,
                       int instance, std::span<const int> former, const InsertionStyle& style,
                       Random& random) {
    constexpr int mostTightenings = 40;
    list_ = &list;
    slack_ = &slack;
    isUnfinished_ = &isUnfinished;
    random_ = &random;
    style_ = style;
    style_.firstPosition = std::max(style.firstPosition, static_cast<int>(problem_.past.size()));
    instance_ = instance;
    const int last = list.lastOf(instance);
    const auto kept = last == none ? 0 : std::ranges::find(former, last) - former.begin() + 1;
    network_.build(problem_, instance, former, kept, random);
    notBefore_.assign(problem_.instances[instance].tasks.size(), -never);
    if (!findPath())
        return false;
    const bool hasLags = problem_.traits.links || problem_.traits.maxWaits;
    for (int round = 0; hasLags && tightenOwnLags() && round <= mostTightenings; ++round) {
        // After everything else, its own lags can be met if they can be met at all.
        if (round == mostTightenings)
            style_.firstPosition = list.size();
        if (!findPath())
            return false;
    }
    placements_.clear();
    for (const int label : path_)
        placements_.push_back({labels_[label].task, labels_[label].mode, labels_[label].position});
    assert(std::ranges::is_sorted(placements_, {}, &EventList::Placement::position));
    list.append(placements_);
    return true;
}

/// Labels every node, and leaves the cheapest way to an end in path_.
bool Insertion::findPath() {
    labels_.assign(1, rootLabel());
    labelsOf_.assign(1, {0, 1});
    int best = none;
    Cost bestCost = infiniteCost;
    for (const RouteNetwork::Node& node : network_.nodes()) {
        if (node.task != none)
            labelNode(node);
        if (!node.isEnd)
            continue;
        for (const int index : labelsOf_.back()) {
            const Label& label = labels_[index];
            const Cost cost = rank(label) + penalty(label.end - problem_.instances[instance_].deadline);
            if (cost < bestCost) {
                bestCost = cost;
                best = index;
            }
        }
    }
    path_.clear();
    for (int label = best; label > 0; label = labels_[label].parent)
        path_.push_back(label);
    std::ranges::reverse(path_);
    return best != none;
}

/// Stands for the tasks that the instance keeps.
Insertion::Label Insertion::rootLabel() const {
    const EventList& list = *list_;
    Label root{-never, -never, 0, none, none, 0, list.size(), none, {never, never}, none, none, 0};
    const int task = list.lastOf(instance_);
    if (task == none)
        return root;
    root.task = task;
    root.mode = list[task].mode;
    root.start = list[task].start;
    root.end = list.end(task);
    root.position = list[task].position + 1;
    if (problem_.tasks[task].blocking) {
        const Gap gap = gapFrom(list, *slack_, *isUnfinished_, task, root.mode, root.position);
        root.lastPosition = gap.holdsUntil;
        root.leaveBy = gap.leaveBy;
        root.victim = gap.victim;
    }
    return root;
}

void Insertion::labelNode(const RouteNetwork::Node& node) {
    parents_.clear();
    for (const int source : node.sources)
        for (const int label : labelsOf_[source])
            parents_.push_back(label);
    const std::size_t first = labels_.size();
    if (!parents_.empty())
        for (const int mode : problem_.tasks[node.task].modes)
            labelMode(node, mode);
    keepBestLabels(first);
    labelsOf_.push_back({static_cast<int>(first), static_cast<int>(labels_.size())});
}

/// The label that is furthest on stays too: nothing is in its way.
void Insertion::keepBestLabels(std::size_t first) {
    const std::span<Label> labels = std::span(labels_).subspan(first);
    if (std::ssize(labels) <= style_.labelsKept)
        return;
    const auto reach = [&](const Label& label) {
        return std::tuple(label.lastPosition, label.position, -rank(label));
    };
    std::swap(labels.front(), *std::ranges::max_element(labels, {}, reach));
    std::ranges::nth_element(labels.subspan(1), labels.begin() + style_.labelsKept, {},
                             [&](const Label& label) { return rank(label); });
    labels_.resize(first + style_.labelsKept);
}

/// Goes through the gaps that some parent can reach. It begins a few visits before the task could arrive,
/// since taking their turn and pushing them may be cheaper than waiting.
void Insertion::labelMode(const RouteNetwork::Node& node, int mode) {
    constexpr int visitsPushed = 2;
    constexpr int mostGapsPerSpare = 8;
    const Ties ties = tiesOf(node.task, mode);
    const PositionRange allowed = allowedRange(node.task, mode);
    Time arrival = never;
    Cost leastPaid = infiniteCost;
    PositionRange reach{list_->size() + 1, none};
    int firstDeparture = list_->size();
    parentRanges_.clear();
    for (const int index : parents_) {
        const Label& parent = labels_[index];
        PositionRange range = intersection(allowed, {parent.position, parent.lastPosition});
        if (problem_.traits.sameOrder)
            range = intersection(range, sameOrderRangeAfter(index, mode));
        parentRanges_.push_back(range);
        if (range.first > range.last)
            continue;
        leastPaid = std::min(leastPaid, parent.paid);
        arrival = std::min(arrival, std::max(parent.end, ties.notBefore));
        reach = {std::min(reach.first, range.first), std::max(reach.last, range.last)};
        firstDeparture = std::min(firstDeparture, range.last);
    }
    if (reach.first > reach.last)
        return;

    const Cost surcharge =
        style_.noise > 0 ? style_.noise * scales_.duration * scales_.rate * random_->unit() : 0;
    const auto lookBackFrom = [&](Time time) { return positionBefore(*list_, mode, time, visitsPushed); };
    int position = std::min({lookBackFrom(arrival), ties.positions.last, firstDeparture});
    if (position == firstDeparture && position < list_->size())
        position = std::min(position, lookBackFrom((*list_)[list_->order()[position]].start));
    position = std::max(position, reach.first);
    const bool mayStopEarly =
        !problem_.tasks[node.task].blocking && !problem_.traits.sameOrder && !problem_.traits.setupCosts;
    Cost bestRank = infiniteCost;
    for (int tried = 0, spare = 0; position <= reach.last; ++tried) {
        if (spare == style_.gapsTried || tried == mostGapsPerSpare * style_.gapsTried)
            position = reach.last;
        const Gap gap = gapFrom(*list_, *slack_, *isUnfinished_, node.task, mode, position);
        if (leastPaid + ownDelayCost(endOf(problem_, mode, std::max(arrival, gap.ready))) >= bestRank) {
            // A task that does not block gains nothing from a later gap that is no cheaper.
            if (mayStopEarly)
                break;
            ++spare;
        }
        bestRank = std::min(bestRank, labelGap(node, mode, gap, ties, surcharge) - surcharge);
        position = gap.positions.last + 1;
    }
}

/// Adds the cheapest label that a parent gives the task in the gap, and returns its rank.
Cost Insertion::labelGap(const RouteNetwork::Node& node, int mode, const Gap& gap, const Ties& ties,
                         Cost surcharge) {
    // A link moves its target alone, and at once, so pushing along one is never all but forbidden.
    constexpr double mostLinkPushWeight = 10;
    const Problem::Task& task = problem_.tasks[node.task];
    if (problem_.traits.sameOrder) {
        // The gap may lie between two visits of one instance to the group.
        const PositionRange range = sameOrderRange(mode, gap.positions.first, mode);
        if (gap.positions.first < range.first || gap.positions.first > range.last)
            return infiniteCost;
    }
    // Whoever stands there must then get away in time, which it may not manage.
    if (gap.waitingBefore != none)
        surcharge += scales_.rate * scales_.duration;
    std::optional<Label> best;
    for (std::size_t i = 0; i < parents_.size(); ++i) {
        const PositionRange range = intersection(parentRanges_[i], gap.positions);
        if (range.first > range.last)
            continue;
        Label label = labels_[parents_[i]];
        const Time start = startAfter(label, node.task, mode, std::max(gap.ready, ties.notBefore));
        chargeDeparture(label, start);
        if (problem_.traits.capacities) {
            label.leaveBy = gap.startBy;
            label.victim = gap.victim;
            chargeDeparture(label, start);
        }
        label.parent = parents_[i];
        label.task = node.task;
        label.mode = mode;
        label.start = start;
        label.end = endOf(problem_, mode, start);
        label.position = std::clamp(ties.positions.first, range.first, range.last);
        label.paid += surcharge + gap.addedSetups + startCost(problem_, node.task, start) +
                      penalty(start - task.latest);
        if (start > ties.notAfter)
            label.paid += scales_.rate * std::min(style_.pushWeight, mostLinkPushWeight) *
                          static_cast<double>(start - ties.notAfter);
        if (label.position < ties.positions.first || label.position > ties.positions.last)
            label.paid += penalty(1);
        label.leaveBy = gap.leaveBy;
        label.victim = gap.victim;
        chargeDeparture(label, label.end);
        label.lastPosition = task.blocking ? gap.holdsUntil : list_->size();
        if (!task.blocking)
            label.leaveBy = {never, never};
        if (!best || std::pair(rank(label), label.position) < std::pair(rank(*best), best->position))
            best = label;
    }
    if (!best)
        return infiniteCost;
    labels_.push_back(*best);
    return rank(*best);
}

Time Insertion::startAfter(const Label& parent, int task, int mode, Time ready) const {
    Time start = std::max(ready, parent.end);
    if (problem_.traits.setups && parent.task != none)
        for (const Problem::Use& use : problem_.usesOf(mode))
            if (problem_.findUse(parent.mode, use.processor) != nullptr)
                start = std::max(start, afterSetup(problem_, use.processor, parent.end,
                                                   problem_.setup(use.processor, parent.task, task)));
    start = startFrom(problem_, mode, start);
    if (!problem_.traits.unavailable || parent.task == none || !problem_.tasks[parent.task].blocking)
        return start;
    // A parent that would block into a window has to come after it.
    const Time parentStart = startFrom(problem_, parent.mode, parent.start, start);
    return startFrom(problem_, mode, std::max(start, endOf(problem_, parent.mode, parentStart)));
}

/// Running ahead of one instance over several processors pushes it once, not each time.
void Insertion::chargeDeparture(Label& label, Time time) const {
    if (time > label.leaveBy.hard) {
        label.paid += penalty(time - label.leaveBy.hard);
        label.leaveBy.hard = time;
    }
    const Time push = time - label.leaveBy.free;
    const Time before = label.pushed == label.victim ? label.push : 0;
    if (push <= before)
        return;
    label.paid += scales_.rate * style_.pushWeight * static_cast<double>(push - before);
    label.pushed = label.victim;
    label.push = push;
}

/// For breaking a limit: dearer than any delay or push, so that it is the last resort.
Cost Insertion::penalty(Time excess) const {
    constexpr double weight = 1e5;
    return excess > 0 ? weight * scales_.rate * (scales_.duration + static_cast<double>(excess)) : 0;
}

/// Where the past, the rules of order and a promise to yield let the task go.
PositionRange Insertion::allowedRange(int task, int mode) const {
    const EventList& list = *list_;
    PositionRange range{style_.firstPosition, list.size()};
    for (const Problem::Use& use : problem_.usesOf(mode)) {
        range = intersection(range, rangeByRules(list, use.processor, task));
        if (style_.yieldTo == none)
            continue;
        for (const EventList::Visit& visit : list.visits(use.processor))
            if (visit.instance == style_.yieldTo)
                range.first = std::max(range.first, list[visit.task].position + 1);
    }
    return range;
}

/// Where `mode` may go if the instance has `position` in `earlierMode`.
PositionRange Insertion::sameOrderRange(int earlierMode, int position, int mode) const {
    PositionRange range{0, list_->size()};
    for (const Problem::Use& use : problem_.usesOf(mode))
        for (const Problem::Use& earlier : problem_.usesOf(earlierMode))
            if (std::ranges::count(sameOrderWith_[use.processor], earlier.processor) > 0)
                range = intersection(
                    range, rangeBySameOrder(*list_, instance_, earlier.processor, position, use.processor));
    return range;
}

/// Where `mode` may go, given all that the instance has done up to the label.
PositionRange Insertion::sameOrderRangeAfter(int label, int mode) const {
    const EventList& list = *list_;
    PositionRange range{0, list.size()};
    const auto isInGroup = [&](const Problem::Use& use) { return !sameOrderWith_[use.processor].empty(); };
    if (std::ranges::none_of(problem_.usesOf(mode), isInGroup))
        return range;
    for (int earlier = label; earlier > 0; earlier = labels_[earlier].parent)
        range = intersection(range, sameOrderRange(labels_[earlier].mode, labels_[earlier].position, mode));
    for (int task = list.lastOf(instance_); task != none; task = list[task].previous)
        range = intersection(range, sameOrderRange(list[task].mode, list[task].position, mode));
    return range;
}

/// A link that runs forwards in the list cannot close a circuit, so that is where the task would like to be.
Insertion::Ties Insertion::tiesOf(int task, int mode) const {
    const EventList& list = *list_;
    Ties ties{std::max(problem_.tasks[task].earliest, notBefore_[problem_.tasks[task].operation]),
              never,
              {0, list.size()}};
    if (!problem_.traits.links)
        return ties;
    for (const int index : list.links().into[task]) {
        const Problem::Link& link = problem_.links[index];
        if (list[link.from].mode == none)
            continue;
        const Time weight = EventList::linkWeight(link, list[link.from].duration);
        ties.notBefore = std::max(ties.notBefore, list[link.from].start + weight);
        if (weight >= 0)
            ties.positions.first =
                std::max(ties.positions.first, list[link.from].position + (weight > 0 ? 1 : 0));
    }
    for (const int index : list.links().outOf[task]) {
        const Problem::Link& link = problem_.links[index];
        if (list[link.to].mode == none)
            continue;
        const Time weight = EventList::linkWeight(link, problem_.modes[mode].duration);
        ties.notAfter = std::min(ties.notAfter, list[link.to].start - weight);
        if (weight >= 0)
            ties.positions.last =
                std::min(ties.positions.last, list[link.to].position + (weight > 0 ? 0 : 1));
    }
    return ties;
}

/// Longest waits and links within the instance are met by starting later and searching again. Returns whether
/// the path breaks one.
bool Insertion::tightenOwnLags() {
    bool isTightened = false;
    const auto delay = [&](const Label& target, Time earliest) {
        if (target.start >= earliest)
            return;
        Time& notBefore = notBefore_[problem_.tasks[target.task].operation];
        notBefore = std::max(notBefore, std::min(earliest, problem_.horizon));
        isTightened = true;
    };
    for (auto from = path_.rbegin(); from != path_.rend(); ++from) {
        const Label& source = labels_[*from];
        const Time start = startFrom(
            problem_, source.mode, std::max(source.start, notBefore_[problem_.tasks[source.task].operation]));
        if (const Label& waiting = labels_[source.parent]; source.parent > 0)
            delay(waiting, startForWait(problem_, waiting.task, waiting.mode, start));
        for (const int index : list_->links().outOf[source.task]) {
            const Problem::Link& link = problem_.links[index];
            const auto target =
                std::ranges::find(path_, link.to, [&](int label) { return labels_[label].task; });
            if (target != path_.end())
                delay(labels_[*target], afterLink(link, start, endOf(problem_, source.mode, start)));
        }
    }
    return isTightened;
}

} // namespace switchyard
