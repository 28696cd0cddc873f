#pragma once

#include "core/maxplus/switching_system.hpp"
#include "core/model/timetable.hpp"

namespace switchyard {

/// Why one event waits for another.
enum class Influence : std::uint8_t {
    Other,
    Routing,
    Ordering,
    Synchronization,
    Capacity, ///< A unit of a processor that has several passes from one operation to the next.
    Waiting,  ///< A longest wait draws an operation towards the next on its route.
};

/// The switching max-plus linear system of one cycle k under a schedule's decisions:
///
///     x(k) = ⊕ A_μ ⊗ x(k − μ) ⊕ B ⊗ u(k),    y(k) = C ⊗ x(k)
///
/// x holds the start of each operation, job by job, and is ε off the routes; u holds each job's release and y
/// its completion. Times are in the scenario's units. Closed time is not max-plus linear, so it enters as it
/// falls in this schedule: pauses lengthen the entries, and a wait for a shift is an input.
class SystemMatrices {
public:
    /// P, Q and H, whose Schur product orders every two operations on a processor of one unit. The column of
    /// a blocking operation is that of the start that frees its processor.
    struct Pairs {
        maxplus::SparseMatrix sharing;    ///< P: 0 where two operations use one processor.
        maxplus::SparseMatrix following;  ///< Q: 0 where the row's goes after the column's.
        maxplus::SparseMatrix separation; ///< H: the time that then lies between their starts.
    };

    /// Throws InputError if the problem has no such cycle.
    SystemMatrices(std::shared_ptr<const Timetable> timetable, int cycle);

    const Timetable& timetable() const { return *timetable_; }
    const std::shared_ptr<const Timetable>& sharedTimetable() const { return timetable_; }
    int cycle() const { return cycle_; }
    int stateCount() const { return tasks_.size(); }
    int jobCount() const { return instances_.size(); }
    int taskOf(int state) const { return tasks_.first + state; }
    /// "J1/cut".
    std::string stateName(int state) const;

    /// The entries of all A_μ: the arcs with which the evaluator computes this cycle.
    const maxplus::Graph& graph() const { return graph_; }
    const std::vector<Influence>& influences() const { return influences_; } ///< By edge.
    void addEdge(const maxplus::Edge& edge, Influence influence);
    /// Ascending: 0, and each other μ for which A_μ has an entry.
    std::vector<int> delays() const;

    /// A_μ, or its part of one influence.
    maxplus::SparseMatrix a(int delay, std::optional<Influence> only = {}) const;
    /// Throws InputError if there are too many pairs to hold.
    Pairs pairs(int delay) const;
    /// Earliest starts, and those that wait for a window's end, a shift or a first setup, count from the
    /// job's release.
    maxplus::SparseMatrix b() const;
    maxplus::SparseMatrix c() const;
    maxplus::Vector input() const;
    maxplus::SystemMode mode() const;

private:
    const Problem& problem() const { return *timetable_->problem; }
    double units(Time time) const { return problem().toDecimal(time).toDouble(); }
    int stateOf(int task) const { return task % stateCount(); }
    bool startsAsWindowEnds(int task) const;

    std::shared_ptr<const Timetable> timetable_;
    int cycle_;
    IndexRange instances_;
    IndexRange tasks_;
    maxplus::Graph graph_;
    std::vector<Influence> influences_;
    std::vector<bool> isInput_; ///< By task: no entry of A explains its start. Empty if there is none.
};

/// The cycle in the middle of the horizon, which feels its ends least.
int middleCycle(const Problem& problem);

} // namespace switchyard
