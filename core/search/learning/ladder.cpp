#include "core/search/learning/ladder.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::learning {
namespace {

constexpr double growthPerRung = 3;
/// About this share of the total makes a rung that much harder. Single rungs vary too much to tell.
constexpr double shareOfStride = 0.008;

} // namespace

Ladder::Ladder(Model& model) : model_(model), lightWork_(100'000 + 20 * std::ssize(model.meanings)) {}

void Ladder::narrow(Time least, Time highest) {
    least_ = std::max(least_, least);
    highest_ = std::min(highest_, highest);
    if (target_ && (*target_ < least_ || *target_ > highest_))
        target_.reset();
}

/// With no solution known, any will do.
void Ladder::placeRung() {
    constexpr double stridesOfLastRung = 2.5;
    Engine& engine = model_.engine;
    const auto gap = static_cast<double>(highest_ - least_);
    const bool isLast = highest_ == never || gap < stridesOfLastRung * stride_;
    target_ = isLast ? highest_ : least_ + static_cast<Time>(stride_) - 1;
    if (highest_ < required_)
        engine.require(atMost(model_.total, required_ = highest_));
    engine.assume(isLast ? std::vector<Literal>() : std::vector{atMost(model_.total, *target_)});
    engine.branching.isGuided = isLast; // A schedule is a poor guide far below its cost.
    rungBegan_ = engine.work();
}

Engine::Outcome Ladder::climb(const Run& run, std::int64_t work) {
    constexpr std::int64_t patience = 25; // In multiples of the last rung's work.
    Engine& engine = model_.engine;
    if (!target_)
        placeRung();
    const Engine::Outcome outcome = engine.search(run, work);
    const std::int64_t spent = workOnRung();
    if (outcome == Engine::Outcome::Found) {
        narrow(least_, engine.network.trail.lower(sideOf(model_.total)) - 1);
        stride_ = std::max(1.0, std::min(stride_, static_cast<double>(highest_ - least_) / 2));
    } else if (outcome == Engine::Outcome::Refuted) {
        narrow((engine.isExhausted() ? highest_ : *target_) + 1, highest_);
        adaptStride(spent);
    } else if (highest_ != never && stride_ >= 2 && spent > patience * usualWork()) {
        stride_ = std::max(1.0, stride_ / 3);
        lastWork_ = 2 * usualWork();
        isGaining_ = false;
        target_.reset();
    }
    narrow(std::min(highest_ + 1, engine.lowerForGood(sideOf(model_.total))), highest_);
    return outcome;
}

double Ladder::usualStride() const {
    return std::max(1.0, shareOfStride * std::abs(static_cast<double>(highest_)));
}

void Ladder::adaptStride(std::int64_t work) {
    constexpr double rungsAtMost = 12; // For as long as they cost nothing.
    const double growth = static_cast<double>(work) / static_cast<double>(usualWork());
    const double factor = growth < growthPerRung / 2 ? 1.3 : growth < growthPerRung ? 1 : 0.6;
    if (work <= lightWork_)
        stride_ = std::max(usualStride(), static_cast<double>(highest_ - least_) / rungsAtMost);
    else
        stride_ = std::clamp(factor * stride_, std::min(2 * stride_, usualStride()), 1e18);
    lastWork_ = std::max(lastWork_, work);
    isGaining_ = true;
}

bool Ladder::isGaining() const {
    constexpr std::int64_t overdue = 8;
    return isGaining_ && workOnRung() < overdue * usualWork();
}

double Ladder::workLeft() const {
    const double stride = std::max(stride_, usualStride());
    const double rungs = static_cast<double>(highest_ - target_.value_or(least_)) / stride;
    return static_cast<double>(std::max(workOnRung(), usualWork())) *
           std::pow(growthPerRung, std::min(rungs, 100.0));
}

} // namespace switchyard::learning
