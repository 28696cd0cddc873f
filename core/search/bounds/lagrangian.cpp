#include "core/search/bounds/lagrangian.hpp"

#include "core/model/terms.hpp"
#include "core/model/timing.hpp"
#include "core/search/bounds/quick_terms.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace switchyard {
namespace {

/// Steps of routes times slots.
constexpr std::int64_t cellsOfFirstGrid = 40'000;
constexpr std::int64_t mostCells = 3'000'000;
constexpr int fewestSlots = 30;

} // namespace

bool Lagrangian::appliesTo(const Problem& problem) {
    const auto isSum = [&](const TermDefinition& term) {
        return term.over == TermDefinition::Over::Sum && problem.weights.*term.weight > 0;
    };
    return (problem.traits.startCosts || std::ranges::any_of(termDefinitions, isSum)) &&
           problem.processorCount() > 0 && PricedPaths::stepCount(problem) * fewestSlots <= mostCells;
}

Lagrangian::Lagrangian(const Problem& problem)
    : problem_(problem), alone_(problem), otherTerms_(quickBoundBesideSums(problem)) {}

bool Lagrangian::advance(const Run& run) {
    constexpr std::int64_t workOfSlice = 4'000'000;
    if (!paths_ && !narrowSlots(run))
        return false;
    const Cost goal = run.incumbent.cost();
    bool isSettled = false;
    for (const std::int64_t until = paths_->work() + workOfSlice;
         paths_->work() < until && !isSettled && !run.shouldStop(); isSettled = hasSettled(goal))
        step(goal);
    run.incumbent.raiseBound(record_);
    return !isSettled || narrowSlots(run);
}

bool Lagrangian::narrowSlots(const Run& run) {
    constexpr Time narrowing = 3;
    const PricedPaths::Grid former = grid_;
    const std::shared_ptr<const Solution> best = run.incumbent.best();
    grid_.origin = std::ranges::min(alone_.heads);
    Time span = 1;
    for (const int task : best->events)
        span =
            std::max(span, endOf(problem_, best->decisions.modes[task], best->starts[task]) - grid_.origin);
    span += span / 8;
    const std::int64_t steps = PricedPaths::stepCount(problem_);
    const Time narrowest = span / (mostCells / steps) + 1;
    grid_.width = paths_ ? std::max(narrowest, former.width / narrowing)
                         : span / std::max<std::int64_t>(fewestSlots, cellsOfFirstGrid / steps) + 1;
    if (paths_ && 3 * grid_.width > 2 * former.width)
        return false;
    grid_.slots = static_cast<int>(span / grid_.width) + 1;

    const std::vector<double> coarse = std::exchange(prices_, {});
    const double scale = paths_ ? static_cast<double>(grid_.width) / static_cast<double>(former.width) : 0;
    for (int processor = 0; processor < problem_.processorCount(); ++processor)
        for (int slot = 0; slot < grid_.slots; ++slot) {
            const int wide = paths_ ? former.slotOf(grid_.beginOf(slot)) : former.slots;
            prices_.push_back(wide < former.slots ? scale * coarse[processor * former.slots + wide] : 0);
        }
    paths_.emplace(problem_, alone_, grid_);
    trial_ = excess_ = prices_;
    formerValue_ = value_ = rate(prices_);
    drift_ = excess_;
    stepShare_ = 0.1;
    steps_ = failures_ = 0;
    return true;
}

Cost Lagrangian::rate(std::span<const double> prices) {
    // Payments are differences of long sums.
    constexpr double rounding = 1e-10;
    const Cost paid = paths_->findPaths(prices, excess_);
    Cost worth = 0;
    for (std::size_t cell = 0; const Problem::Processor& processor : problem_.processors)
        for (int slot = 0; slot < grid_.slots; ++slot, ++cell) {
            worth += processor.capacity * prices[cell];
            excess_[cell] -= processor.capacity;
        }
    const Cost value = paid - worth + otherTerms_;
    record_ = std::max(record_, value - rounding * (std::abs(paid) + worth + std::abs(otherTerms_)));
    return value;
}

/// The volume algorithm of Barahona and Anbil: steps go from the best prices along a running mean of the
/// excess.
void Lagrangian::step(Cost goal) {
    constexpr double blend = 0.05;
    constexpr double growth = 1.1;
    constexpr double shrinking = 0.66;
    constexpr int failuresToShrink = 10;
    ++steps_;
    double norm = 0;
    for (std::size_t cell = 0; cell < prices_.size(); ++cell)
        norm += prices_[cell] > 0 || drift_[cell] > 0 ? drift_[cell] * drift_[cell] : 0;
    // As the drift dies out, the step would grow until its rounding swamps the bound.
    const double length = stepShare_ * (goal - value_) / std::max(norm, 1e-3);
    for (std::size_t cell = 0; cell < prices_.size(); ++cell)
        trial_[cell] = std::max(0.0, prices_[cell] + length * drift_[cell]);
    const Cost value = rate(trial_);
    double agreement = 0;
    for (std::size_t cell = 0; cell < prices_.size(); ++cell) {
        agreement += trial_[cell] != prices_[cell] ? drift_[cell] * excess_[cell] : 0;
        drift_[cell] += blend * (excess_[cell] - drift_[cell]);
    }
    if (value > value_) {
        value_ = value;
        prices_.swap(trial_);
        failures_ = 0;
        stepShare_ = std::min(2.0, stepShare_ * (agreement >= 0 ? growth : 1));
    } else if (++failures_ % failuresToShrink == 0) {
        stepShare_ *= shrinking;
    }
}

bool Lagrangian::hasSettled(Cost goal) {
    constexpr int stepsPerLook = 100;
    constexpr double leastGain = 0.02; // Of the gap.
    return steps_ % stepsPerLook == 0 &&
           value_ - std::exchange(formerValue_, value_) <= leastGain * (goal - value_);
}

} // namespace switchyard
