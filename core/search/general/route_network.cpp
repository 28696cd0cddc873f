#include "core/search/general/route_network.hpp"

#include "core/search/route_cursor.hpp"

#include <algorithm>
#include <utility>

namespace switchyard {

int RouteNetwork::addNode(int task, bool isEnd) {
    if (size_ == nodes_.size())
        nodes_.emplace_back();
    Node& node = nodes_[size_];
    node.task = task;
    node.isEnd = isEnd;
    node.sources.clear();
    return static_cast<int>(size_++);
}

void RouteNetwork::addChain(std::span<const int> tasks, int offset) {
    int previous = 0;
    for (const int task : tasks) {
        const int node = addNode(task + offset, false);
        nodes_[node].sources.push_back(std::exchange(previous, node));
    }
    nodes_[previous].isEnd = true;
}

void RouteNetwork::addGraph(const Problem::Routing& routing, int firstTask, int lastKept) {
    const std::vector<int>& entries = lastKept == none ? routing.entries : routing.next[lastKept - firstTask];
    nodes_[0].isEnd = entries.empty();
    constexpr int reachable = 0;
    nodeOf_.assign(routing.next.size(), none);
    for (const int entry : entries)
        nodeOf_[entry] = reachable;
    for (const int operation : routing.topological) {
        if (nodeOf_[operation] == none)
            continue;
        nodeOf_[operation] = addNode(firstTask + operation, routing.next[operation].empty());
        for (const int next : routing.next[operation])
            nodeOf_[next] = reachable;
    }
    for (const int entry : entries)
        nodes_[nodeOf_[entry]].sources.push_back(0);
    for (std::size_t node = 1; node < size_; ++node)
        for (const int next : routing.next[nodes_[node].task - firstTask])
            nodes_[nodeOf_[next]].sources.push_back(static_cast<int>(node));
}

void RouteNetwork::build(const Problem& problem, int instance, std::span<const int> former, std::size_t kept,
                         Random& random) {
    constexpr std::size_t mostListed = 12;
    constexpr int sampled = 4;
    const Problem::Routing& routing = problem.routingOf(instance);
    const int firstTask = problem.instances[instance].tasks.first;
    size_ = 0;
    addNode(none, false);
    if (routing.kind == Problem::Routing::Kind::Graph)
        return addGraph(routing, firstTask, kept > 0 ? former[kept - 1] : none);

    const auto operationOf = [&](int task) { return task - firstTask; };
    const auto isWhole = [&](std::span<const int> route) {
        std::vector<int> operations(route.size());
        std::ranges::transform(route, operations.begin(), operationOf);
        return routing.allows(operations);
    };
    if (routing.kind == Problem::Routing::Kind::List && routing.routes.size() <= mostListed) {
        for (const std::span<const int> route : routing.routes)
            if (route.size() >= kept &&
                std::ranges::equal(route.first(kept), former.first(kept), {}, {}, operationOf))
                addChain(route.subspan(kept), firstTask);
        return;
    }
    if (isWhole(former))
        addChain(former.subspan(kept), 0);
    for (int i = 0; i < sampled; ++i) {
        const std::size_t keep = kept + random.below(former.size() - kept);
        if (const std::vector<int> route = varyRoute(problem, instance, former, keep, random); isWhole(route))
            addChain(std::span(route).subspan(kept), 0);
    }
}

} // namespace switchyard
