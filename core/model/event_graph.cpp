#include "core/model/event_graph.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// Setups bind any two tasks on a processor and need not obey the triangle inequality. So each task gets arcs
/// to its followers until the tasks in between surely last as long as its longest setup.
class OrderArcs {
public:
    OrderArcs(const Problem& problem, const Decisions& decisions, std::vector<Arc>& arcs)
        : problem_(problem), modes_(decisions.modes), arcs_(arcs) {
        if (!problem.traits.blocking)
            return;
        freedBy_.assign(problem.tasks.size(), none);
        for (const std::vector<int>& route : decisions.routes)
            for (std::size_t i = 1; i < route.size(); ++i)
                if (problem.tasks[route[i - 1]].blocking)
                    freedBy_[route[i - 1]] = route[i];
    }

    void add(int processor, std::span<const int> order) {
        std::size_t runEnd = 0; // The first later task of another instance.
        for (std::size_t i = 0; i < order.size(); ++i) {
            while (runEnd < order.size() && instance(order[runEnd]) == instance(order[i]))
                ++runEnd;
            addToOwn(processor, order[i], order.subspan(i + 1, runEnd - i - 1));
            addToOthers(processor, order[i], order.subspan(runEnd));
        }
    }

private:
    int instance(int task) const { return problem_.tasks[task].instance; }
    Time duration(int task) const { return problem_.modes[modes_[task]].duration; }

    /// Calls `emit` for the first follower and for each whose setup from `task` is not yet covered. `emit`
    /// returns whether its arc counts from the same moment as the first one.
    template <class Emit>
    void forEachBound(int processor, int task, std::span<const int> followers, Emit emit) const {
        const Time longestSetup =
            problem_.tasks[task].family == none ? 0 : problem_.processors[processor].longestSetup;
        Time covered = 0;
        for (std::size_t i = 0; i < followers.size() && (i == 0 || covered < longestSetup); ++i) {
            const Time setup = problem_.setup(processor, task, followers[i]);
            if (i > 0)
                covered += problem_.setup(processor, followers[i - 1], followers[i]);
            if ((i == 0 || setup > covered) && emit(followers[i], setup))
                covered = setup;
            covered += duration(followers[i]);
        }
    }

    void addToOwn(int processor, int task, std::span<const int> followers) {
        forEachBound(processor, task, followers, [&](int follower, Time setup) {
            arcs_.push_back({task, follower, duration(task) + setup, Arc::Kind::Order, processor});
            return true;
        });
    }

    void addToOthers(int processor, int task, std::span<const int> followers) {
        const Time clear = problem_.findUse(modes_[task], processor)->clear;
        const int freedBy = freedBy_.empty() ? none : freedBy_[task];
        forEachBound(processor, task, followers, [&](int follower, Time setup) {
            const bool isOther = instance(follower) != instance(task);
            if (isOther && freedBy != none)
                arcs_.push_back({freedBy, follower, clear + setup, Arc::Kind::Blocking, processor});
            else
                arcs_.push_back({task, follower, duration(task) + (isOther ? clear : 0) + setup,
                                 Arc::Kind::Order, processor});
            return isOther;
        });
    }

    const Problem& problem_;
    const std::vector<int>& modes_;
    std::vector<Arc>& arcs_;
    std::vector<int> freedBy_;
};

} // namespace

void collectArcs(const Problem& problem, const Decisions& decisions, std::vector<Arc>& arcs) {
    const auto duration = [&](int task) { return problem.modes[decisions.modes[task]].duration; };
    for (const std::vector<int>& route : decisions.routes)
        for (std::size_t i = 1; i < route.size(); ++i)
            arcs.push_back({route[i - 1], route[i], duration(route[i - 1]), Arc::Kind::Route, none});
    OrderArcs orderArcs(problem, decisions, arcs);
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        orderArcs.add(processor, decisions.orders[processor]);
    for (int i = 0; i < std::ssize(problem.links); ++i) {
        const Problem::Link& link = problem.links[i];
        if (decisions.modes[link.from] != none && decisions.modes[link.to] != none)
            arcs.push_back({link.from, link.to, link.lag + (link.fromEnd ? duration(link.from) : 0),
                            Arc::Kind::Link, i});
    }
}

} // namespace switchyard
