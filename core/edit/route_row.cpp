#include "core/edit/route_row.hpp"

#include "core/edit/routes.hpp"
#include "core/model/name_index.hpp"

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

/// The first route in full. Each other branches off where it first differs, and rejoins it for their common
/// end.
void addListedRoutes(RouteRow& row, const Job& job) {
    const NameIndex operations(job.operations);
    std::vector<int> first;
    std::set<int> used;
    std::set<std::pair<int, int>> joined;
    for (const Route& route : job.routes) {
        std::vector<int> path;
        for (const std::string& id : route)
            if (const int operation = operations.find(id); operation >= 0)
                path.push_back(operation);
        const auto head = std::ranges::mismatch(path, first).in1 - path.begin();
        const auto tail =
            std::mismatch(path.rbegin(), path.rend() - head, first.rbegin(), first.rend() - head).first -
            path.rbegin();
        int previous = -1;
        for (int place = 0; place < std::ssize(path); ++place) {
            const auto left = std::ssize(path) - place;
            const auto step = static_cast<int>(place < head   ? place
                                               : left <= tail ? std::ssize(first) - left
                                                              : std::ssize(row.steps));
            if (step == std::ssize(row.steps))
                row.steps.push_back({path[place]});
            if (previous >= 0 && joined.emplace(previous, step).second)
                row.joins.push_back({previous, step});
            previous = step;
        }
        used.insert(path.begin(), path.end());
        if (first.empty())
            first = std::move(path);
    }
    for (int operation = 0; operation < std::ssize(job.operations); ++operation)
        if (!used.contains(operation))
            row.steps.push_back({operation});
}

/// Each step one column after the last that leads to it. A faulty graph's circuits are cut where they are
/// met.
void assignRouteColumns(RouteRow& row) {
    const int count = static_cast<int>(row.steps.size());
    std::vector<std::vector<int>> successors(count);
    std::vector<int> awaited(count);
    for (const RouteRow::Join& join : row.joins) {
        successors[join.from].push_back(join.to);
        ++awaited[join.to];
    }
    std::vector<int> ready;
    for (int step = 0; step < count; ++step)
        if (awaited[step] == 0)
            ready.push_back(step);
    for (int next = 0, cut = 0; next < count; ++next) {
        for (; next == std::ssize(ready); ++cut)
            if (awaited[cut] > 0) {
                awaited[cut] = 0;
                ready.push_back(cut);
            }
        for (const int from = ready[next]; const int to : successors[from]) {
            if (awaited[to] == 0)
                continue;
            row.steps[to].column = std::max(row.steps[to].column, row.steps[from].column + 1);
            if (--awaited[to] == 0)
                ready.push_back(to);
        }
    }
}

} // namespace

RouteRow::RouteRow(const Job& job) {
    const bool isChain = job.routeKind == RouteKind::Listed || job.routeKind == RouteKind::AnyOrder;
    if (job.routeKind == RouteKind::Alternatives)
        addListedRoutes(*this, job);
    else
        for (int operation = 0; operation < std::ssize(job.operations); ++operation)
            steps.push_back({operation, isChain ? operation : 0});
    for (int step = 1; job.routeKind == RouteKind::Listed && step < std::ssize(steps); ++step)
        joins.push_back({step - 1, step});
    if (job.routeKind == RouteKind::Graph)
        for (const RouteStep& step : outlineOfRoutes(job).steps)
            joins.push_back({step.from, step.to});
    if (!isChain)
        assignRouteColumns(*this);

    std::vector<int> taken(steps.size()); // By column.
    for (Step& step : steps) {
        step.lanes = std::max(1, static_cast<int>(job.operations[step.operation].modes.size()));
        step.lane = taken[step.column];
        taken[step.column] += step.lanes;
        columns = std::max(columns, step.column + 1);
    }
    // Joins to one step share their lane, so that a row stays low.
    std::map<std::pair<int, int>, int> passing;
    for (Join& join : joins)
        for (int column = steps[join.from].column + 1; column < steps[join.to].column; ++column) {
            const auto [entry, isNew] = passing.try_emplace({join.to, column}, taken[column]);
            taken[column] += isNew ? 1 : 0;
            join.via.push_back(entry->second);
        }
    for (const int used : taken)
        lanes = std::max(lanes, used);
}

} // namespace switchyard
