#include "core/search/route_cursor.hpp"

#include <algorithm>

namespace switchyard {

using RoutingKind = Problem::Routing::Kind;

RouteCursor::RouteCursor(const Problem& problem, int instance)
    : problem_(&problem), routing_(&problem.routingOf(instance)),
      firstTask_(problem.instances[instance].tasks.first) {
    for (int route = 0; route < std::ssize(routing_->routes); ++route) {
        open_.push_back({route, 0});
        for (const int operation : routing_->routes[route])
            open_.back().work += work(operation);
    }
    for (int route = 0; route < std::ssize(routing_->forbidden); ++route)
        open_.push_back({route, 0});
    if (routing_->kind == RoutingKind::AnyOrder)
        undone_ = routing_->topological;
    if (routing_->kind != RoutingKind::Graph)
        return;
    workAfter_.resize(routing_->next.size());
    for (auto it = routing_->topological.rbegin(); it != routing_->topological.rend(); ++it) {
        workAfter_[*it] = routing_->next[*it].empty() ? 0 : never;
        for (const int next : routing_->next[*it])
            workAfter_[*it] = std::min(workAfter_[*it], work(next) + workAfter_[next]);
    }
}

bool RouteCursor::canFinish() const {
    if (routing_->kind == RoutingKind::Graph)
        return last_ != none && routing_->next[last_].empty();
    if (routing_->kind == RoutingKind::AnyOrder)
        return undone_.empty() && open_.empty();
    return std::ranges::any_of(
        open_, [&](const OpenRoute& it) { return routing_->routes[it.route].size() == depth_; });
}

bool RouteCursor::leavesSomeOrder(int operation) const {
    const auto forbidden = std::ranges::count_if(
        open_, [&](const OpenRoute& it) { return routing_->forbidden[it.route][depth_] == operation; });
    std::ptrdiff_t orders = 1;
    for (std::ptrdiff_t n = 2; n < std::ssize(undone_) && orders <= forbidden; ++n)
        orders *= n;
    return orders > forbidden;
}

void RouteCursor::listSteps(std::vector<Step>& steps) const {
    steps.clear();
    if (routing_->kind == RoutingKind::Graph) {
        for (const int operation : last_ == none ? routing_->entries : routing_->next[last_])
            steps.push_back({firstTask_ + operation, workAfter_[operation]});
    } else if (routing_->kind == RoutingKind::AnyOrder) {
        Time total = 0;
        for (const int operation : undone_)
            total += work(operation);
        for (const int operation : undone_)
            if (leavesSomeOrder(operation))
                steps.push_back({firstTask_ + operation, total - work(operation)});
    } else {
        for (const OpenRoute& open : open_) {
            const std::vector<int>& route = routing_->routes[open.route];
            if (route.size() == depth_)
                continue;
            const Step step{firstTask_ + route[depth_], open.work - work(route[depth_])};
            if (const auto known = std::ranges::find(steps, step.task, &Step::task); known != steps.end())
                known->workAfter = std::min(known->workAfter, step.workAfter);
            else
                steps.push_back(step);
        }
    }
}

void RouteCursor::advance(int task) {
    last_ = task - firstTask_;
    const auto& routes = routing_->kind == RoutingKind::List ? routing_->routes : routing_->forbidden;
    std::erase_if(open_, [&](const OpenRoute& it) {
        return routes[it.route].size() == depth_ || routes[it.route][depth_] != last_;
    });
    for (OpenRoute& open : open_)
        open.work -= work(last_);
    std::erase(undone_, last_);
    ++depth_;
}

std::vector<int> varyRoute(const Problem& problem, int instance, std::span<const int> route, std::size_t keep,
                           Random& random) {
    RouteCursor cursor(problem, instance);
    std::vector<int> result(route.begin(), route.begin() + static_cast<std::ptrdiff_t>(keep));
    for (const int task : result)
        cursor.advance(task);
    std::vector<RouteCursor::Step> steps;
    bool hasChosen = false;
    for (cursor.listSteps(steps); !steps.empty(); cursor.listSteps(steps)) {
        if (cursor.canFinish() && random.chance(0.5))
            break;
        random.shuffle(steps);
        const auto placeInRoute = [&](const RouteCursor::Step& step) {
            return std::ranges::find(route, step.task);
        };
        const int task = hasChosen ? std::ranges::min(steps, {}, placeInRoute).task : steps.front().task;
        hasChosen |= steps.size() > 1;
        cursor.advance(task);
        result.push_back(task);
    }
    return result;
}

} // namespace switchyard
