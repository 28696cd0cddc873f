#include "core/search/shop/network_graph.hpp"

#include "core/model/timing.hpp"

#include <cassert>
#include <utility>

namespace switchyard {

NetworkGraph::NetworkGraph(const Problem& problem, const TaskNetwork& network)
    : problem_(problem), network_(network),
      hasClosedTime_(problem.traits.calendars || problem.traits.unavailable),
      nodeOf_(problem.tasks.size(), none), linksOut_(network.items.size()),
      lastOfPast_(problem.processors.size(), {none, -never}), nodes_(network.items.size()),
      slots_(problem.uses.size()), isCarried_(nodes_.size()) {
    const auto pastEnd = [&](int task) {
        return endOf(problem, problem.tasks[task].modes.first, problem.tasks[task].earliest);
    };
    for (const int task : problem.past)
        for (const Problem::Use& use : problem.usesOf(problem.tasks[task].modes.first))
            lastOfPast_[use.processor] = {task, pastEnd(task) + use.clear};
    for (int node = 0; node < size(); ++node)
        nodeOf_[taskOf(node)] = node;
    for (int node = 0; node < size(); ++node) {
        const TaskNetwork::Step& step = network.steps[node];
        Node& it = nodes_[node];
        it.earliest = problem.tasks[step.task].earliest;
        if (step.previous != none && nodeOf_[step.previous] == none)
            it.earliest = std::max(it.earliest, pastEnd(step.previous));
        else if (step.previous != none)
            nodes_[it.routeBefore = nodeOf_[step.previous]].routeAfter = node;
        for (const int index : step.linksIn) {
            const Problem::Link& link = problem.links[index];
            if (nodeOf_[link.from] != none)
                linksOut_[nodeOf_[link.from]].push_back(index);
            else
                it.earliest = std::max(
                    it.earliest, afterLink(link, problem.tasks[link.from].earliest, pastEnd(link.from)));
        }
        for (const int mode : problem.tasks[step.task].modes)
            for (const int index : problem.modes[mode].uses)
                slots_[index].node = node;
    }
}

void NetworkGraph::load(const Sequence& sequence) {
    std::vector<double> keys(nodes_.size());
    for (double position = 0; const int task : sequence.events)
        if (nodeOf_[task] != none)
            keys[nodeOf_[task]] = position++;
    order_ = network_.listByKeys(keys);
    firstSlots_.assign(problem_.processors.size(), none);
    std::vector<int> lastSlots = firstSlots_;
    for (int rank = 0; const int node : order_) {
        Node& it = nodes_[node];
        it.rank = rank++;
        it.mode = sequence.modes[taskOf(node)];
        it.slots = problem_.modes[it.mode].uses;
        for (const int index : it.slots)
            link(index, std::exchange(lastSlots[problem_.uses[index].processor], index));
    }
    touch(0);
    touch(size() - 1);
    updateTimes();
}

void NetworkGraph::save(Sequence& sequence) const {
    sequence.events = problem_.past;
    sequence.modes.assign(problem_.tasks.size(), none);
    sequence.starts.clear();
    for (const int task : problem_.past)
        sequence.modes[task] = problem_.tasks[task].modes.first;
    for (const int node : order_) {
        sequence.events.push_back(taskOf(node));
        sequence.modes[taskOf(node)] = nodes_[node].mode;
    }
}

void NetworkGraph::touch(int rank) {
    lowestTouched_ = std::min(lowestTouched_, rank);
    highestTouched_ = std::max(highestTouched_, rank);
}

void NetworkGraph::setLimit(int node, Time limit) {
    nodes_[node].limit = limit;
    highestTouched_ = std::max(highestTouched_, nodes_[node].rank);
}

Time NetworkGraph::setupIn(int before, int index) const {
    const int processor = problem_.uses[index].processor;
    const int previous = before == none ? lastOfPast_[processor].first : taskOf(slots_[before].node);
    return setupAfter(problem_, processor, previous, taskOf(slots_[index].node));
}

void NetworkGraph::link(int index, int before) {
    int& next = before == none ? firstSlots_[problem_.uses[index].processor] : slots_[before].after;
    const int after = std::exchange(next, index);
    slots_[index] = {slots_[index].node, before, after, setupIn(before, index)};
    if (after != none)
        slots_[after] = {slots_[after].node, index, slots_[after].after, setupIn(index, after)};
}

void NetworkGraph::unlink(int index) {
    const auto [node, before, after, setup] = slots_[index];
    (before == none ? firstSlots_[problem_.uses[index].processor] : slots_[before].after) = after;
    if (after != none)
        slots_[after] = {slots_[after].node, before, slots_[after].after, setupIn(before, after)};
}

/// For a slot that is in no order. It looks from where it last was.
void NetworkGraph::placeByRank(int index) {
    const auto rankOf = [&](int it) { return nodes_[slots_[it].node].rank; };
    int before = slots_[index].before;
    while (before != none && rankOf(before) > rankOf(index))
        before = slots_[before].before;
    for (int next = before == none ? firstSlots_[problem_.uses[index].processor] : slots_[before].after;
         next != none && rankOf(next) < rankOf(index); next = slots_[next].after)
        before = next;
    link(index, before);
}

bool NetworkGraph::hangsOnCarried(int node, int direction) const {
    const Node& it = nodes_[node];
    const int onRoute = direction > 0 ? it.routeBefore : it.routeAfter;
    if (onRoute != none && isCarried_[onRoute] != 0)
        return true;
    for (const int index : it.slots)
        if (const int other = direction > 0 ? slots_[index].before : slots_[index].after;
            other != none && isCarried_[slots_[other].node] != 0)
            return true;
    const TaskNetwork::Item& item = network_.items[node];
    return problem_.traits.links && std::ranges::any_of(direction > 0 ? item.before : item.after,
                                                        [&](int other) { return isCarried_[other] != 0; });
}

bool NetworkGraph::pass(int node, int other) {
    const int from = nodes_[node].rank;
    const int to = nodes_[other].rank;
    const int direction = to > from ? 1 : -1;
    // On processors that the other does not hold, the node keeps its place, and so drags its neighbours
    // along.
    const auto isShared = [&](int index) {
        return problem_.findUse(nodes_[other].mode, problem_.uses[index].processor) != nullptr;
    };
    for (const int index : nodes_[node].slots)
        if (isShared(index))
            unlink(index);
    carried_.assign(1, node);
    isCarried_[node] = 1;
    for (int rank = from + direction; rank != to + direction; rank += direction)
        if (hangsOnCarried(order_[rank], direction))
            isCarried_[carried_.emplace_back(order_[rank])] = 1;
    const bool isCircuit = isCarried_[other] != 0;
    if (!isCircuit) {
        int free = from;
        const auto put = [&](int moved) {
            order_[nodes_[moved].rank = free] = moved;
            free += direction;
        };
        for (int rank = from + direction; rank != to + direction; rank += direction)
            if (isCarried_[order_[rank]] == 0)
                put(order_[rank]);
        std::ranges::for_each(carried_, put);
        touch(from);
        touch(to);
    }
    for (const int moved : carried_)
        isCarried_[moved] = 0;
    for (const int index : nodes_[node].slots)
        if (isShared(index))
            placeByRank(index);
    return !isCircuit;
}

void NetworkGraph::setMode(int node, int mode) {
    Node& it = nodes_[node];
    for (const int index : it.slots)
        unlink(index);
    it.mode = mode;
    it.slots = problem_.modes[mode].uses;
    for (const int index : it.slots) {
        slots_[index].before = none;
        placeByRank(index);
    }
    touch(it.rank);
}

Time NetworkGraph::readyAfter(int from, Time end, int to) const {
    const int processor = problem_.uses[to].processor;
    if (from != none) {
        const Time setup = problem_.traits.setups ? setupIn(from, to) : 0;
        return afterSetup(problem_, processor, end + problem_.uses[from].clear, setup);
    }
    const auto [task, free] = lastOfPast_[processor];
    return task == none ? afterInitialFamily(problem_, processor, taskOf(slots_[to].node), true)
                        : afterSetup(problem_, processor, free, setupIn(none, to));
}

Time NetworkGraph::readyByNetwork(int node) const {
    const Node& it = nodes_[node];
    Time ready = it.routeBefore == none ? it.earliest : std::max(it.earliest, nodes_[it.routeBefore].end);
    if (problem_.traits.links)
        for (const int index : network_.steps[node].linksIn)
            if (const int from = nodeOf_[problem_.links[index].from]; from != none)
                ready =
                    std::max(ready, afterLink(problem_.links[index], nodes_[from].start, nodes_[from].end));
    return ready;
}

Time NetworkGraph::endByNetwork(int node) const {
    const Node& it = nodes_[node];
    Time end = it.routeAfter == none ? it.limit : std::min(it.limit, nodes_[it.routeAfter].latestStart);
    if (problem_.traits.links)
        for (const int index : linksOut_[node]) {
            const Problem::Link& link = problem_.links[index];
            end = std::min(end, nodes_[nodeOf_[link.to]].latestStart - afterLink(link, it.start - it.end, 0));
        }
    return end;
}

Time NetworkGraph::endByFollower(int index) const {
    if (slots_[index].after == none)
        return never;
    const Slot& next = slots_[slots_[index].after];
    const Problem::Use& use = problem_.uses[index];
    const Time start = nodes_[next.node].latestStart;
    return (hasClosedTime_ && next.setup > 0 ? beforeSetup(problem_, use.processor, start, next.setup)
                                             : start - next.setup) -
           use.clear;
}

[[gnu::flatten]] void NetworkGraph::updateTimes() {
    for (int rank = lowestTouched_; rank < size(); ++rank) {
        const int node = order_[rank];
        Node& it = nodes_[node];
        Time ready = readyByNetwork(node);
        for (const int index : it.slots) {
            const Slot& own = slots_[index];
            assert(own.before == none || nodes_[slots_[own.before].node].rank < rank);
            ready = std::max(ready, own.before == none ? readyAfter(none, 0, index)
                                                       : afterSetup(problem_, problem_.uses[index].processor,
                                                                    nodes_[slots_[own.before].node].end +
                                                                        problem_.uses[own.before].clear,
                                                                    own.setup));
        }
        it.start = startFrom(problem_, it.mode, ready);
        it.end = endOf(problem_, it.mode, it.start);
    }
    for (int rank = highestTouched_; rank >= 0; --rank) {
        const int node = order_[rank];
        Node& it = nodes_[node];
        Time end = endByNetwork(node);
        for (const int index : it.slots)
            end = std::min(end, endByFollower(index));
        it.latestStart = hasClosedTime_ ? startBy(problem_, it.mode, startToEndBy(problem_, it.mode, end))
                                        : startToEndFrom(problem_, it.mode, end);
    }
    lowestTouched_ = size();
    highestTouched_ = -1;
}

} // namespace switchyard
