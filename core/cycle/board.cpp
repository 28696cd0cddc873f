#include "core/cycle/board.hpp"

#include "core/run/start_phase.hpp"

#include <algorithm>
#include <stdexcept>

namespace switchyard::cycle {

Board::Board(const CycleProblem& problem, ProgressHandler onProgress, Clock::time_point began)
    : problem_(problem), onProgress_(std::move(onProgress)), began_(began), ceiling_(problem.longestPeriod) {}

bool Board::offer(const Pattern& pattern) {
    if (pattern.period > ceiling_)
        return false;
    const std::lock_guard lock(mutex_);
    if (pattern.period > ceiling_)
        return false;
    best_ = std::make_shared<const Pattern>(pattern);
    ceiling_ = pattern.period - 1;
    record_.trace.push_back({seconds(), toUnits(pattern.period), StartPhase::isOn()});
    publish();
    return true;
}

void Board::raiseBound(Time bound) {
    const std::lock_guard lock(mutex_);
    if (bound <= bound_)
        return;
    bound_ = bound;
    if (bound <= problem_.longestPeriod)
        record_.boundTrace.push_back({seconds(), toUnits(bound)});
    publish();
}

void Board::publish() {
    if (best_ && bound_ > best_->period)
        throw std::logic_error("a pattern refutes the bound on the period");
    if (isClosed())
        closing_.request_stop();
    if (!onProgress_)
        return;
    onProgress_({&problem_.once, seconds(),
                 best_ ? std::make_shared<const Solution>(Solution{.cost = toUnits(best_->period)}) : nullptr,
                 bound_ <= problem_.longestPeriod ? std::optional(toUnits(bound_)) : std::nullopt});
}

void Board::note(const std::string& text) {
    const std::lock_guard lock(mutex_);
    if (std::ranges::count(record_.notes, text) == 0)
        record_.notes.push_back(text);
}

std::shared_ptr<const Pattern> Board::best() const {
    const std::lock_guard lock(mutex_);
    return best_;
}

Schedule Board::schedule() const {
    const std::lock_guard lock(mutex_);
    Schedule schedule = record_;
    schedule.seconds = seconds();
    schedule.span = problem_.span;
    if (bound_ <= problem_.longestPeriod)
        schedule.bound = toUnits(bound_);
    if (!best_) {
        schedule.status = isClosed() ? Status::Infeasible : Status::Unknown;
        return schedule;
    }
    schedule.status = isClosed() ? Status::Optimal : Status::Feasible;
    schedule.period = Decimal::fromMillionths(best_->period);
    schedule.objective = toUnits(best_->period);
    return schedule;
}

} // namespace switchyard::cycle
