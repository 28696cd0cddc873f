#include "core/search/bounds/prover.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

namespace switchyard {
namespace {

/// The work of a first round.
constexpr std::int64_t workPerPair = 200;

} // namespace

double Prover::firstRoundSeconds() const {
    constexpr double secondsPerStep = 1e-8;
    return secondsPerStep * static_cast<double>(workPerPair * pairCount());
}

bool Prover::appliesTo(const Problem& problem) {
    constexpr std::int64_t mostPairs = 1'000'000;
    constexpr int mostTasks = 20'000;
    if (!problem.traits.makespanOnly || problem.taskCount() > mostTasks)
        return false;
    const std::int64_t pairs = DisjunctiveModel(problem).pairCount();
    return pairs > 0 && pairs <= mostPairs;
}

Prover::Prover(const Problem& problem)
    : problem_(problem), model_(problem), propagator_(model_), weights_(model_.nodes.size(), 1) {}

/// The least makespan, in ticks, that is not refuted.
Time Prover::lowestOpen(const Run& run) const {
    return std::llround(std::max(0.0, run.incumbent.bound()) / problem_.weights.makespan);
}

/// The greatest makespan that is not known to be met.
Time Prover::highestOpen(const Run& run) const {
    const double best =
        std::min(run.incumbent.cost() / problem_.weights.makespan, static_cast<double>(problem_.horizon + 1));
    return std::min<Time>(std::llround(best), satisfied_) - 1;
}

void Prover::refute(const Run& run, Time target) const {
    assert(target < satisfied_ && "no target that was met is refuted");
    run.incumbent.raiseBound(problem_.weights.makespan * static_cast<double>(target + 1));
}

bool Prover::advance(const Run& run) {
    if (lowestOpen(run) > highestOpen(run))
        return false;
    if (roundWork_ == 0)
        raiseByPropagation(run);
    else
        playRound(run);
    roundWork_ = std::max(roundWork_, workPerPair * pairCount());
    return true;
}

/// Gallops up from the bound, since that is often tight or nearly so.
void Prover::raiseByPropagation(const Run& run) {
    constexpr Time growth = 8;
    Time open = highestOpen(run) + 1;
    for (Time stride = 1; lowestOpen(run) < open && !run.shouldStop(); stride *= growth) {
        const Time low = lowestOpen(run);
        const Time target = low + std::min(stride - 1, (open - 1 - low) / 2);
        stride = std::min(stride, open - low);
        propagator_.reset(target);
        if (propagator_.propagate(run, true))
            open = target;
        else if (refute(run, target); lowestOpen(run) <= target)
            return;
    }
}

/// Attempts come from below, with a stride that adapts. Where they get stuck, one from above may settle the
/// matter.
void Prover::playRound(const Run& run) {
    const Time target = std::min(lowestOpen(run) + stride_ - 1, highestOpen(run));
    const Outcome outcome = attempt(run, target);
    stride_ = outcome == Outcome::Refuted ? std::min(2 * stride_, problem_.horizon)
                                          : std::max<Time>(1, stride_ / 2);
    if (outcome != Outcome::Open)
        return;
    constexpr Time nearGapsPerBound = 25;
    const bool isNear = highestOpen(run) - lowestOpen(run) < lowestOpen(run) / nearGapsPerBound;
    if (model_.isWhole && isNear && target < highestOpen(run))
        while (lowestOpen(run) <= highestOpen(run) && attempt(run, highestOpen(run)) == Outcome::Satisfied)
            stride_ = 1;
    roundWork_ *= 2;
}

/// Spends a round's work on one target, a third of it on shaving.
Prover::Outcome Prover::attempt(const Run& run, Time target) {
    constexpr std::int64_t failuresBeforeFirstRestart = 128; // Each further search is allowed a third more.
    const std::int64_t until = work() + roundWork_;
    guide_ = target >= highestOpen(run) ? run.incumbent.best() : nullptr;
    propagator_.reset(target);
    Outcome outcome = propagator_.propagate(run, true) && shave(run, work() + roundWork_ / 3)
                          ? Outcome::Open
                          : Outcome::Refuted;
    for (std::int64_t failures = failuresBeforeFirstRestart;
         outcome == Outcome::Open && work() < until && !run.shouldStop(); failures += failures / 3)
        outcome = branch(run, failures, until);
    if (outcome == Outcome::Refuted)
        refute(run, target);
    if (outcome == Outcome::Satisfied) {
        satisfied_ = target;
        if (model_.isWhole)
            offerSolution(run);
    }
    return outcome;
}

/// Tries each end of each window, and cuts off what cannot be. Returns false if that refutes the target.
bool Prover::shave(const Run& run, std::int64_t until) {
    constexpr Time firstCutsPerWindow = 16;
    std::vector<int> nodes(model_.nodes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::ranges::stable_sort(
        nodes, {}, [&](int node) { return static_cast<float>(propagator_.slack(node)) / weights_[node]; });
    for (bool hasCut = true; std::exchange(hasCut, false);)
        for (const int node : nodes)
            for (const int side : {0, 1})
                for (Time cut = propagator_.slack(node) / firstCutsPerWindow; cut < propagator_.slack(node);
                     cut = 2 * cut + 1) {
                    if (work() >= until || run.shouldStop())
                        return true;
                    // Confines the task to the first `cut` ticks of its window, as seen from `side`.
                    const Propagator::Mark mark = propagator_.mark();
                    propagator_.require(1 - side, node,
                                        propagator_.time(1 - side, node) + propagator_.slack(node) - cut);
                    const bool isPossible = propagator_.propagate(run, true);
                    propagator_.backtrack(mark);
                    if (isPossible)
                        break;
                    hasCut = true;
                    propagator_.require(side, node, propagator_.time(side, node) + cut + 1);
                    if (!propagator_.propagate(run, true))
                        return false;
                }
    return true;
}

/// The pair with the narrowest windows for the failures that it has had a part in.
int Prover::choosePair() {
    int chosen = none;
    float least = std::numeric_limits<float>::infinity();
    ownWork_ += std::ssize(propagator_.openPairs());
    for (const int index : propagator_.openPairs()) {
        const Propagator::Pair& pair = propagator_.pair(index);
        const auto room =
            static_cast<float>(propagator_.slack(pair.first) + propagator_.slack(pair.second) + 2);
        const float weight = weights_[pair.first] + weights_[pair.second];
        if (room < least * weight) {
            least = room / weight;
            chosen = index;
        }
    }
    return chosen;
}

/// A depth-first search that follows the best schedule where it can. If it ends open, it is back at its root.
Prover::Outcome Prover::branch(const Run& run, std::int64_t failures, std::int64_t until) {
    struct Choice {
        Propagator::Mark mark;
        int pair;
        int second;
    };
    constexpr std::int64_t stepsPerLook = 16;
    // The pairs whose other order is still to be tried. When none is left, both orders of all have failed.
    std::vector<Choice> choices;
    for (std::int64_t steps = 1;; ++steps) {
        if (failures <= 0 || work() >= until || (steps % stepsPerLook == 0 && run.shouldStop())) {
            if (!choices.empty())
                propagator_.backtrack(choices.front().mark);
            return Outcome::Open;
        }
        // With all pairs ordered and no window empty, the heads are a schedule, unless a stop cut that short.
        const int index = choosePair();
        if (index == none)
            return run.shouldStop() ? Outcome::Open : Outcome::Satisfied;
        auto [first, second, place] = propagator_.pair(index);
        const auto key = [&](int node) {
            return guide_ ? guide_->starts[model_.nodes[node].task]
                          : propagator_.time(0, node) - propagator_.time(1, node);
        };
        if (std::pair(key(second), second) < std::pair(key(first), first))
            std::swap(first, second);
        choices.push_back({propagator_.mark(), index, second});
        propagator_.decide(index, first);
        while (!propagator_.propagate(run, false)) {
            for (const int node : propagator_.culprits())
                ++weights_[node];
            if (choices.empty())
                return Outcome::Refuted;
            --failures;
            propagator_.backtrack(choices.back().mark);
            propagator_.decide(choices.back().pair, choices.back().second);
            choices.pop_back();
        }
    }
}

void Prover::offerSolution(const Run& run) const {
    std::vector<int> events(model_.nodes.size());
    std::iota(events.begin(), events.end(), 0);
    std::ranges::stable_sort(events, {}, [&](int node) {
        return std::pair(propagator_.time(0, node), model_.nodes[node].duration);
    });
    std::vector<int> modes(problem_.tasks.size(), none);
    for (int& event : events) {
        event = model_.nodes[event].task;
        modes[event] = problem_.tasks[event].modes.first;
    }
    run.incumbent.offer(decisionsFromEvents(problem_, events, modes));
}

} // namespace switchyard
