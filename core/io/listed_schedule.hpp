#pragma once

#include "core/model/checking/work_clock.hpp"
#include "core/model/name_index.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

/// A scheduled operation with what the scenario says about it.
struct ListedOperation {
    const ScheduledOperation* row;
    const Job* job;
    const Operation* operation;
    Decimal work;  ///< From its start to its end, less its pauses.
    Decimal setup; ///< The longest on its processors.

    const Mode& mode() const { return operation->modes[row->mode]; }
    int unitsOn(const std::string& processor) const { return operation->demandIn(mode()).of(processor); }
    Decimal paused() const { return row->end - row->start - work; }
};

/// An operation on one of its processors.
struct ListedVisit {
    const ListedOperation* listed;
    int units;
    Decimal setup; ///< After the operation just before it.
};

/// One job in one cycle. Its times are absolute.
struct ListedInstance {
    const Job* job;
    int cycle;
    Decimal release;
    Decimal start;
    Decimal completion;
    std::optional<Decimal> due;
    std::optional<Decimal> deadline;
};

/// A schedule arranged for listing, at exactly its own times. The scenario and the schedule must outlive it.
class ListedSchedule {
public:
    /// Throws InputError if the schedule names what the scenario does not have.
    ListedSchedule(const Scenario& given, const Schedule& schedule);
    ListedSchedule(const ListedSchedule&) = delete;
    ListedSchedule& operator=(const ListedSchedule&) = delete;

    /// The one whose rules the schedule keeps, as in scenarioFor().
    const Scenario& scenario() const { return scenario_; }
    /// In the order of events.
    const std::vector<ListedOperation>& operations() const { return operations_; }
    const std::vector<ListedVisit>& visits(int processor) const { return visits_[processor]; }
    /// By cycle, then by job.
    const std::vector<ListedInstance>& instances() const { return instances_; }
    Decimal makespan() const { return makespan_; }
    /// From time 0 to the makespan, for how long the processor is neither closed nor unavailable.
    Decimal availableTime(int processor) const;
    /// The headings of the jobs' own columns, as they first occur.
    const std::vector<std::string>& ownHeadings() const { return ownHeadings_; }

private:
    void addVisits(ListedOperation& listed, const NameIndex& processors);
    void listInstances();

    std::optional<Scenario> ofPattern_;
    const Scenario& scenario_;
    WorkClock clock_;
    std::vector<ListedOperation> operations_;
    std::vector<std::vector<ListedVisit>> visits_;
    std::vector<ListedInstance> instances_;
    std::vector<std::string> ownHeadings_;
    Decimal makespan_;
};

} // namespace switchyard
