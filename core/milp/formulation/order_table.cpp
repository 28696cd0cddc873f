#include "core/milp/formulation/order_table.hpp"

#include "core/milp/formulation/code.hpp"
#include "core/milp/formulation/processor_rows.hpp"
#include "core/milp/logic/codes.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard::milp {
namespace {

/// Groups of section 5.4 have fewer orders than this, unless optional tasks loosen the overtaking limit.
constexpr std::size_t mostGroupOrders = 2048;

/// Whether operation `a` can come before `b` on a route that holds both.
bool canComeFirst(const Problem::Routing& routing, int a, int b) {
    const auto inOrder = [&](const std::vector<int>& list) {
        return std::find(std::ranges::find(list, a), list.end(), b) != list.end();
    };
    if (routing.kind == Problem::Routing::Kind::List)
        return std::ranges::any_of(routing.routes, inOrder);
    return routing.kind == Problem::Routing::Kind::AnyOrder || inOrder(routing.topological);
}

} // namespace

OrderTable::OrderTable(Draft& draft, int processor, SharedOrders& shared)
    : draft_(draft), processor_(processor), shared_(shared), visits_(draft.visits[processor]),
      size_(static_cast<int>(visits_.size())), table_(visits_.size() * visits_.size()) {
    const Problem& problem = draft.problem;
    const auto forEachPair = [&](auto visit) {
        for (int a = 0; a < size_; ++a) {
            draft.builder.checkStop();
            for (int b = a + 1; b < size_; ++b)
                visit(a, b,
                      problem.tasks[visits_[a].task].instance == problem.tasks[visits_[b].task].instance);
        }
    };
    forEachPair([&](int a, int b, bool own) { own ? decideWithinInstance(a, b) : decideByWindows(a, b); });
    for (int group = 0; group < std::ssize(problem.sameOrder); ++group)
        if (std::ranges::count(problem.sameOrder[group], processor) > 0)
            forEachPair([&](int a, int b, bool own) { own ? void() : applySameOrder(group, a, b); });
    if (draft.options.ordering == OrderingEncoding::O2 || draft.options.ordering == OrderingEncoding::O2QM)
        addGroupCodes();
    findHolds();
    forEachPair([&](int a, int b, bool) { isFree(a, b) ? addBinaries(a, b) : void(); });
    if (draft.options.circuits)
        forbidCircuits();
}

Condition OrderTable::bothHeld(int a, int b) const {
    return Condition::of(draft_.holds[processor_][a]) & Condition::of(draft_.holds[processor_][b]);
}

/// Fixes the pair unless both of its orders are possible.
void OrderTable::decide(int a, int b, bool forward, bool backward) {
    if (forward && backward)
        return;
    at(a, b) = Condition::of(forward ? 1 : 0);
    at(b, a) = Condition::of(backward ? 1 : 0);
}

/// Whether the pair still needs a binary.
bool OrderTable::isFree(int a, int b) const {
    const Problem& problem = draft_.problem;
    const int first = visits_[a].task;
    const int second = visits_[b].task;
    return !before(a, b) &&
           (problem.tasks[first].instance != problem.tasks[second].instance ||
            needsNeighbours(problem, problem.processors[processor_]) ||
            problem.setup(processor_, first, second) + problem.setup(processor_, second, first) > 0);
}

void OrderTable::decideWithinInstance(int a, int b) {
    const Problem& problem = draft_.problem;
    const Problem::Task& first = problem.tasks[visits_[a].task];
    const Problem::Task& second = problem.tasks[visits_[b].task];
    const auto can = [&](int x, int y, const Problem::Task& from, const Problem::Task& to) {
        return canComeFirst(problem.routingOf(from.instance), from.operation, to.operation) &&
               !problem.mustPrecede(processor_, visits_[y].task, visits_[x].task);
    };
    decide(a, b, can(a, b, first, second), can(b, a, second, first));
}

void OrderTable::decideByWindows(int a, int b) {
    decide(a, b, draft_.windows.allowOrder(draft_.problem, processor_, visits_[a], visits_[b]),
           draft_.windows.allowOrder(draft_.problem, processor_, visits_[b], visits_[a]));
}

void OrderTable::applySameOrder(int group, int a, int b) {
    const int first = draft_.problem.tasks[visits_[a].task].instance;
    const int second = draft_.problem.tasks[visits_[b].task].instance;
    const auto [entry, isNew] = shared_.ofInstances.try_emplace({group, first, second});
    if (isNew)
        entry->second = draft_.builder.binary(
            {"ahead", "%i stays ahead of %i on %p and its group", {first, second, processor_}},
            [=](const Replay& replay) { return replay.staysAhead(group, first, second); });
    const Condition ahead = Condition::of(entry->second);
    const Condition behind = Condition::of(1 - entry->second);
    if (!before(a, b)) {
        at(a, b) = ahead;
        at(b, a) = behind;
        return;
    }
    const Label label{"same_order",
                      "%t and %t keep their jobs' order on %p",
                      {visits_[a].task, visits_[b].task, processor_}};
    draft_.builder.forbid(label, bothHeld(a, b) & *before(a, b) & behind);
    draft_.builder.forbid(label, bothHeld(a, b) & *before(b, a) & ahead);
}

void OrderTable::addGroupCodes() {
    const Problem& problem = draft_.problem;
    const int cycles = problem.instances.back().cycle - problem.instances.front().cycle + 1;
    const bool isLimited = std::ranges::all_of(visits_, &Visit::sure) && !problem.traits.started &&
                           problem.processors[processor_].capacity == 1;
    int first = 0;
    for (const int size : groupSizes(size_, size_ / cycles, isLimited ? problem.overtake.value_or(-1) : -1)) {
        addGroupCode(first, size);
        first += size;
    }
}

/// O2: one code for the orders of some consecutive visits that respect what is decided among them.
void OrderTable::addGroupCode(int first, int size) {
    std::vector<std::pair<int, int>> free;
    for (int a = 0; a < size; ++a)
        for (int b = a + 1; b < size; ++b)
            if (isFree(first + a, first + b))
                free.emplace_back(a, b);
    if (free.empty())
        return;
    const auto orders =
        std::make_shared<const std::vector<std::vector<int>>>(listOrders(size, [&](int a, int b) {
            const std::optional<Condition>& opposite = before(first + b, first + a);
            return visits_[first + a].sure && visits_[first + b].sure && opposite && opposite->isNever();
        }));
    if (orders->empty() || orders->size() > mostGroupOrders)
        return;
    const std::vector<Visit> group(visits_.begin() + first, visits_.begin() + first + size);
    const Code code(draft_,
                    {"order_bit",
                     "the code of the order on %p of the group from %t on, bit %n",
                     {processor_, group.front().task}},
                    static_cast<int>(orders->size()), draft_.options.ordering == OrderingEncoding::O2QM,
                    [=](const Replay& replay) {
                        std::vector<int> order(group.size());
                        std::iota(order.begin(), order.end(), 0);
                        std::ranges::sort(order, {},
                                          [&](int index) { return replay.positions[group[index].task]; });
                        return static_cast<int>(std::ranges::find(*orders, order) - orders->begin());
                    });
    for (const auto& [a, b] : free) {
        std::vector<int> forward;
        std::vector<int> backward;
        for (int number = 0; const std::vector<int>& order : *orders)
            (std::ranges::find(order, a) < std::ranges::find(order, b) ? forward : backward)
                .push_back(number++);
        at(first + a, first + b) = code.isOneOf(forward);
        at(first + b, first + a) = code.isOneOf(backward);
    }
}

/// No other instance can come between a blocking task and its successor on a processor of one unit, so the
/// two need only one order towards each other task.
void OrderTable::findHolds() {
    std::map<int, int> continues;
    for (const Visit& visit : visits_) {
        const Draft::TaskTerms& terms = draft_.tasks[visit.task];
        if (!terms.leave || terms.leave->node >= draft_.problem.taskCount() || !visit.inEveryMode ||
            draft_.problem.processors[processor_].capacity > 1)
            continue;
        Expression difference = terms.performed - draft_.tasks[terms.leave->node].performed;
        normalize(difference.entries);
        if (difference.entries.empty() && difference.constant == 0)
            continues[terms.leave->node] = visit.task;
    }
    for (const Visit& visit : visits_) {
        int task = visit.task;
        while (continues.contains(task))
            task = continues[task];
        holdBegins_.push_back(task);
    }
}

void OrderTable::addBinaries(int a, int b) {
    const bool own =
        draft_.problem.tasks[visits_[a].task].instance == draft_.problem.tasks[visits_[b].task].instance;
    const int first = own ? visits_[a].task : holdBegins_[a];
    const int second = own ? visits_[b].task : holdBegins_[b];
    const auto binary = [&](int from, int to) {
        return draft_.builder.binary({"before", "%t goes before %t on %p", {from, to, processor_}},
                                     [=](const Replay& replay) { return replay.isBefore(from, to); });
    };
    const auto [entry, isNew] = shared_.ofTasks.try_emplace(std::int64_t{first} << 32 | second);
    auto& [forward, backward] = entry->second;
    if (isNew) {
        forward = binary(first, second);
        backward = 1 - forward;
    }
    if (isNew && draft_.options.ordering == OrderingEncoding::Plain) {
        backward = binary(second, first);
        draft_.builder.equate({"one_order", "one of %t and %t goes first on %p", {first, second, processor_}},
                              forward + backward, 1);
    }
    at(a, b) = Condition::of(forward);
    at(b, a) = Condition::of(backward);
}

/// (5.14) and (5.15). A code has no circuits within its group, and its pairs are left out.
void OrderTable::forbidCircuits() {
    const auto isSimple = [&](int a, int b) {
        return before(a, b) && before(a, b)->misses.size() == 1 &&
               before(a, b)->misses.front().entries.size() <= 1;
    };
    for (int a = 0; a < size_; ++a)
        for (int b = a + 1; b < size_; ++b)
            for (int c = a + 1; c < size_ && isSimple(a, b); ++c)
                if (isSimple(b, c) && isSimple(c, a))
                    draft_.builder.forbid({"no_circuit",
                                           "%t, %t and %t form no circuit on %p",
                                           {visits_[a].task, visits_[b].task, visits_[c].task, processor_}},
                                          *before(a, b) & *before(b, c) & *before(c, a) & bothHeld(a, b) &
                                              Condition::of(draft_.holds[processor_][c]));
}

} // namespace switchyard::milp
