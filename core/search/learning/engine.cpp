#include "core/search/learning/engine.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace switchyard::learning {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, … for `index` from 1 (Luby, Sinclair and Zuckerman).
std::int64_t lubyNumber(std::uint64_t index) {
    while (!std::has_single_bit(index + 1))
        index -= std::bit_floor(index) - 1;
    return static_cast<std::int64_t>((index + 1) / 2);
}

} // namespace

Literal Engine::addChoice(int first, int second) {
    const Literal flag = network.addFlag();
    branching.addFlag(flag, first, second);
    return flag;
}

void Engine::require(Literal literal) {
    assume({});
    if (!witness_.empty() && !witnessMeets(literal))
        witness_.clear();
    isExhausted_ |= !network.trail.raise(literal, {});
}

void Engine::assume(std::vector<Literal> literals) {
    returnTo(0);
    network.clauses.dropAssumed();
    assumptions_ = std::move(literals);
    restarts_ = 0;
    nextRestart_ = clashes_;
}

Engine::Outcome Engine::search(const Run& run, std::int64_t work) {
    constexpr std::int64_t workPerLook = 5000;
    constexpr int mostCreepingEvents = 2'000'000;
    Trail& trail = network.trail;
    const std::int64_t until = this->work() + work;
    for (std::int64_t nextLook = 0; !isExhausted();) {
        if (this->work() >= nextLook) {
            if (this->work() >= until || run.shouldStop())
                return Outcome::Open;
            if (trail.size() > mostCreepingEvents + 2 * trail.sideCount())
                return Outcome::Stuck;
            nextLook = std::min(until, this->work() + workPerLook);
        }
        Network::State state = network.propagate();
        if (state == Network::State::Quiet) {
            if (trail.level() < baseLevel()) {
                if (!applyAssumptions())
                    break;
            } else if (clashes_ >= nextRestart_) {
                restart();
            } else if (const std::optional<Literal> choice = branching.next(trail)) {
                network.openLevel();
                trail.raise(*choice, {});
            } else if (const int events = trail.size(); !network.inspect()) {
                state = Network::State::Clashed;
            } else if (trail.size() == events) {
                return Outcome::Found;
            }
        }
        if (state == Network::State::Clashed && !learn())
            break;
    }
    checkWitness({});
    return Outcome::Refuted;
}

bool Engine::applyAssumptions() {
    network.openLevel();
    ownWork_ += std::ssize(assumptions_) / 4;
    return std::ranges::all_of(assumptions_, [&](Literal it) { return network.trail.raise(it, {}); });
}

/// Returns false if the clash needs no choice.
bool Engine::learn() {
    ++clashes_;
    const Analysis::Lesson& lesson = analysis_.run(baseLevel());
    if (lesson.clause.empty()) {
        isExhausted_ = assumptions_.empty() || network.trail.level() == 0;
        return false;
    }
    checkWitness(lesson.clause);
    ownWork_ += std::ssize(lesson.involved);
    branching.reward(lesson.involved);
    returnTo(std::max(lesson.level, baseLevel()));
    const auto kind = assumptions_.empty() ? Clauses::Kind::Learned : Clauses::Kind::Assumed;
    network.trail.raise(lesson.clause.front(), lesson.clause.size() == 1
                                                   ? Reason{}
                                                   : network.clauses.add(lesson.clause, kind, lesson.glue));
    return true;
}

void Engine::restart() {
    constexpr std::int64_t clashesPerRestart = 100;
    constexpr int fewestLearned = 4000;
    constexpr int furtherLearned = 100;
    if (network.trail.level() > baseLevel())
        return returnTo(baseLevel());
    nextRestart_ = clashes_ + clashesPerRestart * lubyNumber(++restarts_);
    if (network.clauses.learnedCount() < fewestLearned + mostLearned_)
        return;
    mostLearned_ += furtherLearned;
    network.clauses.forgetHalf(network.trail, baseLevel() > 0);
    if (baseLevel() == 0)
        network.dropCleared();
}

void Engine::returnTo(int level) {
    branching.reopen(network.trail, level);
    network.returnTo(level);
}

bool Engine::witnessMeets(Literal literal) const {
    const Time value = witness_[variableOf(literal.side)];
    return (literal.side % 2 == 0 ? value : -value) >= literal.value;
}

void Engine::checkWitness(std::span<const Literal> clause) const {
    const auto isMet = [&](Literal literal) { return witnessMeets(literal); };
    if (!witness_.empty() && std::ranges::all_of(assumptions_, isMet) && std::ranges::none_of(clause, isMet))
        throw std::logic_error("the prover has learned something that a known schedule refutes");
}

} // namespace switchyard::learning
