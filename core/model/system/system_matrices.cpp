#include "core/model/system/system_matrices.hpp"

#include "core/model/error.hpp"
#include "core/model/event_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

using MatrixEntries = std::vector<maxplus::SparseMatrix::Entry>;

Influence influenceOf(Arc::Kind kind) {
    if (kind == Arc::Kind::Route)
        return Influence::Routing;
    return kind == Arc::Kind::Link ? Influence::Synchronization : Influence::Ordering;
}

/// The event from which a follower on a processor counts, and the time that it must leave after it.
std::pair<int, Time> separationOf(const Timetable& timetable, int processor, int leader, int follower) {
    const Problem& problem = *timetable.problem;
    const int instance = problem.tasks[leader].instance;
    const int mode = timetable.solution.decisions.modes[leader];
    const Time setup = problem.setup(processor, leader, follower);
    if (instance == problem.tasks[follower].instance)
        return {leader, problem.modes[mode].duration + setup};
    const Time closed = problem.findUse(mode, processor)->clear + setup;
    const std::vector<int>& route = timetable.solution.decisions.routes[instance];
    if (problem.tasks[leader].blocking && leader != route.back())
        return {*std::next(std::ranges::find(route, leader)), closed};
    return {leader, problem.modes[mode].duration + closed};
}

std::vector<int> positionsInCycle(const Problem& problem, std::span<const int> order, std::int64_t cycle) {
    std::vector<int> positions;
    for (int position = 0; position < std::ssize(order); ++position)
        if (problem.instanceOf(order[position]).cycle == cycle)
            positions.push_back(position);
    return positions;
}

} // namespace

SystemMatrices::SystemMatrices(std::shared_ptr<const Timetable> timetable, int cycle)
    : timetable_(std::move(timetable)), cycle_(cycle) {
    const std::vector<Problem::Instance>& instances = problem().instances;
    if (instances.empty())
        throw InputError("the scenario has no jobs");
    if (cycle < instances.front().cycle || cycle > instances.back().cycle)
        throw InputError(fmt::format("no cycle {}: the schedule has cycles {} to {}", cycle,
                                     instances.front().cycle, instances.back().cycle));
    instances_.first = problem().findInstance(0, cycle);
    instances_.last = instances_.first + static_cast<int>(problem().scenario->jobs.size());
    tasks_ = {instances[instances_.first].tasks.first, instances[instances_.last - 1].tasks.last};
    graph_.nodeCount = stateCount();

    std::vector<Arc> arcs;
    collectArcs(problem(), timetable_->solution.decisions, arcs);
    for (const Arc& arc : arcs)
        if (problem().instanceOf(arc.to).cycle == cycle)
            addEdge({stateOf(arc.from), stateOf(arc.to), units(arc.weight),
                     cycle - problem().instanceOf(arc.from).cycle},
                    influenceOf(arc.kind));
}

std::string SystemMatrices::stateName(int state) const {
    const Job& job = problem().scenario->jobs[problem().instanceOf(taskOf(state)).job];
    return job.id + "/" + job.operations[problem().tasks[taskOf(state)].operation].id;
}

void SystemMatrices::addEdge(const maxplus::Edge& edge, Influence influence) {
    graph_.edges.push_back(edge);
    influences_.push_back(influence);
}

std::vector<int> SystemMatrices::delays() const {
    std::set<int> delays{0};
    for (const maxplus::Edge& edge : graph_.edges)
        delays.insert(edge.delay);
    return {delays.begin(), delays.end()};
}

maxplus::SparseMatrix SystemMatrices::a(int delay, std::optional<Influence> only) const {
    MatrixEntries entries;
    for (std::size_t i = 0; i < graph_.edges.size(); ++i)
        if (const maxplus::Edge& edge = graph_.edges[i];
            edge.delay == delay && (!only || influences_[i] == only))
            entries.push_back({edge.to, edge.from, edge.weight});
    return {stateCount(), stateCount(), std::move(entries)};
}

SystemMatrices::Pairs SystemMatrices::pairs(int delay) const {
    constexpr std::size_t mostPairs = 2'000'000;
    MatrixEntries ordered;
    MatrixEntries reversed;
    for (int processor = 0; processor < problem().processorCount(); ++processor) {
        const std::vector<int>& order = timetable_->solution.decisions.orders[processor];
        const std::vector<int> rows = positionsInCycle(problem(), order, cycle_);
        const std::vector<int> columns = positionsInCycle(problem(), order, std::int64_t{cycle_} - delay);
        if (ordered.size() + reversed.size() + rows.size() * columns.size() > mostPairs)
            throw InputError(fmt::format("P, Q and H would have more than {} entries", mostPairs));
        for (const int row : rows) {
            for (const int column : columns) {
                if (row == column)
                    continue;
                const auto [event, time] = separationOf(*timetable_, processor, order[column], order[row]);
                (column < row ? ordered : reversed)
                    .push_back({stateOf(order[row]), stateOf(event), units(time)});
            }
        }
    }
    const auto matrixOf = [&](MatrixEntries entries, bool zeros) {
        if (zeros)
            for (auto& entry : entries)
                entry.value = 0;
        return maxplus::SparseMatrix(stateCount(), stateCount(), std::move(entries));
    };
    maxplus::SparseMatrix following = matrixOf(ordered, true);
    // Where one entry stands for several pairs, H holds the time of those that are in order.
    for (const auto& entry : reversed)
        if (following(entry.row, entry.column) == maxplus::epsilon)
            ordered.push_back(entry);
    return {matrixOf(ordered, true), std::move(following), matrixOf(ordered, false)};
}

bool SystemMatrices::startsAsWindowEnds(int task) const {
    for (const Problem::Use& use : problem().usesOf(timetable_->solution.decisions.modes[task]))
        for (const Problem::Window& window : problem().processors[use.processor].unavailable)
            if (window.to == timetable_->start(task))
                return true;
    return false;
}

maxplus::SparseMatrix SystemMatrices::b() const {
    MatrixEntries entries;
    for (const int instance : instances_) {
        const Time release = problem().instances[instance].release;
        const std::vector<int>& route = timetable_->solution.decisions.routes[instance];
        for (const int task : route) {
            const Time bound =
                startsAsWindowEnds(task) ? timetable_->start(task) : problem().tasks[task].earliest;
            if (task == route.front() || bound > release)
                entries.push_back({stateOf(task), instance - instances_.first, units(bound - release)});
        }
    }
    return {stateCount(), jobCount(), std::move(entries)};
}

maxplus::SparseMatrix SystemMatrices::c() const {
    MatrixEntries entries;
    for (const int instance : instances_) {
        const int last = timetable_->solution.decisions.routes[instance].back();
        entries.push_back({instance - instances_.first, stateOf(last),
                           units(timetable_->end(last) - timetable_->start(last))});
    }
    return {jobCount(), stateCount(), std::move(entries)};
}

maxplus::Vector SystemMatrices::input() const {
    maxplus::Vector releases;
    for (const int instance : instances_)
        releases.push_back(units(problem().instances[instance].release));
    return releases;
}

maxplus::SystemMode SystemMatrices::mode() const {
    maxplus::SystemMode mode{{}, b(), {{0, c()}}};
    for (const int delay : delays())
        mode.a[delay] = a(delay);
    return mode;
}

int middleCycle(const Problem& problem) {
    return problem.instances.empty()
               ? 0
               : (problem.instances.front().cycle + problem.instances.back().cycle + 1) / 2;
}

} // namespace switchyard
