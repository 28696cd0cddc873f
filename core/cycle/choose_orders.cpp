#include "core/cycle/choice_writer.hpp"
#include "core/cycle/own_arcs.hpp"

#include <algorithm>

namespace switchyard::cycle {

using learning::falsity;
using learning::truth;

void ChoiceWriter::addProcessors() {
    std::size_t pairs = 0;
    for (const std::vector<Visitor>& visitors : visitors_)
        pairs += visitors.size() * visitors.size();
    count(pairs);
    for (int processor = 0; processor < once_.processorCount(); ++processor) {
        const std::vector<Visitor>& visitors = visitors_[processor];
        const std::span<const Visitor> shields =
            std::span(visitors).first(canShield(processor) ? visitors.size() : 0);
        for (const Visitor& visitor : visitors) {
            if (once_.processors[processor].hasInitialFamily)
                addFirstSetup(processor, visitor, shields);
            if (once_.processors[processor].capacity > 1) {
                addUnits(processor, visitor);
                continue;
            }
            for (const Visitor& other : visitors) {
                addOrder(processor, visitor, other, shields);
                addOrderRules(processor, visitor, other);
            }
        }
    }
    for (const std::vector<int>& group : once_.sameOrder)
        addSameOrder(group);
}

/// 0 if a is before b on the one route of their job, and 1 if it is after it.
std::optional<int> ChoiceWriter::orderOnRoute(int a, int b) const {
    const Problem::Routing& routing = once_.routingOf(problem_.jobOf(a));
    if (problem_.jobOf(a) != problem_.jobOf(b) || !routing.isFixed())
        return std::nullopt;
    const auto placeOf = [&](int task) {
        return std::ranges::find(routing.routes.front(), once_.tasks[task].operation);
    };
    return placeOf(a) < placeOf(b) ? 0 : 1;
}

const ChoiceWriter::Ladder& ChoiceWriter::ladder(int a, int b) {
    const auto [place, isNew] = ladders_.try_emplace({a, b});
    if (!isNew)
        return place->second;
    // The fewest cycles by which the second can be later than the first, and start no earlier.
    const auto fewest = [&](int first, int second) {
        const Time early = model_.nodes[first].earliest;
        const auto cyclesFor = [&](Time time) {
            return ceilingOf(time, time > 0 ? model_.highest : model_.lowest);
        };
        Time cycles = cyclesFor(early + model_.nodes[second].tail) - problem_.span;
        if (const Time latest = model_.nodes[second].latest; latest != never)
            cycles = std::max(cycles, cyclesFor(early - latest));
        return cycles;
    };
    Time first = fewest(a, b);
    Time firstSure = 1 - fewest(b, a);
    if (const std::optional<int> order = orderOnRoute(a, b); order == 0)
        firstSure = std::min<Time>(firstSure, 0);
    else if (order == 1)
        first = std::max<Time>(first, 1);
    count(std::max(std::abs(first), std::abs(firstSure)));
    Ladder& ladder = place->second;
    ladder.first = static_cast<int>(first);
    for (int cycles = ladder.first; cycles < firstSure; ++cycles) {
        const milp::Label label{cycles < 0 ? "before_earlier" : "before",
                                "%t goes before %t, %n cycles apart",
                                {a, b, std::abs(cycles)}};
        ladder.flags.push_back(addFlag({Flag::Kind::Before, label, a, b, cycles}));
        if (cycles > ladder.first)
            addClause({!ladder.flags[ladder.flags.size() - 2], ladder.flags.back()});
    }
    return ladder;
}

Literal ChoiceWriter::before(int a, int b, int cycles) {
    if (a == b)
        return cycles > 0 ? truth : falsity;
    if (a > b)
        return !before(b, a, -cycles);
    const Ladder& it = ladder(a, b);
    return cycles < it.first ? falsity : cycles >= it.firstSure() ? truth : it.flags[cycles - it.first];
}

IndexRange ChoiceWriter::openCycles(int a, int b) {
    if (a == b)
        return {1, 2};
    const Ladder& it = ladder(std::min(a, b), std::max(a, b));
    return a < b ? IndexRange{it.first, it.firstSure() + 1} : IndexRange{1 - it.firstSure(), 2 - it.first};
}

void ChoiceWriter::addOrder(int processor, const Visitor& a, const Visitor& b,
                            std::span<const Visitor> shields) {
    const bool isOneJob = problem_.jobOf(a.task) == problem_.jobOf(b.task);
    const Time setup = problem_.setup(processor, a.task, b.task);
    IndexRange open = openCycles(a.task, b.task);
    // The arc within one instance is weaker, and does not imply that to the next.
    open.last += isOneJob && open.last == 1 ? 1 : 0;
    for (const int cycles : open) {
        const auto add = [&](Time gap, Literal when) {
            const auto arc = [&](const Leaving& from) {
                return CycleArc{from.node, b.task, from.after + gap, cycles, CycleArc::Kind::Order,
                                processor, a.task};
            };
            if (!isOneJob || cycles != 0)
                return addArc(arc({leavings_[a.task].node, leavings_[a.task].after + a.clear}), when, a.flag,
                              b.flag);
            for (const int mode : once_.tasks[a.task].modes)
                if (once_.findUse(mode, processor) != nullptr)
                    addArc(arc({a.task, problem_.duration(mode)}), when, model_.inMode[mode], b.flag);
        };
        const bool mayBeSpared = setup > 0 && !shields.empty();
        add(mayBeSpared ? 0 : setup, before(a.task, b.task, cycles));
        if (mayBeSpared)
            add(setup, needsSetup(a, b, cycles, shields));
    }
}

/// A flag that is set unless something shields the two from each other: see PatternGraph.
Literal ChoiceWriter::needsSetup(const Visitor& a, const Visitor& b, int cycles,
                                 std::span<const Visitor> shields) {
    const Literal needs =
        addFlag({Flag::Kind::Helper, {"setup", "%t needs a setup before %t", {a.task, b.task}}});
    std::vector clause{needs, !before(a.task, b.task, cycles), !a.flag, !b.flag};
    for (const Visitor& shield : shields) {
        for (int own = std::min(0, cycles); own <= std::max(0, cycles); ++own) {
            if ((shield.task == a.task && own == 0) || (shield.task == b.task && own == cycles))
                continue;
            const std::array parts{shield.flag, before(a.task, shield.task, own),
                                   before(shield.task, b.task, cycles - own)};
            if (std::ranges::count(parts, falsity) > 0)
                continue;
            clause.push_back(
                addFlag({Flag::Kind::Implied,
                         {"between", "%t is between %t and %t", {shield.task, a.task, b.task}}}));
            for (const Literal part : parts)
                addClause({!clause.back(), part});
            addClause({clause.back(), !parts[0], !parts[1], !parts[2]});
        }
    }
    addClause(std::move(clause));
    return needs;
}

void ChoiceWriter::addFirstSetup(int processor, const Visitor& visitor, std::span<const Visitor> shields) {
    const CycleArc arc = arcOfFirstSetup(problem_, processor, visitor.task);
    if (shields.empty())
        return addArc(arc, visitor.flag);
    const Literal isFirst =
        addFlag({Flag::Kind::Helper, {"opens", "%t is the first on %p", {visitor.task, processor}}});
    addArc(arc, isFirst, visitor.flag);
    std::vector clause{isFirst};
    for (const Visitor& shield : shields) {
        const Literal isEarlier = before(shield.task, visitor.task, 0);
        clause.push_back(addFlag(
            {Flag::Kind::Implied, {"earlier", "%t is there before %t", {shield.task, visitor.task}}}));
        addClause({!clause.back(), isEarlier});
        addClause({!clause.back(), shield.flag});
        addClause({clause.back(), !isEarlier, !shield.flag});
    }
    addClause(std::move(clause));
}

/// Whether an operation between two others can save time. If not, setups between all pairs are the same
/// thing.
bool ChoiceWriter::canShield(int processor) const {
    if (!once_.processors[processor].neighboursOnly)
        return false;
    std::map<int, int> quickest; // By family, a task.
    for (const Visitor& it : visitors_[processor]) {
        if (it.clear > 0 || once_.tasks[it.task].blocking) {
            const auto isOfJob = [&](const Visitor& other) {
                return problem_.jobOf(other.task) == problem_.jobOf(it.task);
            };
            if (std::ranges::count_if(visitors_[processor], isOfJob) > 1)
                return true;
        }
        int& task = quickest.try_emplace(once_.tasks[it.task].family, it.task).first->second;
        task = once_.shortestDuration(it.task) < once_.shortestDuration(task) ? it.task : task;
    }
    for (const auto& [shieldFamily, shield] : quickest) {
        for (const auto& [lastFamily, last] : quickest) {
            const Time rest = once_.shortestDuration(shield) + once_.setup(processor, shield, last);
            if (firstSetup(once_, processor, shield) + rest < firstSetup(once_, processor, last))
                return true;
            for (const auto& [firstFamily, first] : quickest)
                if (once_.setup(processor, first, shield) + rest < once_.setup(processor, first, last))
                    return true;
        }
    }
    return false;
}

void ChoiceWriter::addOrderRules(int processor, const Visitor& a, const Visitor& b) {
    const auto require = [&](int cycles) { addClause({!a.flag, !b.flag, before(a.task, b.task, cycles)}); };
    if (once_.processors[processor].listedOrder)
        require(problem_.jobOf(a.task) < problem_.jobOf(b.task) ? 0 : 1);
    if (problem_.overtake && *problem_.overtake < openCycles(a.task, b.task).last)
        require(*problem_.overtake + 1);
}

void ChoiceWriter::addSameOrder(std::span<const int> processors) {
    std::map<std::pair<int, int>, std::vector<std::pair<Visitor, Visitor>>> meetings;
    for (const int processor : processors)
        for (const Visitor& a : visitors_[processor])
            for (const Visitor& b : visitors_[processor])
                if (problem_.jobOf(a.task) == problem_.jobOf(b.task))
                    addClause({!a.flag, !b.flag, before(a.task, b.task, 1)});
                else if (a.task < b.task)
                    meetings[{problem_.jobOf(a.task), problem_.jobOf(b.task)}].emplace_back(a, b);
    for (const auto& [jobs, pairs] : meetings) {
        if (pairs.size() < 2)
            continue;
        IndexRange open{std::numeric_limits<int>::max(), std::numeric_limits<int>::min()};
        for (const auto& [a, b] : pairs) {
            const IndexRange own = openCycles(a.task, b.task);
            open = {std::min(open.first, own.first), std::max(open.last, own.last - 1)};
        }
        for (const int cycles : open) {
            const Literal leads =
                addFlag({Flag::Kind::Implied, {"leads", "%i leads %i", {jobs.first, jobs.second}}});
            for (const auto& [a, b] : pairs) {
                addClause({!a.flag, !b.flag, !before(a.task, b.task, cycles), leads});
                addClause({!a.flag, !b.flag, before(a.task, b.task, cycles), !leads});
            }
        }
    }
}

/// When the task starts, those that have started before and are not gone must leave it room.
void ChoiceWriter::addUnits(int processor, const Visitor& taker) {
    const int capacity = once_.processors[processor].capacity;
    std::vector<std::pair<Literal, int>> takers;
    for (const Visitor& it : visitors_[processor]) {
        const IndexRange open = openCycles(it.task, taker.task);
        for (const int cycles : open)
            addArc({it.task, taker.task, 0, cycles, CycleArc::Kind::Turn, processor, it.task},
                   before(it.task, taker.task, cycles), it.flag, taker.flag);
        const Time lead = it.clear - model_.nodes[taker.task].earliest;
        const Time last = problem_.span + floorOf(lead, lead > 0 ? model_.lowest : model_.highest);
        count(std::max<Time>(0, last - open.first));
        const Leaving& from = leavings_[it.task];
        for (int cycles = open.first; cycles <= last; ++cycles) {
            if (cycles == 0 && problem_.jobOf(it.task) == problem_.jobOf(taker.task))
                continue;
            const milp::Label label{
                "gone", "%t is gone when %t starts on %p", {it.task, taker.task, processor}};
            const Literal gone = addFlag({Flag::Kind::Gone, label, it.task, taker.task, cycles, it.clear});
            const Literal started = before(it.task, taker.task, cycles);
            addClause({!gone, started});
            addArc({from.node, taker.task, from.after + it.clear, cycles, CycleArc::Kind::Order, processor,
                    it.task},
                   gone, it.flag, taker.flag);
            for (const int mode : once_.tasks[it.task].modes) {
                if (const Problem::Use* use = once_.findUse(mode, processor)) {
                    takers.emplace_back(
                        addFlag({Flag::Kind::Implied,
                                 {"holds", "%t holds on when %t starts on %p", label.subjects}}),
                        use->units);
                    addClause({takers.back().first, gone, !started, !model_.inMode[mode], !taker.flag});
                }
            }
        }
    }
    for (const int mode : once_.tasks[taker.task].modes) {
        if (const Problem::Use* use = once_.findUse(mode, processor)) {
            const Literal takes =
                addFlag({Flag::Kind::Implied, {"takes", "%t takes units of %p", {taker.task, processor}}});
            addClause({takes, !model_.inMode[mode]});
            takers.emplace_back(takes, use->units);
        }
    }
    model_.limits.push_back({taker.task, processor, std::move(takers), capacity});
}

} // namespace switchyard::cycle
