#include "core/search/suited_search.hpp"

#include "core/search/beam/floor_beam.hpp"
#include "core/search/beam/rigid_beam.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/construct/dispatcher.hpp"
#include "core/search/construct/tuned_rule.hpp"
#include "core/search/learning/window_search.hpp"
#include "core/search/line/flow_search.hpp"
#include "core/search/line/queue_plan.hpp"
#include "core/search/line/queue_search.hpp"
#include "core/search/list/list_annealing.hpp"
#include "core/search/list/list_evolution.hpp"
#include "core/search/list/sweep.hpp"
#include "core/search/list/sweep_annealing.hpp"
#include "core/search/race.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/shop/makespan_search.hpp"
#include "core/search/shop/network_search.hpp"
#include "core/search/shop/shop_evolution.hpp"
#include "core/search/side_run.hpp"
#include "core/search/tuned_annealing.hpp"

namespace switchyard {
namespace {

/// Up to here the general walk is quick too, and it alone can reach every schedule.
constexpr int tasksOfSmallProblem = 40;
/// Beyond this a heat is over before its searches have got going.
constexpr int mostTasksInRace = 20'000;

/// Returns whether the order of the jobs is all there is to decide, so that the run is spent.
bool searchLines(const Run& run, const Interlude& interlude) {
    constexpr double shareOfOpening = 0.2;
    constexpr int mostTasksInLines = 200'000; // Their first schedule cannot be stopped.
    const Problem& problem = run.problem;
    const bool isSmall = problem.taskCount() <= tasksOfSmallProblem;
    if (problem.taskCount() > mostTasksInLines)
        return false;
    if (const auto queues = QueuePlan::suits(problem) ? Queues::of(problem) : std::nullopt) {
        searchQueues(isSmall ? shareOf(run, shareOfOpening) : run, *queues, interlude);
        return !isSmall;
    }
    const std::optional<FlowLine> line = FlowLine::of(problem);
    const bool isAll = line && line->isWhole() && !isSmall;
    if (line)
        searchFlowLine(isAll ? run : shareOf(run, shareOfOpening), *line, interlude);
    return isAll;
}

bool gainsFromTunedRule(const Problem& problem) {
    constexpr int fewestTasks = 300;
    const auto isDue = [](const Problem::Instance& it) { return it.due != never; };
    return problem.taskCount() >= fewestTasks && canDispatch(problem) && !problem.traits.makespanOnly &&
           std::ranges::any_of(problem.instances, isDue);
}

/// Limits that stall a local search make propagation strong.
bool gainsFromWindows(const Problem& problem) {
    constexpr std::int64_t mostPairs = 20'000;
    return (problem.traits.maxWaits || problem.traits.deadlines) && !problem.traits.routeChoice &&
           problem.taskCount() <= mostTasksInRace && learning::Model::pairCount(problem) <= mostPairs;
}

/// The most promising first.
std::vector<Search> listSearches(const Run& whole, const std::optional<TaskNetwork>& network,
                                 const std::optional<Sequence>& start) {
    const Problem& problem = whole.problem;
    std::vector<Search> searches;
    const auto add = [&](auto search) {
        searches.emplace_back([search, &network, &start](const Run& run, const Interlude& interlude) {
            search(run, *network, bestOrNearest(run, *start), interlude);
        });
    };
    const bool isPlain = problem.traits.isShop();
    if (auto shop = suitsRigidBeam(whole) ? RigidShop::of(problem) : std::nullopt) {
        searches.emplace_back([rigid = std::move(*shop)](const Run& run, const Interlude& interlude) {
            searchRigidBeams(run, rigid, interlude);
        });
    } else if (suitsFloorBeam(whole) && problem.taskCount() <= mostTasksInRace) {
        searches.emplace_back(searchFloorBeams);
    } else {
        const bool hasNetwork = network && start;
        if (hasNetwork && suitsNetworkSearch(problem))
            add(searchNetwork);
        if (hasNetwork && suitsEvolution(problem))
            add(evolveLists);
        if (hasNetwork)
            Sweep::suits(problem) ? add(annealSweeps) : add(annealLists);
        if (gainsFromWindows(problem))
            searches.emplace_back(learning::searchWindows);
    }
    if (searches.size() < 2 || problem.taskCount() <= tasksOfSmallProblem)
        searches.emplace_back([&start](const Run& run, const Interlude& interlude) {
            const auto best = bestOrNearest(run);
            annealTunedFrom(run, {}, best ? sequenceOf(*best) : start, interlude);
        });
    if (problem.taskCount() > mostTasksInRace)
        searches = {isPlain ? searches.back() : searches.front()};
    return searches;
}

} // namespace

void searchByShape(const Run& run, const Interlude& interlude) {
    constexpr double shareOfRules = 0.08;
    const Problem& problem = run.problem;
    if (searchLines(run, interlude))
        return;
    const std::optional<Sequence> start = goodStart(run);
    if (run.shouldStop())
        return;
    if (suitsBlockSearch(problem))
        return searchMakespan(run, {}, interlude);
    if (start && problem.taskCount() > tasksOfSmallProblem && !Aim::of(problem) && suitsShopEvolution(run))
        return evolveShop(run, *start, interlude);
    if (gainsFromTunedRule(problem))
        tuneRule(shareOf(run, run.iterations ? shareOfRules / problem.taskCount() : shareOfRules));
    const std::optional<TaskNetwork> network = TaskNetwork::of(problem);
    race(run, listSearches(run, network, start), interlude);
}

} // namespace switchyard
