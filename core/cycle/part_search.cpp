#include "core/cycle/part_search.hpp"

#include <algorithm>

namespace switchyard::cycle {

PartSearch::PartSearch(const ChoiceModel& model, Board& board, std::uint64_t seed)
    : model_(model), problem_(model.problem), board_(board), random_(seed), isElastic_(model.isElastic()) {
    constexpr double firstTasks = 30;
    sizes_.fill(std::min(1.0, firstTasks / problem_.taskCount()));
}

bool PartSearch::advance(const Run& run, std::int64_t work) {
    bool hasFound = false;
    constexpr double growth = 1.08;
    constexpr double shrinking = 0.8;
    constexpr double oddsOfGuidance = 0.8;
    const std::int64_t workOfPart = 100'000 + 10 * std::ssize(model_.flags);
    while (work > 0 && !run.shouldStop() && !board_.isClosed()) {
        const bool keepsProbe = probe_ && board_.best() == best_ && triesLeft_-- > 0;
        const std::int64_t spent = keepsProbe ? probe_->work() : 0;
        if (!keepsProbe)
            aim();
        const int kind = random_.below(sizes_.size());
        if (best_) {
            free(static_cast<Part>(kind), sizes_[kind]);
            probe_->assume(keptChoices());
            probe_->setGuided(random_.chance(oddsOfGuidance));
        }
        const Probe::Outcome outcome = probe_->search(run, board_, workOfPart);
        work -= 1 + probe_->work() - spent + std::ssize(choices_) / 8;
        if (best_ && outcome != Probe::Outcome::Found)
            sizes_[kind] =
                std::clamp(sizes_[kind] * (outcome == Probe::Outcome::Refuted ? growth : shrinking),
                           1.0 / problem_.taskCount(), 1.0);
        if (probe_->isExhausted() && (isElastic_ || low_ <= board_.bound()))
            board_.raiseBound(high_ + 1);
        if (probe_->isExhausted() || outcome == Probe::Outcome::Stuck)
            probe_.reset();
        hasFound |= outcome == Probe::Outcome::Found;
    }
    return hasFound;
}

/// Unless patterns are elastic, those just below the best may be missing, so ranges of all kinds are tried.
void PartSearch::aim() {
    constexpr int triesInRange = 30;
    constexpr double deepest = 0.05; // As shares of the period.
    constexpr double widest = 0.02;
    const bool isNews = board_.best() != best_;
    best_ = board_.best();
    low_ = high_ = std::max(model_.lowest, best_ ? best_->period - 1 : model_.highest);
    triesLeft_ = isElastic_ ? std::numeric_limits<int>::max() : triesInRange;
    if (!isElastic_) {
        const auto upTo = [&](double share) {
            return static_cast<Time>(share * random_.unit() * static_cast<double>(high_));
        };
        if (!isNews && random_.chance(0.5))
            high_ = std::max(std::min(high_, board_.bound()), high_ - upTo(best_ ? deepest : 1));
        low_ = std::max(model_.lowest, high_ - upTo(widest));
    }
    probe_.emplace(model_, low_, high_);
    if (best_) {
        choices_ = model_.choicesOf(*best_);
        probe_->prefer(choices_);
    }
}

void PartSearch::free(Part part, double share) {
    const Pattern& best = *best_;
    int centre = best.circuit.empty() ? problem_.origin() : random_.pick(best.circuit).to;
    if (centre == problem_.origin())
        centre = random_.pick(random_.pick(best.routes));
    std::vector<double> distanceOfJob(best.routes.size());
    for (double& distance : distanceOfJob)
        distance = random_.unit();
    for (const CycleArc& arc : best.circuit)
        if (arc.to != problem_.origin())
            distanceOfJob[problem_.jobOf(arc.to)] = random_.unit() / 2;
    distanceOfJob[problem_.jobOf(centre)] = -1;
    std::vector<std::pair<double, int>> distances;
    for (const std::vector<int>& route : best.routes) {
        for (const int task : route) {
            Time apart = std::abs(best.starts[task] - best.starts[centre]);
            if (part == Part::Phases)
                apart = std::min(apart % best.period, best.period - apart % best.period);
            distances.emplace_back(
                part == Part::Jobs ? distanceOfJob[problem_.jobOf(task)] : static_cast<double>(apart), task);
        }
    }
    const auto last = distances.begin() + static_cast<int>(share * static_cast<double>(distances.size() - 1));
    std::ranges::nth_element(distances, last);
    isFree_.assign(problem_.taskCount(), false);
    std::vector<bool> isTouched(best.routes.size());
    for (const auto& [distance, task] : distances)
        if (distance <= last->first)
            isFree_[task] = isTouched[problem_.jobOf(task)] = true;
    // What is off the routes is free wherever its job is.
    for (int task = 0; task < problem_.taskCount(); ++task)
        if (best.modes[task] == none)
            isFree_[task] = isTouched[problem_.jobOf(task)];
}

std::vector<Literal> PartSearch::keptChoices() const {
    using Kind = ChoiceModel::Flag::Kind;
    const auto isFree = [&](int task) { return task != none && isFree_[task]; };
    std::vector<Literal> kept;
    for (const Literal choice : choices_) {
        const int number = learning::variableOf(choice.side);
        const ChoiceModel::Flag& flag = model_.flags[number];
        // To keep two tasks overlapping would tie their times together.
        if (!isFree(flag.a) && (flag.kind == Kind::Mode || !isFree(flag.b)) &&
            (flag.kind != Kind::Gone || choice == learning::atLeast(number, 1)))
            kept.push_back(choice);
    }
    return kept;
}

} // namespace switchyard::cycle
