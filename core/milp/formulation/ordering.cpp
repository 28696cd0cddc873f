#include "core/milp/formulation/processor_rows.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

void addOrderRow(Draft& draft, int processor, const Visit& a, const Visit& b, Condition when) {
    if (when.isNever())
        return;
    const Problem& problem = draft.problem;
    if (!excludeEachOther(problem, processor, a, b)) {
        draft.builder.require(
            {"turn", "%t, if it goes first, starts no later than %t on %p", {a.task, b.task, processor}},
            draft.tasks[b.task].start - draft.tasks[a.task].start, when);
        draft.noteArc(draft.startOf(a.task), draft.startOf(b.task), 0, when);
        draft.formulation.precedences.push_back({a.task, b.task, std::move(when)});
        return;
    }
    const Time gap = gapBetween(problem, processor, a, b);
    const std::optional<Draft::Event>& leave = draft.tasks[a.task].leave;
    const bool blocks = leave && problem.tasks[a.task].instance != problem.tasks[b.task].instance;
    draft.builder.require(
        {"order", "%t, if it goes first, is done before %t starts on %p", {a.task, b.task, processor}},
        draft.tasks[b.task].start - (blocks ? leave->time : endOfVisit(draft, a)) - gap, when);
    if (const Time weight = blocks ? gap : gap + a.shortest; weight == 0)
        draft.noteArc(blocks ? *leave : draft.startOf(a.task), draft.startOf(b.task), weight, when);
    draft.formulation.precedences.push_back({a.task, b.task, std::move(when)});
}

void addOrderRows(Draft& draft, int processor, const OrderTable& table) {
    const std::vector<Visit>& visits = draft.visits[processor];
    for (int a = 0; a < std::ssize(visits); ++a) {
        for (int b = a + 1; b < std::ssize(visits); ++b) {
            if (!table.before(a, b))
                continue;
            const Condition both = table.bothHeld(a, b);
            if (table.before(a, b)->isNever() && table.before(b, a)->isNever())
                draft.builder.forbid(
                    {"apart", "%t and %t cannot both hold %p", {visits[a].task, visits[b].task, processor}},
                    both);
            addOrderRow(draft, processor, visits[a], visits[b], *table.before(a, b) & both);
            addOrderRow(draft, processor, visits[b], visits[a], *table.before(b, a) & both);
        }
    }
}

void addUnavailability(Draft& draft, int processor, const Visit& visit, const Expression& holds) {
    const Draft::TaskTerms& terms = draft.tasks[visit.task];
    const Expression leave = leavingOfVisit(draft, visit);
    for (int number = 0; const Problem::Window& closed : draft.problem.processors[processor].unavailable) {
        const std::array subjects{visit.task, processor, ++number, 0};
        if (draft.windows.earliest[visit.task] >= closed.to || draft.builder.most(leave) <= closed.from)
            continue;
        Expression after = draft.windows.latest[visit.task] >= closed.to ? 1 : 0;
        if (after.constant == 1 && draft.windows.earliest[visit.task] + visit.shortest <= closed.from)
            after = draft.builder.binary({"after_break", "%t comes after %p's break %n", subjects},
                                         [task = visit.task, to = closed.to](const Replay& replay) {
                                             return replay.starts[task] >= to;
                                         });
        draft.builder.require({"leaves_for_break", "%t leaves %p before its break %n", subjects},
                              closed.from - leave, Condition::of(holds) & Condition::of(1 - after));
        draft.builder.require({"waits_for_break", "%t starts on %p after its break %n", subjects},
                              terms.start - closed.to, Condition::of(holds) & Condition::of(after));
    }
}

OrderLiteral literalOf(const std::optional<Condition>& condition) {
    using Kind = OrderLiteral::Kind;
    if (condition && condition->isNever())
        return {Kind::Never};
    if (!condition || condition->misses.size() > 1 || condition->misses.front().entries.size() > 1)
        return {};
    const Expression& miss = condition->misses.front();
    if (miss.entries.empty())
        return {Kind::Always};
    return {miss.constant == 1 ? Kind::Column : Kind::Complement, miss.entries.front().column};
}

/// The least time from the end of a visit to the start of any of the `sure` ones after it.
Time leastGapAfter(const Draft& draft, int processor, int visit, std::span<const int> sure) {
    const Problem& problem = draft.problem;
    const std::vector<Visit>& visits = draft.visits[processor];
    const Visit& own = visits[visit];
    Time gap = sure.size() > 1 ? never : 0;
    for (const int other : sure)
        if (other != visit)
            gap = std::min(gap, gapBetween(problem, processor, own, visits[other]));
    if (!problem.processors[processor].neighboursOnly || sure.size() < 2)
        return gap;
    Time toNeighbour = never; // Which may be any visit at all.
    for (const Visit& other : visits)
        if (other.task != own.task)
            toNeighbour = std::min(toNeighbour, gapBetween(problem, processor, own, other) +
                                                    problem.setup(processor, own.task, other.task));
    return std::max(gap, toNeighbour);
}

/// The visits that surely take place, and one at a time: those that take more than half of the units.
Sequence sequenceOf(const Draft& draft, int processor, const OrderTable& table) {
    const std::vector<Visit>& visits = draft.visits[processor];
    std::vector<int> sure;
    for (int index = 0; index < std::ssize(visits); ++index)
        if (visits[index].sure && visits[index].leastUnits > draft.problem.processors[processor].capacity / 2)
            sure.push_back(index);
    Sequence sequence;
    for (const int a : sure) {
        const Time gap = leastGapAfter(draft, processor, a, sure);
        for (const int b : sure)
            sequence.orders.push_back(literalOf(table.before(a, b)));
        const int task = visits[a].task;
        sequence.operations.push_back({draft.tasks[task].start.entries.front().column,
                                       static_cast<double>(visits[a].shortest + gap),
                                       static_cast<double>(draft.windows.tail[task] - gap)});
    }
    return sequence;
}

} // namespace

void addOrdering(Draft& draft) {
    SharedOrders shared;
    OpenClocks clocks(draft);
    for (int processor = 0; processor < draft.problem.processorCount(); ++processor) {
        const OrderTable table(draft, processor, shared);
        addOrderRows(draft, processor, table);
        addChangeovers(draft, processor, table, clocks);
        if (draft.problem.processors[processor].capacity > 1)
            addCapacity(draft, processor, table);
        for (std::size_t index = 0; index < draft.visits[processor].size(); ++index)
            addUnavailability(draft, processor, draft.visits[processor][index],
                              draft.holds[processor][index]);
        if (Sequence sequence = sequenceOf(draft, processor, table); sequence.size() > 1)
            draft.formulation.sequencing.processors.push_back(std::move(sequence));
    }
}

} // namespace switchyard::milp
