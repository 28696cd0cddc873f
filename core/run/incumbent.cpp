#include "core/run/incumbent.hpp"

#include "core/model/objective.hpp"
#include "core/run/start_phase.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

namespace switchyard {

Incumbent::Incumbent(const Problem& problem, ProgressHandler onProgress, Clock::time_point began)
    : problem_(problem), onProgress_(std::move(onProgress)), began_(began) {}

bool Incumbent::offer(Decisions decisions) {
    Evaluation evaluation = evaluate(problem_, std::move(decisions));
    std::optional<Solution>& solution = evaluation.solution;
    const std::scoped_lock lock(mutex_);
    if (const auto& conflict = evaluation.conflict;
        conflict && conflict->miss && conflict->miss->excess < leastExcess()) {
        nearestMiss_ = conflict->miss;
        leastExcess_ = nearestMiss_->excess;
    }
    if (!solution || !isCheaper(solution->cost, cost()))
        return false;
    const Cost proved = !best_ && isClosed() ? infiniteCost : bound();
    cost_ = solution->cost;
    leastExcess_ = 0;
    nearestMiss_.reset();
    best_ = std::make_shared<const Solution>(std::move(*solution));
    trace_.push_back({seconds(), cost(), StartPhase::isOn()});
    checkAgainstBest(proved);
    publish();
    return true;
}

void Incumbent::raiseBound(Cost bound) {
    const std::scoped_lock lock(mutex_);
    bound = roundBoundUp(problem_, bound);
    checkAgainstBest(bound);
    bound = std::min(bound, cost());
    if (!trustsBounds_ || !std::isfinite(bound) || bound <= this->bound())
        return;
    bound_ = bound;
    boundTrace_.push_back({seconds(), bound});
    publish();
}

void Incumbent::declareInfeasible() {
    const std::scoped_lock lock(mutex_);
    checkAgainstBest(infiniteCost);
    if (!best_)
        closed_ = true;
}

void Incumbent::checkAgainstBest(Cost bound) {
    // A bound and a cost are sums in different orders, but their rounding never adds up to half a step.
    constexpr double rounding = 1e-9;
    if (!best_ || !trustsBounds_)
        return;
    const Cost noise = rounding * std::max(1.0, std::abs(cost()));
    if (!isCheaper(cost() + (problem_.costStep > 0 ? std::min(noise, problem_.costStep / 2) : noise), bound))
        return;
    const std::string fault =
        (std::isfinite(bound) ? "the bound " + formatNumber(bound) : "a proof that no schedule exists") +
        " is refuted by a schedule that costs " + formatNumber(cost());
    if (std::getenv("SWITCHYARD_STRICT") != nullptr)
        throw std::logic_error(fault);
    trustsBounds_ = false;
    closed_ = false;
    bound_ = -infiniteCost;
    boundTrace_.clear();
    notes_.push_back(fault +
                     ", so this run gives no bound. The schedule is valid; the fault is Switchyard's");
    publish();
}

void Incumbent::note(const std::string& text) {
    const std::scoped_lock lock(mutex_);
    if (std::ranges::count(notes_, text) == 0)
        notes_.push_back(text);
}

void Incumbent::publish() {
    const bool hasBound = std::isfinite(bound());
    if (best_)
        closed_ = hasBound && !isCheaper(bound(), cost());
    if (onProgress_)
        onProgress_({&problem_, seconds(), best_, hasBound ? std::optional(bound()) : std::nullopt});
}

std::shared_ptr<const Solution> Incumbent::best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
}

std::shared_ptr<const Miss> Incumbent::nearestMiss() const {
    const std::scoped_lock lock(mutex_);
    return nearestMiss_;
}

std::vector<std::string> Incumbent::notes() const {
    const std::scoped_lock lock(mutex_);
    return notes_;
}

Status Incumbent::status() const {
    if (std::isfinite(cost()))
        return isClosed() ? Status::Optimal : Status::Feasible;
    return isClosed() ? Status::Infeasible : Status::Unknown;
}

double Incumbent::seconds() const {
    const auto elapsed = std::chrono::round<std::chrono::microseconds>(Clock::now() - began_);
    return std::chrono::duration<double>(elapsed).count();
}

Schedule Incumbent::schedule() const {
    const std::scoped_lock lock(mutex_);
    Schedule schedule = best_ ? scheduleOf(problem_, *best_) : Schedule{};
    schedule.status = status();
    if (std::isfinite(bound()) && schedule.status != Status::Infeasible) {
        schedule.bound = bound();
        // Optimal results show one number, whatever the rounding of the two sums.
        if (schedule.status == Status::Optimal && !isCheaper(cost(), bound()))
            schedule.bound = cost();
    }
    schedule.seconds = seconds();
    schedule.trace = trace_;
    schedule.boundTrace = boundTrace_;
    schedule.notes = notes_;
    return schedule;
}

} // namespace switchyard
