#include "core/model/event_graph.hpp"

#include "core/model/timing.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace switchyard {
namespace {

/// What the arcs of all processors have in common.
struct ArcMaker {
    const Problem& problem;
    const std::vector<int>& modes;
    std::vector<Arc>& arcs;
    std::vector<int> freedBy; ///< By task, the one whose start ends its blocking.

    ArcMaker(const Problem& given, const Decisions& decisions, std::vector<Arc>& result)
        : problem(given), modes(decisions.modes), arcs(result) {
        if (!problem.traits.blocking)
            return;
        freedBy.assign(problem.tasks.size(), none);
        for (const std::vector<int>& route : decisions.routes)
            for (std::size_t i = 1; i < route.size(); ++i)
                if (problem.tasks[route[i - 1]].blocking)
                    freedBy[route[i - 1]] = route[i];
    }

    Time duration(int task) const { return problem.modes[modes[task]].duration; }
    bool areOfTwoInstances(int a, int b) const {
        return problem.tasks[a].instance != problem.tasks[b].instance;
    }

    /// An instance waits for another to leave and clear the processor, but for itself only to end.
    void addOrderArc(int processor, int task, int follower, Time setup) const {
        const bool isOther = areOfTwoInstances(task, follower);
        const Time gap = (isOther ? problem.findUse(modes[task], processor)->clear : 0) + setup;
        if (isOther && !freedBy.empty() && freedBy[task] != none)
            arcs.push_back({freedBy[task], follower, gap, Arc::Kind::Blocking, processor, setup});
        else
            arcs.push_back({task, follower, duration(task) + gap, Arc::Kind::Order, processor, setup});
    }
};

/// The arcs of a processor with one unit. Setups may bind any two of its tasks and need not obey the triangle
/// inequality. So each task gets arcs to its followers until the tasks in between surely last as long as its
/// longest setup.
class OrderArcs {
public:
    OrderArcs(const ArcMaker& maker, int processor)
        : maker_(maker), problem_(maker.problem), processor_(processor) {}

    void add(std::span<const int> order) const {
        std::size_t runEnd = 0; // The first later task of another instance.
        for (std::size_t i = 0; i < order.size(); ++i) {
            while (runEnd < order.size() && !maker_.areOfTwoInstances(order[runEnd], order[i]))
                ++runEnd;
            addArcs(order[i], order.subspan(i + 1, runEnd - i - 1), true);
            addArcs(order[i], order.subspan(runEnd), runEnd == i + 1);
        }
    }

private:
    /// Adds an arc to the first follower, and to each whose setup from `task` is not yet covered.
    void addArcs(int task, std::span<const int> followers, bool isFirstNeighbour) const {
        const Problem::Processor& processor = problem_.processors[processor_];
        const Time longestSetup =
            problem_.tasks[task].family == none || processor.neighboursOnly ? 0 : processor.longestSetup;
        Time covered = 0;
        for (std::size_t i = 0; i < followers.size() && (i == 0 || covered < longestSetup); ++i) {
            const int follower = followers[i];
            const Time setup = setupBetween(problem_, processor_, task, follower, i == 0 && isFirstNeighbour);
            if (i > 0)
                covered += problem_.setup(processor_, followers[i - 1], follower);
            if (i == 0 || setup > covered) {
                maker_.addOrderArc(processor_, task, follower, setup);
                // Only an arc that counts from the same moment as the first one covers for later followers.
                if (maker_.areOfTwoInstances(task, follower) == maker_.areOfTwoInstances(task, followers[0]))
                    covered = setup;
            }
            covered += maker_.duration(follower);
        }
    }

    const ArcMaker& maker_;
    const Problem& problem_;
    int processor_;
};

/// The arcs that pass the units of a processor from the tasks that give them back to those that take them.
class UnitArcs {
public:
    UnitArcs(const ArcMaker& maker, const Decisions& decisions, int processor)
        : maker_(maker), problem_(maker.problem), modes_(decisions.modes), processor_(processor),
          takers_(decisions.orders[processor]),
          givers_(decisions.returns.empty() ? takers_ : decisions.returns[processor]) {}

    void add() const { problem_.processors[processor_].keepsTurns ? addInTurns() : addFirstInFirstOut(); }

private:
    int units(int task) const { return problem_.findUse(modes_[task], processor_)->units; }

    /// The k-th unit that is taken is the (k − capacity)-th that was given back.
    void addFirstInFirstOut() const {
        int atHand = problem_.processors[processor_].capacity;
        int giver = none;
        auto next = givers_.begin();
        for (const int task : takers_)
            for (int missing = units(task); missing > 0;) {
                if (atHand == 0)
                    atHand = units(giver = *next++);
                if (giver != none)
                    maker_.addOrderArc(processor_, giver, task, 0);
                const int passed = std::min(missing, atHand);
                missing -= passed;
                atHand -= passed;
            }
    }

    /// Each task starts in its turn, once enough holders of other instances are gone.
    void addInTurns() const {
        std::unordered_map<int, int> ranks;
        for (int rank = 0; const int task : givers_)
            ranks[task] = rank++;
        std::set<int> holders;
        for (int previous = none; const int task : takers_) {
            if (previous != none)
                maker_.arcs.push_back({previous, task, 0, Arc::Kind::Turn, processor_});
            const auto isOther = [&](int rank) { return maker_.areOfTwoInstances(givers_[rank], task); };
            std::int64_t missing = units(task) - problem_.processors[processor_].capacity;
            for (const int rank : holders)
                missing += isOther(rank) ? units(givers_[rank]) : 0;
            for (auto rank = holders.begin(); missing > 0; rank = holders.erase(rank)) {
                rank = std::find_if(rank, holders.end(), isOther);
                maker_.addOrderArc(processor_, givers_[*rank], task, 0);
                missing -= units(givers_[*rank]);
            }
            holders.insert(ranks[previous = task]);
        }
    }

    const ArcMaker& maker_;
    const Problem& problem_;
    const std::vector<int>& modes_;
    int processor_;
    const std::vector<int>& takers_;
    const std::vector<int>& givers_;
};

} // namespace

void collectArcs(const Problem& problem, const Decisions& decisions, std::vector<Arc>& arcs) {
    const ArcMaker maker(problem, decisions, arcs);
    for (const std::vector<int>& route : decisions.routes)
        for (std::size_t i = 1; i < route.size(); ++i) {
            const int task = route[i - 1];
            arcs.push_back({task, route[i], maker.duration(task), Arc::Kind::Route, none});
            if (const Time wait = problem.tasks[task].maxWait; wait != never)
                arcs.push_back({route[i], task, -maker.duration(task) - wait, Arc::Kind::Wait, none});
        }
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        if (problem.processors[processor].capacity > 1)
            UnitArcs(maker, decisions, processor).add();
        else
            OrderArcs(maker, processor).add(decisions.orders[processor]);
    }
    for (int i = 0; i < std::ssize(problem.links); ++i) {
        const Problem::Link& link = problem.links[i];
        if (decisions.modes[link.from] != none && decisions.modes[link.to] != none)
            arcs.push_back(
                {link.from, link.to, afterLink(link, 0, maker.duration(link.from)), Arc::Kind::Link, i});
    }
}

bool countsFromEnd(const Problem& problem, const Arc& arc) {
    return arc.kind == Arc::Kind::Route || arc.kind == Arc::Kind::Order ||
           (arc.kind == Arc::Kind::Link && problem.links[arc.subject].fromEnd);
}

Time arrivalBy(const Problem& problem, std::span<const int> modes, const Arc& arc, Time start) {
    if (!problem.traits.calendars)
        return start + arc.weight;
    if (arc.kind == Arc::Kind::Wait)
        return startForWait(problem, arc.to, modes[arc.to], start);
    if (const int mode = modes[arc.from]; countsFromEnd(problem, arc))
        start = endOf(problem, mode, start) - problem.modes[mode].duration;
    return afterSetup(problem, arc.subject, start + arc.weight - arc.setup, arc.setup);
}

std::vector<Time> startFloors(const Problem& problem, const Decisions& decisions) {
    std::vector<Time> floors;
    floors.reserve(problem.tasks.size());
    for (const Problem::Task& task : problem.tasks)
        floors.push_back(task.earliest);
    for (int processor = 0; processor < problem.processorCount() && problem.traits.initialFamilies;
         ++processor)
        for (const std::vector<int>& order = decisions.orders[processor]; const int task : order)
            floors[task] =
                std::max(floors[task], afterInitialFamily(problem, processor, task, task == order.front()));
    return floors;
}

} // namespace switchyard
