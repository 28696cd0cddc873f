#include "core/search/bounds/disjunctive_model.hpp"

#include "core/model/timing.hpp"
#include "core/search/bounds/heads_and_tails.hpp"

namespace switchyard {

namespace {

bool holdsAllFeatures(const Problem::Traits& traits) {
    using Traits = Problem::Traits;
    return !(traits.routeChoice && traits.maxWaits) &&
           traits.hasOnly({&Traits::routeChoice, &Traits::links, &Traits::maxWaits, &Traits::deadlines,
                           &Traits::unavailable, &Traits::calendars, &Traits::multiProcessor,
                           &Traits::startCosts});
}

} // namespace

DisjunctiveModel::DisjunctiveModel(const Problem& problem)
    : resources(problem.processors.size()), isWhole(holdsAllFeatures(problem.traits)), source(&problem) {
    const HeadsAndTails alone(problem);
    const auto addNode = [&](int task) {
        const int node = static_cast<int>(nodes.size());
        const Problem::Task& it = problem.tasks[task];
        nodes.push_back({task, problem.shortestDuration(task), alone.heads[task], alone.tails[task]});
        // Like the tails, this takes the task to end after its shortest duration.
        nodes.back().latestEnd =
            std::min(problem.instances[it.instance].deadline, it.latest + nodes.back().duration);
        if (it.modes.size() == 1 && !it.started &&
            (problem.traits.unavailable || problem.modes[it.modes.first].calendar != none))
            nodes.back().closedMode = it.modes.first;
        if (const IndexRange modes = problem.tasks[task].modes; modes.size() == 1)
            for (const Problem::Use& use : problem.usesOf(modes.first))
                if (problem.processors[use.processor].capacity == 1)
                    resources[use.processor].push_back(node);
        return node;
    };
    for (const Problem::Instance& instance : problem.instances) {
        const Problem::Routing& routing = problem.routings[instance.routing];
        if (routing.isFixed()) {
            int previous = none;
            for (const int operation : routing.routes.front()) {
                const int node = addNode(instance.tasks.first + operation);
                if (previous != none)
                    nodes[previous].after = node;
                nodes[node].before = previous;
                previous = node;
            }
            continue;
        }
        isWhole = isWhole && routing.kind == Problem::Routing::Kind::AnyOrder && routing.forbidden.empty();
        std::vector<int> own;
        for (const int task : instance.tasks)
            if (problem.tasks[task].mandatory)
                own.push_back(addNode(task));
        resources.push_back(std::move(own));
    }
    for (int resource = 0; resource < std::ssize(resources); ++resource)
        for (const int node : resources[resource])
            nodes[node].resources.push_back(resource);
    addLags();
}

void DisjunctiveModel::addLags() {
    const Problem& problem = *source;
    const auto add = [&](int from, int to, Time distance) {
        for (const int node : {from, to})
            nodes[node].lags.push_back(static_cast<int>(lags.size()));
        lags.push_back({from, to, distance});
    };
    std::vector<int> nodeOf(problem.tasks.size(), none);
    for (int node = 0; node < std::ssize(nodes); ++node) {
        const Node& it = nodes[node];
        const Problem::Task& task = problem.tasks[it.task];
        nodeOf[it.task] = node;
        if (task.maxWait != never && it.after != none && task.modes.size() == 1 &&
            !problem.modes[task.modes.first].pauses)
            add(it.after, node, startForWait(problem, it.task, task.modes.first, 0));
    }
    for (const Problem::Link& link : problem.links)
        if (const int from = nodeOf[link.from]; from != none && nodeOf[link.to] != none)
            add(from, nodeOf[link.to], afterLink(link, 0, nodes[from].duration));
}

std::int64_t DisjunctiveModel::pairCount() const {
    std::int64_t pairs = 0;
    for (const std::vector<int>& members : resources)
        pairs += std::ssize(members) * (std::ssize(members) - 1) / 2;
    return pairs;
}

} // namespace switchyard
