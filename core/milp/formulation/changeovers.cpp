#include "core/milp/formulation/processor_rows.hpp"
#include "core/model/timing.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

/// Which visit of a processor follows which directly. Each has one predecessor or is the first, and at most
/// one successor, and none runs against the order. That leaves only the order's own neighbours, so the
/// columns need not be binary.
class Neighbours {
public:
    Neighbours(Draft& draft, int processor, const OrderTable& table)
        : draft_(draft), processor_(processor), visits_(draft.visits[processor]), firsts_(visits_.size()),
          follows_(visits_.size(), std::vector<Expression>(visits_.size())) {
        Builder& builder = draft.builder;
        std::vector<Expression> successors(visits_.size());
        Expression firstCount;
        for (int b = 0; b < std::ssize(visits_); ++b) {
            const int task = visits_[b].task;
            firsts_[b] = column({"first_on", "%t is the first on %p", {task, processor}}, none, task);
            firstCount.add(firsts_[b]);
            Expression predecessors = firsts_[b];
            for (int a = 0; a < std::ssize(visits_); ++a) {
                const std::optional<Condition>& forward = table.before(a, b);
                const std::optional<Condition>& backward = table.before(b, a);
                if (!forward || !backward || forward->isNever())
                    continue;
                const Label label{
                    "neighbours", "%t is followed directly by %t on %p", {visits_[a].task, task, processor}};
                follows_[a][b] = column(label, visits_[a].task, task);
                builder.require(label, -1 * follows_[a][b], *backward);
                predecessors.add(follows_[a][b]);
                successors[a].add(follows_[a][b]);
            }
            builder.equate({"one_before", "%t is the first on %p or follows one task", {task, processor}},
                           predecessors, draft.holds[processor][b]);
        }
        for (int a = 0; a < std::ssize(visits_); ++a)
            builder.require({"one_after", "at most one task follows %t on %p", {visits_[a].task, processor}},
                            draft.holds[processor][a] - successors[a]);
        builder.require({"one_first", "at most one task is the first on %p", {processor}}, 1 - firstCount);
    }

    const Expression& isFirst(int visit) const { return firsts_[visit]; }
    const Expression& follows(int a, int b) const { return follows_[a][b]; }

private:
    /// It carries the cost of its setup.
    Expression column(const Label& label, int previous, int task) {
        Expression flag =
            draft_.builder.number(label, 0, 1, [=, processor = processor_](const Replay& replay) {
                const std::vector<int>& order = replay.solution.decisions.orders[processor];
                const auto own = std::ranges::find(order, task);
                return own != order.end() && (own == order.begin() ? none : own[-1]) == previous;
            });
        const Time setup = setupAfter(draft_.problem, processor_, previous, task);
        draft_.builder.minimize(draft_.problem.weights.setupTime * static_cast<double>(setup), flag);
        return flag;
    }

    Draft& draft_;
    int processor_;
    const std::vector<Visit>& visits_;
    std::vector<Expression> firsts_;
    std::vector<std::vector<Expression>> follows_;
};

/// The time for a setup from visit `a` to visit `b`: open time, if the processor has a calendar.
Expression roomForSetup(Draft& draft, int processor, const Visit& a, const Visit& b, OpenClocks& clocks) {
    const bool isOther = draft.problem.tasks[a.task].instance != draft.problem.tasks[b.task].instance;
    if (draft.problem.processors[processor].calendar == none)
        return draft.tasks[b.task].start -
               (isOther ? leavingOfVisit(draft, a) + a.clear : endOfVisit(draft, a));
    const Expression release = clocks.atRelease(processor, a, isOther);
    return clocks.atStart(processor, b.task) - release;
}

} // namespace

void addChangeovers(Draft& draft, int processor, const OrderTable& table, OpenClocks& clocks) {
    const Problem& problem = draft.problem;
    const Problem::Processor& it = problem.processors[processor];
    const std::vector<Visit>& visits = draft.visits[processor];
    std::optional<Neighbours> neighbours;
    if (needsNeighbours(problem, it))
        neighbours.emplace(draft, processor, table);
    const Neighbours* onlyBetween = it.neighboursOnly && neighbours ? &*neighbours : nullptr;
    // Other setups are part of the rows of the order.
    const bool hasOwnRows = it.longestSetup > 0 && (it.neighboursOnly || it.calendar != none);
    for (int b = 0; b < std::ssize(visits); ++b) {
        const int task = visits[b].task;
        if (it.hasInitialFamily)
            draft.builder.require(
                {"first_setup", "%t waits for the first setup of %p", {task, processor}},
                draft.tasks[task].start - afterInitialFamily(problem, processor, task, true),
                Condition::of(onlyBetween ? onlyBetween->isFirst(b) : draft.holds[processor][b]));
        for (int a = 0; a < std::ssize(visits) && hasOwnRows; ++a) {
            const auto setup = static_cast<double>(problem.setup(processor, visits[a].task, task));
            const std::optional<Condition>& before = table.before(a, b);
            if (setup == 0 || !before || before->isNever())
                continue;
            draft.builder.require(
                {"setup", "the setup from %t to %t on %p", {visits[a].task, task, processor}},
                roomForSetup(draft, processor, visits[a], visits[b], clocks) -
                    (onlyBetween ? setup * onlyBetween->follows(a, b) : setup),
                *before & table.bothHeld(a, b));
        }
    }
}

} // namespace switchyard::milp
