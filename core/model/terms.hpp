#pragma once

#include "core/model/problem.hpp"

#include <algorithm>

namespace switchyard {

/// What a term of the objective is. Files, forms, costs and searches all work from these descriptions.
struct TermDefinition {
    enum class Over {
        Sum,          ///< The instances' charges, each times its weight.
        Worst,        ///< The largest charge.
        WorstInGroup, ///< The sum over groups and cycles of the largest charge.
        Setups,       ///< No charges, but the setups between neighbours on each processor.
    };
    /// The time from which an instance's completion counts.
    enum class From { Zero, CycleBegin, Due };
    enum class Charge {
        Distance, ///< The completion less that time.
        Overrun,  ///< The same, but not below 0.
        Once,     ///< 1 if the completion is later.
    };

    Term term;
    const char* key;
    const char* label;
    const char* meaning;
    Cost Problem::Weights::*weight;
    Over over;
    From from;
    Charge charge;

    constexpr bool countsTicks() const { return charge != Charge::Once; }

    /// `never` for an instance that the term leaves out.
    constexpr Time reference(const Problem::Instance& instance) const {
        return from == From::Zero ? 0 : from == From::CycleBegin ? instance.begin : instance.due;
    }

    /// The charge for completing this long after the reference.
    constexpr Time chargeFor(Time distance) const {
        return charge == Charge::Distance ? distance
               : charge == Charge::Once   ? Time{distance > 0}
                                          : std::max<Time>(0, distance);
    }

    /// The largest distance that is charged no more than this one.
    constexpr Time sameChargeUntil(Time distance) const {
        if (charge == Charge::Distance)
            return distance;
        return distance <= 0 ? 0 : charge == Charge::Once ? never : distance;
    }
};

/// In the order of allTerms.
inline constexpr auto termDefinitions = [] {
    using enum TermDefinition::Over;
    using enum TermDefinition::From;
    using enum TermDefinition::Charge;
    using Weights = Problem::Weights;
    return std::to_array<TermDefinition>({
        {Term::Makespan, "makespan", "Makespan", "the time at which the last job completes",
         &Weights::makespan, Worst, Zero, Overrun},
        {Term::Completion, "completion", "Completion", "the weighted sum of the jobs' completion times",
         &Weights::completion, Sum, CycleBegin, Distance},
        {Term::GroupCompletion, "group_completion", "Group completion",
         "the sum of the groups' completion times", &Weights::groupCompletion, WorstInGroup, CycleBegin,
         Distance},
        {Term::Tardiness, "tardiness", "Tardiness", "the weighted sum of the times by which jobs are overdue",
         &Weights::tardiness, Sum, Due, Overrun},
        {Term::MaxTardiness, "max_tardiness", "Max tardiness", "the longest time by which a job is overdue",
         &Weights::maxTardiness, Worst, Due, Overrun},
        {Term::MaxLateness, "max_lateness", "Max lateness",
         "the largest completion minus due time, which may be negative", &Weights::maxLateness, Worst, Due,
         Distance},
        {Term::LateJobs, "late_jobs", "Late jobs", "the weighted number of overdue jobs", &Weights::lateJobs,
         Sum, Due, Once},
        {Term::SetupTime, "setup_time", "Setup time", "the sum of the setups between neighbours",
         &Weights::setupTime, Setups, Zero, Distance},
    });
}();
static_assert(std::ranges::equal(termDefinitions, allTerms, {}, &TermDefinition::term));

constexpr const TermDefinition& definitionOf(Term term) {
    return termDefinitions[static_cast<std::size_t>(term)];
}

} // namespace switchyard
