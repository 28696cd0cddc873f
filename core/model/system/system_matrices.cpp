#include "core/model/system/system_matrices.hpp"

#include "core/model/arc_table.hpp"
#include "core/model/error.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

using MatrixEntries = std::vector<maxplus::SparseMatrix::Entry>;

Influence influenceOf(const Problem& problem, const Arc& arc) {
    if (arc.kind == Arc::Kind::Route)
        return Influence::Routing;
    if (arc.kind == Arc::Kind::Wait)
        return Influence::Waiting;
    if (arc.kind == Arc::Kind::Link)
        return Influence::Synchronization;
    return problem.processors[arc.subject].capacity > 1 ? Influence::Capacity : Influence::Ordering;
}

/// With the closed time that the arc meets in this timetable.
Time weightIn(const Timetable& timetable, const Arc& arc) {
    const Time start = timetable.start(arc.from);
    const Time arrival = arrivalBy(*timetable.problem, timetable.solution.decisions.modes, arc, start);
    // Between two tasks that are not in this order, a calendar may have run out.
    return std::abs(arrival) < never / 2 ? arrival - start : arc.weight;
}

/// The arc from a task to any that follows it on a processor of one unit.
Arc separationOf(const Timetable& timetable, int processor, int leader, int follower, bool areNeighbours) {
    const Problem& problem = *timetable.problem;
    const int instance = problem.tasks[leader].instance;
    const int mode = timetable.solution.decisions.modes[leader];
    const Time setup = setupBetween(problem, processor, leader, follower, areNeighbours);
    const bool isOther = instance != problem.tasks[follower].instance;
    const Time gap = (isOther ? problem.findUse(mode, processor)->clear : 0) + setup;
    const std::vector<int>& route = timetable.solution.decisions.routes[instance];
    if (isOther && problem.tasks[leader].blocking && leader != route.back())
        return {*std::next(std::ranges::find(route, leader)),
                follower,
                gap,
                Arc::Kind::Blocking,
                processor,
                setup};
    return {leader, follower, problem.modes[mode].duration + gap, Arc::Kind::Order, processor, setup};
}

/// By task, whether its start must be given as an input for the linear system to have the timetable's times.
/// The others follow from these, and from releases and earliest starts, along arcs without slack.
std::vector<bool> findInputs(const Timetable& timetable, const ArcTable& arcs) {
    const Problem& problem = *timetable.problem;
    std::vector<bool> isInput(problem.tasks.size());
    std::vector<bool> isExplained(problem.tasks.size());
    std::vector<int> pending;
    const auto explainFrom = [&](int origin) {
        isExplained[origin] = true;
        for (pending = {origin}; !pending.empty();) {
            const int task = pending.back();
            pending.pop_back();
            for (const Arc& arc : arcs.from(task)) {
                if (!isExplained[arc.to] &&
                    timetable.start(task) + weightIn(timetable, arc) == timetable.start(arc.to)) {
                    isExplained[arc.to] = true;
                    pending.push_back(arc.to);
                }
            }
        }
    };
    for (const int task : timetable.solution.events)
        if (timetable.start(task) == problem.tasks[task].earliest)
            explainFrom(task);
    // Where two starts hold each other, the one at the beginning of a shift is the cause.
    for (const bool onlyOpenings : {true, false}) {
        for (const int task : timetable.solution.events) {
            const Time before = timetable.start(task) - 1;
            if (!isExplained[task] &&
                (!onlyOpenings ||
                 startFrom(problem, timetable.solution.decisions.modes[task], before) > before)) {
                isInput[task] = true;
                explainFrom(task);
            }
        }
    }
    return isInput;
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
            addEdge({stateOf(arc.from), stateOf(arc.to), units(weightIn(*timetable_, arc)),
                     cycle - problem().instanceOf(arc.from).cycle},
                    influenceOf(problem(), arc));
    if (problem().traits.calendars || problem().traits.initialFamilies)
        isInput_ = findInputs(*timetable_, ArcTable(problem(), timetable_->solution.decisions));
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
        if (problem().processors[processor].capacity > 1)
            continue;
        const std::vector<int>& order = timetable_->solution.decisions.orders[processor];
        const std::vector<int> rows = positionsInCycle(problem(), order, cycle_);
        const std::vector<int> columns = positionsInCycle(problem(), order, std::int64_t{cycle_} - delay);
        if (ordered.size() + reversed.size() + rows.size() * columns.size() > mostPairs)
            throw InputError(fmt::format("P, Q and H would have more than {} entries", mostPairs));
        for (const int row : rows) {
            for (const int column : columns) {
                if (row == column)
                    continue;
                const Arc arc = separationOf(*timetable_, processor, order[column], order[row],
                                             std::abs(row - column) == 1);
                (column < row ? ordered : reversed)
                    .push_back({stateOf(order[row]), stateOf(arc.from), units(weightIn(*timetable_, arc))});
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
            const bool isInput = startsAsWindowEnds(task) || (!isInput_.empty() && isInput_[task]);
            const Time bound = isInput ? timetable_->start(task) : problem().tasks[task].earliest;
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
