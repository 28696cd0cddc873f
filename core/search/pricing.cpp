#include "core/search/pricing.hpp"

#include <cassert>
#include <cmath>

namespace switchyard {

CompletionPrice::CompletionPrice(const Problem& problem, int instance) {
    const Problem::Instance& it = problem.instances[instance];
    for (const TermDefinition& term : termDefinitions) {
        const Cost weight = problem.weights.*term.weight * it.weight;
        const Time reference = term.reference(it);
        if (term.over != TermDefinition::Over::Sum || weight == 0 || reference == never)
            continue;
        if (term.charge == TermDefinition::Charge::Distance) {
            rate += weight;
            base -= weight * static_cast<double>(reference);
            continue;
        }
        assert((due == never || due == reference) && "all sums bend at the same time");
        due = reference;
        (term.countsTicks() ? lateRate : lateCharge) += weight;
    }
}

std::optional<Aim> Aim::of(const Problem& problem) {
    const auto counts = [&](const TermDefinition& term) {
        return problem.weights.*term.weight > 0 &&
               (term.over != TermDefinition::Over::Setups || problem.traits.setupCosts);
    };
    const auto* term = std::ranges::find_if(termDefinitions, counts);
    if (problem.traits.startCosts || std::ranges::count_if(termDefinitions, counts) != 1 ||
        term->over != TermDefinition::Over::Worst)
        return std::nullopt;
    return Aim(problem, *term);
}

Time Aim::limit(int instance, Cost record) const {
    return limitWithin(instance, std::isfinite(record)
                                     ? std::llround(record / problem_->weights.*term_->weight) - 1
                                     : never);
}

Time Aim::limitWithin(int instance, Time worst) const {
    const Problem::Instance& it = problem_->instances[instance];
    const Time reference = term_->reference(it);
    return std::min({it.deadline, problem_->horizon, reference == never ? never : reference + worst});
}

Time Aim::distance(int instance, Time completion) const {
    const Time reference = term_->reference(problem_->instances[instance]);
    return reference == never ? -never : completion - reference;
}

Cost Aim::costOf(Time worst) const {
    return problem_->weights.*term_->weight * static_cast<double>(term_->chargeFor(worst));
}

} // namespace switchyard
