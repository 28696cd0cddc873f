#include "core/milp/formulation/time_windows.hpp"

#include "core/milp/formulation/cost_windows.hpp"
#include "core/milp/formulation/options.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

constexpr int mostWindowRounds = 12;

/// Listed routes or a graph of routes as one acyclic graph whose paths are the routes, in topological order.
struct RouteGraph {
    struct Node {
        int operation;
        std::vector<int> previous;
        std::vector<int> next;
    };
    std::vector<Node> nodes;

    explicit RouteGraph(const Problem::Routing& routing) {
        for (const std::vector<int>& route : routing.routes) {
            for (std::size_t i = 0; i < route.size(); ++i) {
                nodes.push_back({route[i]});
                if (i > 0)
                    connect(static_cast<int>(nodes.size()) - 2, static_cast<int>(nodes.size()) - 1);
            }
        }
        if (routing.kind != Problem::Routing::Kind::Graph)
            return;
        std::vector<int> nodeOf(routing.next.size(), none);
        for (const int operation : routing.topological) {
            nodeOf[operation] = static_cast<int>(nodes.size());
            nodes.push_back({operation});
        }
        for (const int operation : routing.topological)
            for (const int next : routing.next[operation])
                connect(nodeOf[operation], nodeOf[next]);
    }

    void connect(int from, int to) {
        nodes[from].next.push_back(to);
        nodes[to].previous.push_back(from);
    }
};

/// By operation, the least time at which some route can reach it, and the least at which one can end.
struct Sweep {
    std::vector<Time> reach;
    Time done = never;
};

/// When a task is reached, and when its route can go on. Both are `never` for one that is ruled out.
struct Passage {
    Time reach = never;
    Time end = never;
};

/// Walks the routes forwards, or backwards in mirrored time. `pass(task, ready)` gives a task's Passage.
template <class Pass>
Sweep sweep(const RouteGraph& graph, IndexRange tasks, bool backwards, Pass pass) {
    Sweep result{std::vector<Time>(tasks.size(), never)};
    std::vector<Time> ends(graph.nodes.size(), never);
    for (std::size_t step = 0; step < graph.nodes.size(); ++step) {
        const std::size_t index = backwards ? graph.nodes.size() - 1 - step : step;
        const RouteGraph::Node& node = graph.nodes[index];
        const std::vector<int>& before = backwards ? node.next : node.previous;
        Time ready = before.empty() ? -never : never;
        for (const int other : before)
            ready = std::min(ready, ends[other]);
        if (ready == never)
            continue;
        const Passage passage = pass(tasks.first + node.operation, ready);
        result.reach[node.operation] = std::min(result.reach[node.operation], passage.reach);
        ends[index] = passage.end;
        if ((backwards ? node.previous : node.next).empty())
            result.done = std::min(result.done, ends[index]);
    }
    return result;
}

class WindowNarrower {
public:
    explicit WindowNarrower(const Problem& problem) : problem_(problem), visits_(visitsOf(problem)) {
        for (const Problem::Routing& routing : problem.routings)
            graphs_.emplace_back(routing);
        for (const Problem::Task& task : problem.tasks) {
            windows.earliest.push_back(task.earliest);
            windows.latest.push_back(std::min(task.latest, problem.horizon));
        }
        windows.possible.assign(problem.tasks.size(), true);
        windows.tail.resize(problem.tasks.size());
        for (const Problem::Instance& instance : problem.instances) {
            windows.earliestDone.push_back(never);
            for (const int task : instance.tasks)
                windows.earliestDone.back() = std::min(windows.earliestDone.back(), windows.earliest[task]);
            windows.latestDone.push_back(std::min(instance.deadline, problem.horizon));
            const Sweep tails =
                sweep(graphs_[instance.routing], instance.tasks, true, [&](int task, Time work) {
                    work = std::max<Time>(0, work);
                    return Passage{work, work + problem.shortestDuration(task)};
                });
            for (const int task : instance.tasks)
                if (const Time tail = tails.reach[task - instance.tasks.first]; tail != never)
                    windows.tail[task] = tail;
        }
    }

    /// One round. Returns false once no schedule is left.
    bool narrow(Cost cutoff) {
        for (int instance = 0; instance < problem_.instanceCount(); ++instance)
            if (!alongRoutes(instance))
                return false;
        if (!dropEmpty())
            return false;
        limitByCost(problem_, cutoff, windows);
        alongLinks();
        for (int processor = 0; processor < problem_.processorCount(); ++processor)
            alongOrders(processor);
        return dropEmpty();
    }

    TimeWindows windows;

private:
    void raise(int task, Time start) {
        windows.earliest[task] = std::min(std::max(windows.earliest[task], start), never);
    }
    void lower(int task, Time start) {
        windows.latest[task] = std::max(std::min(windows.latest[task], start), -never);
    }

    /// Each at its earliest, in any mode.
    Passage earliestPassage(int task, Time ready) const {
        Passage passage;
        for (const int mode : problem_.tasks[task].modes) {
            const Time start = startFrom(problem_, mode, std::max(ready, windows.earliest[task]));
            passage = {std::min(passage.reach, start), std::min(passage.end, endOf(problem_, mode, start))};
        }
        return passage;
    }

    /// The last start in its window with which the task ends by `end` in some mode, or −never.
    Time latestStart(int task, Time end) const {
        Time latest = -never;
        for (const int mode : problem_.tasks[task].modes)
            if (const Time limit = std::min(windows.latest[task], startToEndBy(problem_, mode, end));
                limit >= windows.earliest[task])
                latest = std::max(latest, startBy(problem_, mode, limit));
        return latest;
    }

    bool alongRoutes(int index) {
        const Problem::Instance& instance = problem_.instances[index];
        if (problem_.routingOf(index).kind == Problem::Routing::Kind::AnyOrder)
            return inAnyOrder(index);
        const RouteGraph& graph = graphs_[instance.routing];
        const Sweep heads = sweep(graph, instance.tasks, false, [&](int task, Time ready) {
            return windows.possible[task] ? earliestPassage(task, ready) : Passage();
        });
        const Sweep limits = sweep(graph, instance.tasks, true, [&](int task, Time mirroredEnd) {
            if (!windows.possible[task])
                return Passage();
            const Time start = latestStart(task, std::min(-mirroredEnd, windows.latestDone[index]));
            return Passage{-start, -start};
        });
        for (const int task : instance.tasks) {
            raise(task, heads.reach[task - instance.tasks.first]);
            lower(task, -limits.reach[task - instance.tasks.first]);
        }
        windows.earliestDone[index] = heads.done;
        return heads.done <= windows.latestDone[index];
    }

    bool inAnyOrder(int index) {
        std::vector<std::pair<Time, Time>> work;
        for (const int task : problem_.instances[index].tasks) {
            raise(task, earliestPassage(task, -never).reach);
            lower(task, latestStart(task, windows.latestDone[index]));
            work.emplace_back(windows.earliest[task], problem_.shortestDuration(task));
        }
        std::ranges::sort(work);
        Time& done = windows.earliestDone[index] = -never;
        for (const auto& [release, duration] : work)
            done = std::max(done, release) + duration;
        return done <= windows.latestDone[index];
    }

    /// start(to) ≥ start(from) + distance, where both are performed.
    void push(int from, int to, Time distance) {
        if (problem_.tasks[from].mandatory)
            raise(to, windows.earliest[from] + distance);
        if (problem_.tasks[to].mandatory)
            lower(from, windows.latest[to] - distance);
    }

    void alongLinks() {
        for (const Problem::Link& link : problem_.links)
            push(link.from, link.to, link.lag + (link.fromEnd ? problem_.shortestDuration(link.from) : 0));
    }

    void alongOrders(int processor) {
        for (const Visit& a : visits_[processor]) {
            if (!a.inEveryMode || !windows.possible[a.task])
                continue;
            raise(a.task, afterInitialFamily(problem_, processor, a.task, false));
            for (const Visit& b : visits_[processor])
                if (b.inEveryMode && problem_.tasks[a.task].instance != problem_.tasks[b.task].instance &&
                    !windows.allowOrder(problem_, processor, b, a))
                    push(a.task, b.task, distanceBetween(problem_, processor, a, b));
        }
    }

    bool dropEmpty() {
        for (int task = 0; task < problem_.taskCount(); ++task) {
            if (windows.earliest[task] <= windows.latest[task])
                continue;
            if (problem_.tasks[task].mandatory)
                return false;
            windows.possible[task] = false;
        }
        return true;
    }

    const Problem& problem_;
    std::vector<std::vector<Visit>> visits_;
    std::vector<RouteGraph> graphs_;
};

/// Gives every task and instance a window that is not empty, so that its column can exist.
TimeWindows wellFormed(const Problem& problem, TimeWindows windows) {
    for (int task = 0; task < problem.taskCount(); ++task) {
        if (!windows.possible[task])
            windows.earliest[task] = windows.latest[task] =
                windows.earliestDone[problem.tasks[task].instance];
        windows.latest[task] = std::max(windows.latest[task], windows.earliest[task]);
    }
    for (int i = 0; i < problem.instanceCount(); ++i) {
        windows.feasible = windows.feasible && windows.earliestDone[i] <= windows.latestDone[i];
        windows.latestDone[i] = std::max(windows.latestDone[i], windows.earliestDone[i]);
    }
    return windows;
}

} // namespace

Time TimeWindows::begin() const {
    return earliest.empty() ? 0 : std::ranges::min(earliest);
}

Time TimeWindows::span() const {
    return earliest.empty() ? 0 : std::ranges::max(latestDone) - begin();
}

TimeWindows computeWindows(const Problem& problem, Cost cutoff, const std::function<bool()>& shouldStop) {
    WindowNarrower narrower(problem);
    TimeWindows widest = narrower.windows;
    for (int round = 0; round < mostWindowRounds; ++round) {
        if (shouldStop && shouldStop())
            throw Interrupted();
        const TimeWindows before = narrower.windows;
        if (!narrower.narrow(cutoff)) {
            widest.feasible = false;
            return wellFormed(problem, std::move(widest));
        }
        const TimeWindows& now = narrower.windows;
        if (before.earliest == now.earliest && before.latest == now.latest &&
            before.latestDone == now.latestDone)
            break;
    }
    return wellFormed(problem, std::move(narrower.windows));
}

} // namespace switchyard::milp
