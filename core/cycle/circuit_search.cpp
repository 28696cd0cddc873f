#include "core/cycle/circuit_search.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::cycle {
namespace {

constexpr std::int64_t firstMovesForEachTask = 40;

bool isOnProcessor(const CycleArc& arc) {
    return arc.kind == CycleArc::Kind::Order || arc.kind == CycleArc::Kind::Turn;
}

bool shareProcessor(const Problem& once, int mode, int other) {
    return std::ranges::any_of(once.usesOf(mode),
                               [&](const Problem::Use& use) { return once.findUse(other, use.processor); });
}

} // namespace

CircuitSearch::CircuitSearch(const CycleProblem& problem, Board& board, std::uint64_t seed)
    : problem_(problem), board_(board), random_(seed), graph_(problem, board.bound()),
      hasChoiceOfLoad_(problem.once.traits.setups || problem.once.traits.modeChoice ||
                       problem.once.traits.routeChoice),
      coolingMoves_(firstMovesForEachTask * problem.taskCount()) {
    for (int task = 0; task < problem.taskCount(); ++task)
        meanDuration_ +=
            static_cast<double>(problem.fine(problem.once.shortestDuration(task))) / problem.taskCount();
}

bool CircuitSearch::advance(const Run& run, std::int64_t work) {
    if (!board_.best())
        return false;
    bool hasImproved = false;
    // Far behind another search, it would only cover the same ground.
    if (board_.ceiling() + static_cast<Time>(meanDuration_) < known_)
        movesLeft_ = 0;
    for (; work > 0 && !run.shouldStop(); work -= 2 + std::ssize(graph_.arcs()) / 4) {
        if (movesLeft_-- == 0)
            beginCooling();
        hasImproved |= tryMove();
        temperature_ *= cooling_;
    }
    return hasImproved;
}

void CircuitSearch::beginCooling() {
    // As shares of the mean duration. Whether orders or setups decide shows only in what a cooling finds.
    constexpr std::array heats{0.35, 0.1, 0.02};
    constexpr double fall = 4;
    if (known_ == began_) {
        heat_ = (heat_ + 1) % static_cast<int>(heats.size());
        coolingMoves_ *= heat_ == 0 ? 2 : 1;
    }
    current_ = *board_.best();
    began_ = known_ = current_.period;
    load_ = graph_.collect(current_) ? graph_.meanLoad(current_) : 0;
    movesLeft_ = coolingMoves_;
    temperature_ = heats[heat_] * meanDuration_;
    cooling_ = std::pow(fall, -1 / static_cast<double>(movesLeft_));
}

bool CircuitSearch::tryMove() {
    constexpr double weightOfLoad = 2;
    constexpr double oddsOfEasing = 0.5;
    trial_ = current_;
    const bool eases = hasChoiceOfLoad_ && random_.chance(oddsOfEasing);
    if (current_.circuit.empty() || !(eases ? moveAnywhere() : move()) || !graph_.collect(trial_))
        return false;
    const double load = hasChoiceOfLoad_ ? graph_.meanLoad(trial_) : load_;
    const auto allowance =
        static_cast<Time>(weightOfLoad * (load_ - load) - temperature_ * std::log1p(-random_.unit()));
    if ((eases && allowance < 0) || !graph_.settleCollected(trial_, current_.period + allowance))
        return false;
    std::swap(current_, trial_);
    load_ = load;
    known_ = std::min(known_, current_.period);
    return board_.offer(current_);
}

/// Off the circuit, a move cannot shorten the period, but it can make room for one that does.
bool CircuitSearch::moveAnywhere() {
    const int task = random_.pick(random_.pick(current_.routes));
    if ((random_.chance(0.5) && changeMode(task)) || (random_.chance(0.2) && changeRoute(task)))
        return true;
    if (!problem_.once.traits.setups)
        return false;
    std::vector<int> rivals;
    for (int other = 0; other < problem_.taskCount(); ++other)
        if (other != task && current_.modes[other] != none &&
            shareProcessor(problem_.once, current_.modes[task], current_.modes[other]))
            rivals.push_back(other);
    if (rivals.empty())
        return false;
    const int rival = random_.pick(rivals);
    put(task, rival, current_.firstAfter(task, rival) - random_.below(2), false);
    return true;
}

bool CircuitSearch::move() {
    constexpr int mostDraws = 8;
    constexpr double oddsOfMode = 0.3;
    constexpr double oddsOfRoute = 0.1;
    constexpr double oddsOfShift = 0.02;
    const std::vector<CycleArc>& circuit = current_.circuit;
    for (int draws = 0; draws < mostDraws; ++draws) {
        const int position = random_.below(circuit.size());
        const CycleArc& arc = circuit[position];
        const int task = arc.leader != none && random_.chance(0.5) ? arc.leader : arc.to;
        if (task == problem_.origin())
            continue;
        if ((random_.chance(oddsOfMode) && changeMode(task)) ||
            (random_.chance(oddsOfRoute) && changeRoute(task)))
            return true;
        if (random_.chance(oddsOfShift)) {
            const double periods = random_.chance(0.5) ? 1 : random_.unit();
            shiftJob(problem_.jobOf(task), static_cast<Time>(periods * static_cast<double>(current_.period)) *
                                               (random_.chance(0.5) ? 1 : -1));
            return true;
        }
        if (!isOnProcessor(arc) || arc.leader == arc.to)
            continue;
        if (isRigid(problem_) && random_.chance(0.5))
            overtakeEverywhere(arc);
        else
            reorder(position);
        return true;
    }
    return false;
}

/// Within a block of the circuit on one processor, the order matters only for setups. So a task mostly goes
/// to one of its ends, or the task at an end goes inside.
void CircuitSearch::reorder(int position) {
    constexpr double oddsOfBlockEnd = 0.3;
    constexpr double oddsOfOutward = 0.9;
    const std::vector<CycleArc>& circuit = current_.circuit;
    const int size = static_cast<int>(circuit.size());
    const bool isForward = random_.chance(0.5);
    const CycleArc& chosen = circuit[position];
    const int reach = random_.chance(oddsOfBlockEnd) ? size
                      : random_.chance(0.5)          ? 1
                                                     : random_.between(1, size);
    const CycleArc* last = &chosen;
    int cycles = chosen.cycles;
    for (int step = 1; step < reach; ++step) {
        const CycleArc& arc = circuit[(position + (isForward ? step : size - step)) % size];
        if (!isOnProcessor(arc) || arc.subject != chosen.subject ||
            (isForward ? arc.to == chosen.leader : arc.leader == chosen.to))
            break;
        last = &arc;
        cycles += arc.cycles;
    }
    const int first = isForward ? chosen.leader : last->leader;
    const int second = isForward ? last->to : chosen.to;
    if (isForward == random_.chance(oddsOfOutward))
        put(first, second, cycles, false);
    else
        put(second, first, -cycles, true);
}

/// Next to the other task of that many cycles later. The rest of its route gives way, so that what it passes
/// on the way does not close a circuit without a period in it.
void CircuitSearch::put(int task, int beside, int cycles, bool isBefore) {
    trial_.starts[task] = current_.starts[beside] + cycles * current_.period;
    trial_.ranks[task] = current_.ranks[beside] + (isBefore ? -1 : 1);
    const std::vector<int>& route = trial_.routes[problem_.jobOf(task)];
    const std::ptrdiff_t step = isBefore ? -1 : 1;
    for (std::ptrdiff_t i = std::ranges::find(route, task) - route.begin() + step;
         i >= 0 && i < std::ssize(route) &&
         (trial_.starts[route[i]] - trial_.starts[route[i - step]]) * step <= 0;
         i += step)
        trial_.starts[route[i]] = trial_.starts[route[i - step]] + step;
}

void CircuitSearch::overtakeEverywhere(const CycleArc& arc) {
    const bool movesFollower = random_.chance(0.5);
    for (const int a : current_.routes[problem_.jobOf(arc.leader)])
        for (const int b : current_.routes[problem_.jobOf(arc.to)])
            if (a != b && shareProcessor(problem_.once, current_.modes[a], current_.modes[b]) &&
                trial_.firstAfter(a, b) <= arc.cycles)
                movesFollower ? put(b, a, -arc.cycles, true) : put(a, b, arc.cycles, false);
}

void CircuitSearch::shiftJob(int job, Time time) {
    for (const int task : trial_.routes[job])
        trial_.starts[task] += time;
}

bool CircuitSearch::changeMode(int task) {
    const IndexRange modes = problem_.once.tasks[task].modes;
    if (modes.size() == 1)
        return false;
    const int mode = modes.first + random_.below(modes.size() - 1);
    trial_.modes[task] = mode + (mode >= current_.modes[task] ? 1 : 0);
    return true;
}

/// Tasks that keep their place in the route keep their starts, and the others follow the one before.
bool CircuitSearch::changeRoute(int task) {
    const int job = problem_.jobOf(task);
    const Problem::Routing& routing = problem_.once.routingOf(job);
    if (routing.isFixed())
        return false;
    std::vector<int> route = otherRoute(task);
    if (!routing.allows(route))
        return false;
    for (int& it : route)
        it += problem_.once.instances[job].tasks.first;
    if (route == current_.routes[job])
        return false;
    for (const int it : current_.routes[job])
        trial_.modes[it] = none;
    Time ready = current_.starts[current_.routes[job].front()];
    for (std::size_t i = 0; i < route.size(); ++i) {
        const int it = route[i];
        const IndexRange modes = problem_.once.tasks[it].modes;
        const bool isKnown = current_.modes[it] != none;
        const bool isPulledForward = isKnown && i + 1 < route.size() &&
                                     current_.modes[route[i + 1]] != none &&
                                     current_.starts[route[i + 1]] < current_.starts[it];
        trial_.modes[it] = isKnown ? current_.modes[it] : modes.first + random_.below(modes.size());
        trial_.starts[it] = isKnown && !isPulledForward ? std::max(ready, current_.starts[it]) : ready;
        ready = trial_.starts[it] + problem_.duration(trial_.modes[it]);
    }
    trial_.routes[job] = std::move(route);
    return true;
}

/// As positions in the job. It may be the present route, or a forbidden one.
std::vector<int> CircuitSearch::otherRoute(int task) {
    const Problem& once = problem_.once;
    const Problem::Routing& routing = once.routingOf(problem_.jobOf(task));
    if (routing.kind == Problem::Routing::Kind::List)
        return random_.pick(routing.routes);
    std::vector<int> present;
    for (const int it : current_.routes[problem_.jobOf(task)])
        present.push_back(once.tasks[it].operation);
    const int operation = once.tasks[task].operation;
    const auto place = std::ranges::find(present, operation) - present.begin();
    if (routing.kind == Problem::Routing::Kind::AnyOrder) {
        present.erase(present.begin() + place);
        present.insert(present.begin() + random_.below(present.size() + 1), operation);
        return present;
    }
    // A detour that leaves the route shortly before the task, and follows it again once it is back.
    std::vector<int> route(present.begin(),
                           present.begin() + std::max<std::ptrdiff_t>(0, place - random_.below(3)));
    for (const std::vector<int>* ways = route.empty() ? &routing.entries : &routing.next[route.back()];
         !ways->empty(); ways = &routing.next[route.back()]) {
        const int next = random_.pick(*ways);
        if (const auto rest = std::find(present.begin() + place, present.end(), next);
            rest != present.end()) {
            route.insert(route.end(), rest, present.end());
            break;
        }
        route.push_back(next);
    }
    return route;
}

} // namespace switchyard::cycle
