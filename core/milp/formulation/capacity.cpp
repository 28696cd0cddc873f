#include "core/milp/formulation/processor_rows.hpp"

namespace switchyard::milp {
namespace {

/// On a processor of several units, the order table says which of two tasks starts first. A second binary
/// says that the first is gone by then. Those that started first and are not gone must leave room.
class CapacityRows {
public:
    CapacityRows(Draft& draft, int processor, const OrderTable& table)
        : draft_(draft), problem_(draft.problem), builder_(draft.builder), processor_(processor),
          table_(table), visits_(draft.visits[processor]) {}

    void addRoomFor(int b) {
        const int task = visits_[b].task;
        Expression load = unitsOf(visits_[b]);
        for (int a = 0; a < std::ssize(visits_); ++a) {
            const std::optional<Condition>& forward = table_.before(a, b);
            const std::optional<Condition>& backward = table_.before(b, a);
            if (problem_.tasks[visits_[a].task].instance != problem_.tasks[task].instance && forward &&
                backward && !forward->isNever())
                load.add(heldBy(visits_[a], visits_[b], *forward, *backward));
        }
        builder_.require({"room", "there is room for %t on %p", {task, processor_}},
                         problem_.processors[processor_].capacity - load,
                         Condition::of(draft_.holds[processor_][b]));
    }

private:
    Expression unitsOf(const Visit& visit) const {
        if (visit.sure && visit.leastUnits == visit.mostUnits)
            return visit.mostUnits;
        Expression units;
        for (const int mode : problem_.tasks[visit.task].modes)
            if (const Problem::Use* use = problem_.findUse(mode, processor_))
                units.add(draft_.chosen[mode], use->units);
        return units;
    }

    /// The units that `a` still holds when `b` starts.
    Expression heldBy(const Visit& a, const Visit& b, const Condition& forward, const Condition& backward) {
        const Expression margin = draft_.tasks[b.task].start - leavingOfVisit(draft_, a) - a.clear;
        // One that blocks is gone in the same instant only if it moves first.
        const bool isSurelyGone = builder_.least(margin) >= (draft_.tasks[a.task].leave ? 1 : 0);
        if (isSurelyGone || excludeEachOther(problem_, processor_, a, b)) {
            draft_.formulation.handovers.push_back({processor_, {a.task, b.task, forward}});
            return 0;
        }
        const Expression gone = builder_.most(margin) < 0 ? Expression() : addGone(a, b, margin, backward);
        const Expression& miss = forward.misses.front();
        if (a.sure && a.leastUnits == a.mostUnits && forward.misses.size() == 1 && miss.entries.size() <= 1)
            return a.mostUnits * (1 - miss - gone);
        const Label label{
            "still_holds", "what %t still holds when %t starts on %p", {a.task, b.task, processor_}};
        const Expression atLeast = unitsOf(a) - a.mostUnits * gone;
        Expression held = builder_.number(label, 0, a.mostUnits, [=](const Replay& replay) {
            return forward.holds(replay.values) ? atLeast.value(replay.values) : 0;
        });
        builder_.require(label, held - atLeast, forward);
        return held;
    }

    Expression addGone(const Visit& a, const Visit& b, const Expression& margin, const Condition& backward) {
        const Label label{"gone", "%t is gone when %t starts on %p", {a.task, b.task, processor_}};
        Expression gone =
            builder_.binary(label, [a, task = b.task, processor = processor_](const Replay& replay) {
                if (!replay.holds(a.task, processor) || !replay.holds(task, processor))
                    return false;
                const int next = replay.problem.tasks[a.task].blocking ? replay.successors[a.task] : none;
                const Time free = (next == none ? replay.end(a.task) : replay.starts[next]) + a.clear;
                return free <= replay.starts[task] && replay.isBefore(next == none ? a.task : next, task);
            });
        const Condition isGone = Condition::of(gone);
        builder_.require(label, margin, isGone);
        builder_.require(label, -1 * gone, backward);
        if (const std::optional<Draft::Event>& leave = draft_.tasks[a.task].leave)
            draft_.noteArc(*leave, draft_.startOf(b.task), a.clear, isGone);
        draft_.formulation.handovers.push_back({processor_, {a.task, b.task, isGone}});
        return gone;
    }

    Draft& draft_;
    const Problem& problem_;
    Builder& builder_;
    int processor_;
    const OrderTable& table_;
    const std::vector<Visit>& visits_;
};

} // namespace

void addCapacity(Draft& draft, int processor, const OrderTable& table) {
    CapacityRows rows(draft, processor, table);
    for (int visit = 0; visit < std::ssize(draft.visits[processor]); ++visit)
        rows.addRoomFor(visit);
}

} // namespace switchyard::milp
