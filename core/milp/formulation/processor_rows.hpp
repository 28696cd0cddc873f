#pragma once

#include "core/milp/formulation/order_table.hpp"
#include "core/milp/formulation/shifts.hpp"

/// The rows of one processor that go beyond the orders of its pairs.
namespace switchyard::milp {

/// The end of a visit that takes place.
inline Expression endOfVisit(const Draft& draft, const Visit& visit) {
    const Draft::TaskTerms& terms = draft.tasks[visit.task];
    return visit.shortest == visit.longest && !visit.pauses ? terms.start + visit.shortest : terms.end;
}

/// When a visit that takes place leaves its processor.
inline Expression leavingOfVisit(const Draft& draft, const Visit& visit) {
    const std::optional<Draft::Event>& leave = draft.tasks[visit.task].leave;
    return leave ? leave->time : endOfVisit(draft, visit);
}

/// Whether times or the objective depend on which tasks are neighbours on the processor.
inline bool needsNeighbours(const Problem& problem, const Problem::Processor& processor) {
    return processor.neighboursOnly ||
           (problem.weights.setupTime > 0 && (processor.longestSetup > 0 || !processor.firstSetups.empty()));
}

/// Setups between neighbours, in open time and from the initial family, and what they cost.
void addChangeovers(Draft& draft, int processor, const OrderTable& table, OpenClocks& clocks);

/// For a processor of several units: each task finds its demand free when it starts.
void addCapacity(Draft& draft, int processor, const OrderTable& table);

} // namespace switchyard::milp
