#include "core/search/bounds/disjunctive_model.hpp"

#include "core/search/bounds/heads_and_tails.hpp"

namespace switchyard {

DisjunctiveModel::DisjunctiveModel(const Problem& problem)
    : resources(problem.processors.size()), isWhole(problem.traits.hasOnly({&Problem::Traits::routeChoice})) {
    const HeadsAndTails alone(problem);
    const auto addNode = [&](int task) {
        const int node = static_cast<int>(nodes.size());
        nodes.push_back({task, problem.shortestDuration(task), alone.heads[task], alone.tails[task]});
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
}

std::int64_t DisjunctiveModel::pairCount() const {
    std::int64_t pairs = 0;
    for (const std::vector<int>& members : resources)
        pairs += std::ssize(members) * (std::ssize(members) - 1) / 2;
    return pairs;
}

} // namespace switchyard
