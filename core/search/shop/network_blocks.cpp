#include "core/search/shop/network_blocks.hpp"

#include "core/model/timing.hpp"

namespace switchyard {

NetworkBlocks::NetworkBlocks(const Problem& problem, const TaskNetwork& network, int tenure, Random& random)
    : problem_(problem), network_(network), aim_(Aim::of(problem).value()), graph_(problem, network),
      tenure_(tenure), random_(random), members_(network.items.size()) {
    for (int node = 0; node < graph_.size(); ++node)
        if (network.steps[node].isLast || network.steps[node].latest != never)
            limited_.push_back(node);
}

void NetworkBlocks::load(const Sequence& sequence) {
    graph_.load(sequence);
    aimAt(2 * problem_.horizon);
    appraise();
}

void NetworkBlocks::aimAt(Time target) {
    target_ = target;
    for (const int node : limited_) {
        const TaskNetwork::Step& step = network_.steps[node];
        const int mode = graph_[node].mode;
        const Time byStart =
            step.latest == never ? never : endOf(problem_, mode, startBy(problem_, mode, step.latest));
        graph_.setLimit(node,
                        std::min(byStart, step.isLast ? aim_.limitWithin(step.instance, target) : never));
    }
    graph_.updateTimes();
}

void NetworkBlocks::appraise() {
    const auto findOvershoot = [&] {
        Time worst = -2 * never;
        for (int ties = 0; const int node : limited_) {
            const Time overshoot = graph_[node].end - graph_[node].limit;
            ties = overshoot > worst ? 1 : ties + (overshoot == worst ? 1 : 0);
            if (overshoot >= worst && (ties == 1 || random_.below(ties) == 0))
                worstNode_ = node;
            worst = std::max(worst, overshoot);
        }
        return worst;
    };
    if (const Time overshoot = findOvershoot(); overshoot > 0) {
        value_ = target_ + overshoot;
        return;
    }
    value_ = -problem_.horizon;
    for (const int node : limited_)
        if (network_.steps[node].isLast)
            value_ = std::max(value_, aim_.distance(network_.steps[node].instance, graph_[node].end));
    aimAt(value_ - 1);
    findOvershoot();
}

/// Whoever made a node miss a shift stays its cause.
void NetworkBlocks::findPath() {
    path_.clear();
    enteredBy_.clear();
    for (int node = worstNode_; node != none;) {
        const NetworkGraph::Node& it = graph_[node];
        Time ready = it.earliest - 1;
        int cause = none;
        int entry = none;
        const auto offer = [&](Time time, int other, int slot) {
            if (time > ready || (time == ready && (random_.next() & 1) != 0))
                std::tie(ready, cause, entry) = std::tuple(time, other, slot);
        };
        if (it.routeBefore != none)
            offer(graph_[it.routeBefore].end, it.routeBefore, none);
        for (const int index : network_.steps[node].linksIn)
            if (const int from = graph_.nodeOf(problem_.links[index].from); from != none)
                offer(afterLink(problem_.links[index], graph_[from].start, graph_[from].end), from, none);
        for (const int index : it.slots)
            if (const int before = graph_.slot(index).before; before != none)
                offer(graph_.readyAfter(before, graph_[graph_.slot(before).node].end, index),
                      graph_.slot(before).node, index);
        path_.push_back(node);
        enteredBy_.push_back(ready < it.earliest ? none : entry);
        node = ready < it.earliest ? none : cause;
    }
    std::ranges::reverse(path_);
    std::ranges::reverse(enteredBy_);
}

/// The overshoot of the moved nodes and of what follows them, with all around them as it is now.
Time NetworkBlocks::estimate(int from, int to, int first) const {
    const auto [low, high] = std::minmax(from, to);
    int previous = low > first ? members_[low - 1].slot : graph_.slot(members_[low].slot).before;
    Time end = previous == none ? 0 : graph_[graph_.slot(previous).node].end;
    Time worst = -never;
    for (int i = low; i <= high && worst <= best_.estimate; ++i) {
        const int position = i == to ? from : from < to ? i + 1 : i - 1;
        const Member& member = members_[position];
        const int mode = graph_[path_[position]].mode;
        end = endOf(
            problem_, mode,
            startFrom(problem_, mode, std::max(member.ready, graph_.readyAfter(previous, end, member.slot))));
        worst = std::max(worst, end - member.endBy);
        previous = member.slot;
    }
    if (const int next = graph_.slot(members_[high].slot).after; next != none)
        worst = std::max(worst,
                         graph_.readyAfter(previous, end, next) - graph_[graph_.slot(next).node].latestStart);
    return worst;
}

/// A path from one node to another would put the first before the second, in its earliest and in its latest
/// times.
bool NetworkBlocks::mayPass(int from, int to) const {
    const NetworkGraph::Node& moved = graph_[path_[from]];
    const int source = from < to ? moved.routeAfter : path_[to];
    const int target = from < to ? path_[to] : moved.routeBefore;
    if (source == none || target == none)
        return true;
    const NetworkGraph::Node& a = graph_[source];
    const NetworkGraph::Node& b = graph_[target];
    return source != target && (a.rank > b.rank || a.end > b.start ||
                                a.latestStart + problem_.modes[a.mode].duration > b.latestStart);
}

void NetworkBlocks::rateBlock(int first, int last) {
    constexpr int mostPassedInside = 3;
    // With setups or closed time, the inside of a block matters too.
    const int reachInside = problem_.traits.setups || problem_.traits.calendars || problem_.traits.unavailable
                                ? mostPassedInside
                                : 0;
    for (int position = first; position <= last; ++position) {
        const int node = path_[position];
        const int slot = position > first ? enteredBy_[position] : graph_.slot(enteredBy_[first + 1]).before;
        Member& member = members_[position] = {slot, graph_.readyByNetwork(node), graph_.endByNetwork(node)};
        const auto isOutside = [&](int other) {
            return other == none || std::ranges::count(std::span(path_).subspan(first, last - first + 1),
                                                       graph_.slot(other).node) == 0;
        };
        for (const int index : graph_[node].slots) {
            const NetworkGraph::Slot& it = graph_.slot(index);
            if (index != slot && isOutside(it.before))
                member.ready = std::max(
                    member.ready,
                    graph_.readyAfter(
                        it.before, it.before == none ? 0 : graph_[graph_.slot(it.before).node].end, index));
            if (index != slot && isOutside(it.after))
                member.endBy = std::min(member.endBy, graph_.endByFollower(index));
        }
    }
    // A move that leaves the path as long as it is would only wander, and be preferred to every move uphill.
    const bool frontMatters = first > 0;
    const bool backMatters =
        last + 1 < std::ssize(path_) || problem_.traits.deadlines || !problem_.traits.makespanOnly;
    const auto rate = [&](int from, int to) {
        const bool changesPath =
            (std::min(from, to) == first && frontMatters) || (std::max(from, to) == last && backMatters);
        const Time overshoot = mayPass(from, to) ? estimate(from, to, first) : never;
        if (overshoot <= best_.estimate &&
            overshoot < (changesPath ? never : graph_[worstNode_].end - graph_[worstNode_].limit))
            consider({overshoot, from, to});
    };
    for (int low = first; low < last; ++low)
        for (int high = low + 1; high <= last; ++high) {
            if (low > first && high < last && high - low > reachInside) {
                high = last - 1;
                continue;
            }
            rate(low, high);
            if (high > low + 1)
                rate(high, low);
        }
}

/// Rates the places on the first processor that the mode adds. On any others the node goes where its rank
/// puts it.
void NetworkBlocks::rateModes(int position) {
    const int node = path_[position];
    const NetworkGraph::Node& it = graph_[node];
    const Time ready = graph_.readyByNetwork(node);
    const Time endBy = graph_.endByNetwork(node);
    for (const int mode : problem_.tasks[graph_.taskOf(node)].modes) {
        if (mode == it.mode)
            continue;
        int fresh = none;
        Time from = ready;
        Time until = endBy;
        for (const int index : problem_.modes[mode].uses) {
            const Problem::Use* held = problem_.findUse(it.mode, problem_.uses[index].processor);
            fresh = fresh == none && held == nullptr ? index : fresh;
            if (held == nullptr)
                continue;
            const auto own = static_cast<int>(held - problem_.uses.data());
            const int before = graph_.slot(own).before;
            from = std::max(
                from,
                graph_.readyAfter(before, before == none ? 0 : graph_[graph_.slot(before).node].end, own));
            until = std::min(until, graph_.endByFollower(own));
        }
        const auto endFrom = [&](Time time) {
            return endOf(problem_, mode, startFrom(problem_, mode, std::max(from, time)));
        };
        Candidate best{fresh == none ? endFrom(from) - until : never, position, position, mode};
        int before = none;
        for (int after = fresh == none ? none : graph_.firstSlotOn(problem_.uses[fresh].processor);
             fresh != none; after = graph_.slot(before = after).after) {
            const NetworkGraph::Node* next = after == none ? nullptr : &graph_[graph_.slot(after).node];
            if (next != nullptr && next->end <= from)
                continue;
            const int previous = before == none ? none : graph_.slot(before).node;
            const Time end =
                endFrom(graph_.readyAfter(before, previous == none ? 0 : graph_[previous].end, fresh));
            const Time overshoot =
                std::max(end - until,
                         next == nullptr ? -never : graph_.readyAfter(fresh, end, after) - next->latestStart);
            if (overshoot < best.estimate) {
                best.estimate = overshoot;
                best.other = previous != none && graph_[previous].rank > it.rank ? previous
                             : next != nullptr && next->rank < it.rank           ? graph_.slot(after).node
                                                                                 : none;
            }
            if (next == nullptr || next->latestStart >= until || end - until > best_.estimate)
                break;
        }
        if (best.estimate <= best_.estimate && best.estimate != never)
            consider(best);
    }
}

bool NetworkBlocks::isTabu(const Candidate& candidate) const {
    const int node = path_[candidate.from];
    std::int64_t until = candidate.mode == none ? 0 : tabu_.expiry(node, TabuList::modeKey(candidate.mode));
    for (int i = candidate.from + 1; i <= candidate.to && until <= steps_; ++i)
        until = tabu_.expiry(path_[i], node);
    for (int i = candidate.to; i < candidate.from && until <= steps_; ++i)
        until = tabu_.expiry(node, path_[i]);
    return until > steps_;
}

void NetworkBlocks::consider(const Candidate& candidate) {
    // A move that has just proved impossible is barred, whatever it promises.
    const int other = candidate.mode == none ? path_[candidate.to] : candidate.other;
    if (other != none && tabu_.expiry(-2 - path_[candidate.from], other) > steps_)
        return;
    if (target_ + candidate.estimate >= record_ && isTabu(candidate)) {
        if (best_.from == none && random_.below(++tabuCount_) == 0)
            fallback_ = candidate;
        return;
    }
    ties_ = candidate.estimate < best_.estimate ? 1 : ties_ + 1;
    if (ties_ == 1 || random_.below(ties_) == 0)
        best_ = candidate;
}

void NetworkBlocks::apply(const Candidate& candidate) {
    const int node = path_[candidate.from];
    const int formerMode = graph_[node].mode;
    const int other = candidate.mode == none ? path_[candidate.to] : candidate.other;
    const std::int64_t until = steps_ + tenure_ + random_.between(0, 2 * tenure_);
    if (candidate.mode != none)
        graph_.setMode(node, candidate.mode);
    if (other != none && !graph_.pass(node, other)) {
        if (candidate.mode != none)
            graph_.setMode(node, formerMode);
        return tabu_.forbid(-2 - node, other, until);
    }
    if (candidate.mode != none) {
        tabu_.forbid(node, TabuList::modeKey(formerMode), until);
        if (network_.steps[node].latest != never)
            aimAt(target_);
    }
    for (int i = candidate.from + 1; i <= candidate.to; ++i)
        tabu_.forbid(node, path_[i], until);
    for (int i = candidate.to; i < candidate.from; ++i)
        tabu_.forbid(path_[i], node, until);
}

bool NetworkBlocks::step(Time record) {
    ++steps_;
    record_ = record;
    best_ = fallback_ = {};
    ties_ = tabuCount_ = 0;
    findPath();
    const int length = static_cast<int>(path_.size());
    const auto processorAt = [&](int position) {
        return enteredBy_[position] == none ? none : problem_.uses[enteredBy_[position]].processor;
    };
    for (int first = 0, last = 1; last < length; first = last++) {
        while (last + 1 < length && processorAt(last + 1) == processorAt(last))
            ++last;
        if (processorAt(last) != none)
            rateBlock(first, last);
    }
    if (problem_.traits.modeChoice)
        for (int position = 0; position < length; ++position)
            rateModes(position);
    const Candidate& chosen = best_.from != none ? best_ : fallback_;
    if (chosen.from == none)
        return false;
    apply(chosen);
    graph_.updateTimes();
    appraise();
    return true;
}

} // namespace switchyard
