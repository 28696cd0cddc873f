#include "core/model/objective.hpp"

#include "core/model/terms.hpp"
#include "core/model/timing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace switchyard {
namespace {

using Over = TermDefinition::Over;

/// Calls `visit(term, weight)` for the terms in use that measure completions. Searches spend much of their
/// time here, so each term is a compile-time constant.
template <class Visit>
void forEachTimedTerm(const Problem& problem, Visit visit) {
    const auto one = [&](auto index) {
        constexpr const TermDefinition& term = termDefinitions[index];
        if (term.over != Over::Setups && problem.weights.*term.weight > 0)
            visit(term, problem.weights.*term.weight);
    };
    [&]<std::size_t... Index>(std::index_sequence<Index...>) __attribute__((flatten)) {
        (one(std::integral_constant<std::size_t, Index>()), ...);
    }
    (std::make_index_sequence<termDefinitions.size()>());
}

/// For a term that takes the worst, the class within which it does.
int classOf(const TermDefinition& term, const Problem::Instance& instance) {
    return term.over == Over::WorstInGroup ? instance.group : 0;
}

/// By class, the largest distance from the term's reference, or −never. It is valid until the next call.
std::span<const Time> worstDistances(const Problem& problem, const TermDefinition& term,
                                     std::span<const Time> completions) {
    thread_local std::vector<Time> kept;
    std::vector<Time>& worst = kept;
    worst.assign(term.over == Over::WorstInGroup ? problem.groupCount : 1, -never);
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const Problem::Instance& instance = problem.instances[i];
        if (const Time reference = term.reference(instance); reference != never && completions[i] != -never)
            worst[classOf(term, instance)] =
                std::max(worst[classOf(term, instance)], completions[i] - reference);
    }
    return worst;
}

double weightedCharge(const TermDefinition& term, const Problem::Instance& instance, Time completion) {
    const Time reference = term.reference(instance);
    return reference == never ? 0
                              : instance.weight * static_cast<double>(term.chargeFor(completion - reference));
}

double valueOfTerm(const Problem& problem, const TermDefinition& term, std::span<const Time> completions) {
    double value = 0;
    if (term.over == Over::Sum)
        for (int i = 0; i < problem.instanceCount(); ++i)
            value += weightedCharge(term, problem.instances[i], completions[i]);
    else
        for (const Time worst : worstDistances(problem, term, completions))
            value += worst == -never ? 0 : static_cast<double>(term.chargeFor(worst));
    return value;
}

/// Calls `visit(instance, term, distance, decisive)` for each term that charges an instance. `decisive` is
/// the distance that counts for the term: its own, or the worst of its class.
template <class Visit>
void forEachCharge(const Problem& problem, std::span<const Time> completions, Visit visit) {
    forEachTimedTerm(problem, [&](const TermDefinition& term, Cost) {
        const bool isSum = term.over == Over::Sum;
        const auto worst = isSum ? std::span<const Time>() : worstDistances(problem, term, completions);
        for (int i = 0; i < problem.instanceCount(); ++i) {
            const Problem::Instance& instance = problem.instances[i];
            const Time reference = term.reference(instance);
            if (reference == never || completions[i] == -never || (isSum && instance.weight == 0))
                continue;
            const Time distance = completions[i] - reference;
            visit(i, term, distance, isSum ? distance : worst[classOf(term, instance)]);
        }
    });
}

} // namespace

Cost completionCost(const Problem& problem, int instance, Time completion) {
    Cost cost = 0;
    forEachTimedTerm(problem, [&](const TermDefinition& term, Cost weight) {
        if (term.over == Over::Sum)
            cost += weight * weightedCharge(term, problem.instances[instance], completion);
    });
    return cost;
}

Cost termsCost(const Problem& problem, std::span<const Time> completions) {
    Cost cost = 0;
    forEachTimedTerm(problem, [&](const TermDefinition& term, Cost weight) {
        cost += weight * valueOfTerm(problem, term, completions);
    });
    return cost;
}

Cost termCost(const Problem& problem, Term term, std::span<const Time> completions) {
    const TermDefinition& definition = definitionOf(term);
    return definition.over == Over::Setups
               ? 0
               : problem.weights.*definition.weight * valueOfTerm(problem, definition, completions);
}

Cost setupCost(const Problem& problem, int processor, int previous, int task) {
    return problem.weights.setupTime * static_cast<double>(setupAfter(problem, processor, previous, task));
}

Cost setupsCost(const Problem& problem, std::span<const std::vector<int>> orders) {
    Cost sum = 0;
    for (int processor = 0; processor < std::ssize(orders) && problem.traits.setupCosts; ++processor)
        for (int previous = none; const int task : orders[processor])
            sum += setupCost(problem, processor, std::exchange(previous, task), task);
    return sum;
}

bool isSumOverInstances(const Problem& problem) {
    bool isSum = true;
    forEachTimedTerm(problem, [&](const TermDefinition& term, Cost) { isSum &= term.over == Over::Sum; });
    return isSum;
}

void findCostlessCompletions(const Problem& problem, std::span<const Time> completions,
                             std::vector<Time>& latest) {
    latest.assign(problem.instances.size(), never);
    forEachCharge(problem, completions, [&](int i, const TermDefinition& term, Time distance, Time decisive) {
        if (const Time until = term.sameChargeUntil(decisive); until != never)
            latest[i] = std::min(latest[i], completions[i] + until - distance);
    });
}

void listCostlyInstances(const Problem& problem, std::span<const Time> completions,
                         std::vector<int>& instances) {
    instances.assign(problem.instances.size(), none);
    forEachCharge(problem, completions, [&](int i, const TermDefinition& term, Time distance, Time decisive) {
        if (distance == decisive && (distance > 0 || term.charge == TermDefinition::Charge::Distance))
            instances[i] = i;
    });
    std::erase(instances, none);
}

Time costlessStart(const Problem& problem, int task, Time start) {
    Time latest = never;
    for (const int index : problem.tasks[task].costs)
        if (const Problem::StartCost& cost = problem.costs[index]; cost.rate > 0 || start <= cost.after)
            latest = std::min(latest, std::max(start, cost.after));
    return latest;
}

Cost roundBoundUp(const Problem& problem, Cost bound) {
    if (problem.costStep == 0 || !std::isfinite(bound))
        return bound;
    const double steps = bound / problem.costStep;
    return std::ceil(steps - std::min(0.5, 1e-6 + 1e-12 * std::abs(steps))) * problem.costStep;
}

} // namespace switchyard
