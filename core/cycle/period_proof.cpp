#include "core/cycle/period_proof.hpp"

#include <algorithm>

namespace switchyard::cycle {

PeriodProof::PeriodProof(const ChoiceModel& model, Board& board)
    : model_(model), board_(board), isElastic_(model.isElastic()), width_(model.lowest / 64),
      patience_(200'000 + 20 * std::ssize(model.arcs)) {}

void PeriodProof::begin() {
    low_ = board_.bound();
    high_ = std::min(low_ + width_, board_.ceiling());
    width_ = std::max<Time>(0, high_ - low_);
    probe_.emplace(model_, isElastic_ ? high_ : low_, high_);
}

bool PeriodProof::advance(const Run& run, std::int64_t work) {
    bool hasAdvanced = false;
    constexpr int mostMisses = 12;
    const std::int64_t slice = 20'000 + std::ssize(model_.arcs);
    while (work > 0 && !run.shouldStop() && !board_.isClosed()) {
        const std::int64_t spent = probe_ ? probe_->work() : 0;
        if (!probe_)
            begin();
        const Probe::Outcome outcome = probe_->search(run, board_, slice);
        work -= 1 + probe_->work() - spent;
        if (outcome == Probe::Outcome::Refuted) {
            board_.raiseBound(high_ + 1);
            width_ =
                probe_->misses() > mostMisses / 4 ? width_ : std::max(2 * width_ + 1, board_.bound() / 4096);
        } else if (probe_->misses() > mostMisses && width_ > low_ / 4096) {
            width_ /= 4;
        } else if (outcome == Probe::Outcome::Stuck || probe_->work() > patience_) {
            width_ /= 2;
            patience_ *= 2;
        } else if (outcome == Probe::Outcome::Open && high_ <= board_.ceiling() && high_ >= board_.bound()) {
            continue;
        }
        probe_.reset();
        hasAdvanced |= outcome == Probe::Outcome::Found || outcome == Probe::Outcome::Refuted;
    }
    return hasAdvanced;
}

} // namespace switchyard::cycle
