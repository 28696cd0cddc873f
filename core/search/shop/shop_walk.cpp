#include "core/search/shop/shop_walk.hpp"

#include "core/model/objective.hpp"
#include "core/model/timing.hpp"
#include "core/search/route_cursor.hpp"
#include "core/search/shop/shop_rules.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace switchyard {

void ShopWalk::load(const Sequence& sequence) {
    editor_.load(sequence);
    editor_.tidy();
    findCriticalTasks(false);
}

Sequence ShopWalk::sequence() const {
    Sequence result;
    graph_.save(result);
    return result;
}

void ShopWalk::keep() {
    constexpr std::size_t movesPerTaskBetweenTidying = 4;
    constexpr std::size_t tasksStalePerMove = 16;
    editor_.keep();
    if (++keptMoves_ % (movesPerTaskBetweenTidying * problem_.tasks.size()) == 0)
        editor_.tidy();
    // A large forest changes little with each move, so it is looked for less often.
    staleness_ += tasksStalePerMove;
    if (staleness_ >= critical_.size() + problem_.instances.size())
        findCriticalTasks(false);
}

bool ShopWalk::waitsForProcessor(int task) const {
    return graph_.end(graph_.before(Chain::Order, task)) == graph_.start(task);
}

void ShopWalk::findCriticalTasks(bool ofEveryInstance) {
    staleness_ = 0;
    isCritical_.assign(problem_.tasks.size(), false);
    critical_.clear();
    const auto follow = [&](int task) {
        while (!isCritical_[task] && !problem_.tasks[task].started) {
            isCritical_[task] = true;
            const bool waits = waitsForProcessor(task);
            if (waits || problem_.tasks[task].modes.size() > 1 || hasRouteChoice(task))
                critical_.push_back(task);
            const int cause = graph_.before(waits ? Chain::Order : Chain::Route, task);
            if (graph_.end(cause) == graph_.start(task))
                task = cause;
        }
    };
    if (ofEveryInstance) {
        costly_.resize(problem_.instances.size());
        std::iota(costly_.begin(), costly_.end(), 0);
    } else {
        listCostlyInstances(problem_, editor_.completions(), costly_);
    }
    for (const int instance : costly_)
        follow(graph_.last(Chain::Route, instance));
    if (problem_.traits.startCosts)
        for (int task = 0; task < problem_.taskCount(); ++task)
            if (graph_.mode(task) != none && startCost(problem_, task, graph_.start(task)) > 0)
                follow(task);
}

Move ShopWalk::reorderingMove(int task, Random& random) const {
    constexpr double oddsOfLongShift = 0.3;
    constexpr double oddsOfStopping = 0.6; // At each task that a long shift passes.
    constexpr double oddsOfRouteShifts = 0.3;
    constexpr double oddsOfEachRouteShift = 0.6;
    Move move{.kind = Move::Kind::Swap, .task = task, .other = graph_.before(Chain::Order, task)};
    if (random.chance(oddsOfLongShift)) {
        if (random.chance(0.5)) {
            while (graph_.before(Chain::Order, move.other) != graph_.nil()) {
                move.other = graph_.before(Chain::Order, move.other);
                if (random.chance(oddsOfStopping))
                    break;
            }
            return move;
        }
        move.kind = Move::Kind::Postpone;
        while (graph_.after(Chain::Order, move.task) != graph_.nil()) {
            move.task = graph_.after(Chain::Order, move.task);
            if (random.chance(oddsOfStopping))
                break;
        }
    } else if (problem_.traits.routeChoice && random.chance(oddsOfRouteShifts)) {
        move.delaysOther = hasRouteChoice(move.other) && random.chance(oddsOfEachRouteShift);
        move.advancesTask = hasRouteChoice(task) && random.chance(oddsOfEachRouteShift);
    }
    return move;
}

Move ShopWalk::randomMove(Random& random) {
    constexpr double oddsOfAnyTask = 0.05;
    constexpr double oddsOfModeChange = 0.4;
    constexpr double oddsOfRouteChange = 0.2;
    constexpr int mostAttempts = 8;
    for (int attempt = 0; attempt < mostAttempts; ++attempt) {
        // A task off the forest may have to make way before a critical one can move.
        const bool isAnywhere = critical_.empty() || random.chance(oddsOfAnyTask);
        const int task = isAnywhere ? random.below(problem_.tasks.size()) : random.pick(critical_);
        if (graph_.mode(task) == none || problem_.tasks[task].started)
            continue;
        const IndexRange modes = problem_.tasks[task].modes;
        if (modes.size() > 1 && random.chance(oddsOfModeChange)) {
            const int mode =
                modes.first +
                (graph_.mode(task) - modes.first + 1 + random.below(modes.size() - 1)) % modes.size();
            return {.kind = Move::Kind::ChangeMode, .task = task, .other = mode, .seed = random.next()};
        }
        if (problem_.traits.routeChoice && random.chance(oddsOfRouteChange) && hasRouteChoice(task))
            return {.kind = Move::Kind::ChangeRoute, .task = task, .seed = random.next()};
        if (waitsForProcessor(task) || (isAnywhere && graph_.before(Chain::Order, task) != graph_.nil()))
            return reorderingMove(task, random);
    }
    return {};
}

void ShopWalk::listCriticalMoves(std::vector<Move>& moves, Random& random) {
    findCriticalTasks(true);
    moves.clear();
    for (const int task : critical_) {
        for (const int mode : problem_.tasks[task].modes)
            if (mode != graph_.mode(task))
                moves.push_back(
                    {.kind = Move::Kind::ChangeMode, .task = task, .other = mode, .seed = random.next()});
        if (!waitsForProcessor(task))
            continue;
        const int other = graph_.before(Chain::Order, task);
        for (const bool delaysOther : {false, true})
            for (const bool advancesTask : {false, true})
                if ((!delaysOther || hasRouteChoice(other)) && (!advancesTask || hasRouteChoice(task)))
                    moves.push_back({Move::Kind::Swap, task, other, delaysOther, advancesTask});
    }
}

bool ShopWalk::reorder(const Move& move) {
    const int processor = graph_.processor(move.task);
    const bool postpones = move.kind == Move::Kind::Postpone;
    if (problem_.traits.hasOrderRules())
        for (int passed = move.other; passed != move.task; passed = graph_.after(Chain::Order, passed))
            if (postpones ? problem_.mustPrecede(processor, move.other, graph_.after(Chain::Order, passed))
                          : problem_.mustPrecede(processor, passed, move.task))
                return false;
    if (postpones) {
        editor_.unlink(Chain::Order, move.other);
        return editor_.link(Chain::Order, move.other, move.task);
    }

    const int otherInstance = problem_.tasks[move.other].instance;
    const int taskInstance = problem_.tasks[move.task].instance;
    const int afterOther = graph_.after(Chain::Route, move.other);
    const int beforeTask = graph_.before(Chain::Route, move.task);
    if ((move.delaysOther && afterOther == graph_.nil()) ||
        (move.advancesTask && beforeTask == graph_.nil()) || otherInstance == taskInstance)
        return false;
    editor_.unlink(Chain::Order, move.task);
    if (move.delaysOther)
        editor_.unlink(Chain::Route, move.other);
    if (move.advancesTask)
        editor_.unlink(Chain::Route, move.task);
    return editor_.link(Chain::Order, move.task, graph_.before(Chain::Order, move.other)) &&
           (!move.delaysOther ||
            (editor_.link(Chain::Route, move.other, afterOther) && isRouteAllowed(graph_, otherInstance))) &&
           (!move.advancesTask ||
            (editor_.link(Chain::Route, move.task, graph_.before(Chain::Route, beforeTask)) &&
             isRouteAllowed(graph_, taskInstance)));
}

/// Puts a task into its processor's order about where it is ready. Returns an estimate of its end.
std::optional<Time> ShopWalk::placeByTime(int task, Time ready, Random& random) {
    ready = std::max(ready, graph_.release(task));
    const int processor = graph_.processor(task);
    if (processor == none)
        return endInShop(graph_.release(task), ready, -never, graph_.duration(task));
    int previous = graph_.nil();
    int next = graph_.first(Chain::Order, processor);
    const auto step = [&] { next = graph_.after(Chain::Order, previous = next); };
    while (next != graph_.nil() && graph_.end(next) <= ready)
        step();
    constexpr double oddsOfSparingRunning = 0.7;
    constexpr double oddsOfSparingLater = 0.3;
    while (next != graph_.nil() &&
           random.chance(graph_.start(next) < ready ? oddsOfSparingRunning : oddsOfSparingLater))
        step();
    constexpr int mostPlaces = 4;
    for (int tried = 0; tried < mostPlaces; ++tried) {
        if (rulesAllowPlace(graph_, processor, task, previous) && editor_.link(Chain::Order, task, previous))
            return endInShop(graph_.release(task), ready, graph_.end(previous), graph_.duration(task));
        if (next == graph_.nil())
            break;
        step();
    }
    return std::nullopt;
}

bool ShopWalk::changeMode(const Move& move) {
    Random random(move.seed);
    if (graph_.processor(move.task) != none)
        editor_.unlink(Chain::Order, move.task);
    editor_.setMode(move.task, move.other);
    return placeByTime(move.task, graph_.end(graph_.before(Chain::Route, move.task)), random).has_value();
}

bool ShopWalk::changeRoute(const Move& move) {
    Random random(move.seed);
    const int instance = problem_.tasks[move.task].instance;
    route_.clear();
    for (int task = graph_.first(Chain::Route, instance); task != graph_.nil();
         task = graph_.after(Chain::Route, task))
        route_.push_back(task);
    std::size_t keep = std::ranges::find(route_, move.task) - route_.begin() + random.below(2);
    while (keep > 0 && !problem_.tasks[route_[keep - 1]].started && random.chance(0.5))
        --keep;
    const std::vector<int> route = varyRoute(problem_, instance, route_, keep, random);
    if (route == route_)
        return false;

    // Only the stretch in which the two routes differ is taken apart.
    std::span<const int> former = route_;
    std::span<const int> fresh = route;
    int previous = graph_.nil();
    for (; !former.empty() && !fresh.empty() && former.front() == fresh.front(); fresh = fresh.subspan(1)) {
        previous = former.front();
        former = former.subspan(1);
    }
    for (; !former.empty() && !fresh.empty() && former.back() == fresh.back();
         fresh = fresh.first(fresh.size() - 1))
        former = former.first(former.size() - 1);
    for (const int task : former) {
        editor_.unlink(Chain::Route, task);
        if (graph_.processor(task) != none)
            editor_.unlink(Chain::Order, task);
        if (std::ranges::count(fresh, task) == 0)
            editor_.setMode(task, none);
    }
    std::optional<Time> ready = graph_.end(previous);
    for (const int task : fresh) {
        const IndexRange modes = problem_.tasks[task].modes;
        if (graph_.mode(task) == none)
            editor_.setMode(task, modes.first + random.below(modes.size()));
        editor_.link(Chain::Route, task, std::exchange(previous, task));
        if (ready = placeByTime(task, *ready, random); !ready)
            return false;
    }
    return true;
}

bool ShopWalk::apply(const Move& move, Cost ceiling) {
    const bool isDone = move.kind == Move::Kind::ChangeMode    ? changeMode(move)
                        : move.kind == Move::Kind::ChangeRoute ? changeRoute(move)
                                                               : reorder(move);
    if (isDone && editor_.evaluate(ceiling))
        return true;
    editor_.undo();
    return false;
}

} // namespace switchyard
