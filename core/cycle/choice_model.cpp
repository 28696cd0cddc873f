#include "core/cycle/choice_model.hpp"

#include "core/cycle/pattern_graph.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard::cycle {
namespace {

Pattern routesAndModes(const ChoiceModel& model, const std::function<bool(Literal)>& holds,
                       std::span<const CycleArc> arcs) {
    const Problem& once = model.problem.once;
    Pattern pattern{std::vector<std::vector<int>>(once.instances.size()),
                    std::vector<int>(once.tasks.size(), none)};
    std::vector<int> previous(once.tasks.size(), none);
    for (int task = 0; task < once.taskCount(); ++task)
        for (const int mode : once.tasks[task].modes)
            if (holds(model.inMode[mode]))
                pattern.modes[task] = mode;
    for (const CycleArc& arc : arcs)
        if (arc.kind == CycleArc::Kind::Route && std::max(arc.from, arc.to) < once.taskCount())
            previous[arc.to] = arc.from;
    for (const CycleArc& arc : arcs) {
        if (arc.kind != CycleArc::Kind::Span)
            continue;
        std::vector<int>& route = pattern.routes[model.problem.jobOf(arc.from)];
        for (int task = arc.from; task != none; task = previous[task])
            route.push_back(task);
        std::ranges::reverse(route);
    }
    return pattern;
}

std::optional<bool> valueIn(const CycleProblem& problem, const Pattern& pattern, std::span<const int> next,
                            const ChoiceModel::Flag& flag) {
    using Kind = ChoiceModel::Flag::Kind;
    const auto isPerformed = [&](int task) { return pattern.modes[task] != none; };
    if (flag.kind == Kind::Mode)
        return pattern.modes[flag.a] == flag.b;
    if (flag.kind == Kind::Step)
        return flag.a == none ? pattern.routes[problem.jobOf(flag.b)].front() == flag.b
                              : isPerformed(flag.a) && next[flag.a] == flag.b;
    if (flag.kind < Kind::Before || !isPerformed(flag.a) || !isPerformed(flag.b))
        return std::nullopt;
    const bool isBefore = pattern.firstAfter(flag.a, flag.b) <= flag.cycles;
    if (flag.kind == Kind::Before || !isBefore)
        return isBefore;
    const Leaving leaving = leavingOf(problem, flag.a, pattern.modes[flag.a], next[flag.a]);
    const Time wait = leaving.after + flag.clear;
    return wait == 0
               ? pattern.firstAfter(leaving.node, flag.b) <= flag.cycles
               : pattern.starts[leaving.node] + wait <= pattern.starts[flag.b] + flag.cycles * pattern.period;
}

} // namespace

ChoiceModel::Outcome ChoiceModel::realize(const std::function<bool(Literal)>& holds) const {
    std::vector<CycleArc> active;
    std::vector<const SwitchedArc*> sources;
    for (const SwitchedArc& it : arcs) {
        if (std::ranges::all_of(it.when, holds)) {
            active.push_back(it.arc);
            sources.push_back(&it);
        }
    }
    std::vector<int> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    order.erase(order.begin() + problem.origin());
    PeriodFinder finder;
    finder.load(static_cast<int>(nodes.size()), problem.origin(), active, order);
    const bool repeats = finder.seek(lowest, highest).has_value();

    Outcome outcome;
    for (const std::span<const int> circuit : {finder.critical(), finder.obstacle()})
        for (const int arc : circuit)
            for (const Literal literal : sources[arc]->when)
                outcome.escape.push_back(!literal);
    if (!repeats)
        return outcome;
    Pattern pattern = routesAndModes(*this, holds, active);
    if (!finder.settle(pattern))
        return outcome;
    for (CycleArc& arc : pattern.circuit)
        for (int* node : {&arc.from, &arc.to})
            *node = *node > problem.origin() ? nodes[*node].task : *node;
    // Its own graph has only the arcs that its orders need, and may allow a shorter period.
    PatternGraph(problem, lowest).settle(pattern, pattern.period);
    outcome.pattern = std::move(pattern);
    return outcome;
}

std::vector<Literal> ChoiceModel::choicesOf(const Pattern& pattern) const {
    std::vector<int> next;
    listSuccessors(pattern, next);
    std::vector<Literal> choices;
    for (int flag = 1; flag < std::ssize(flags); ++flag)
        if (const std::optional<bool> isSet = valueIn(problem, pattern, next, flags[flag]))
            choices.push_back(*isSet ? learning::atLeast(flag, 1) : learning::atMost(flag, 0));
    return choices;
}

bool ChoiceModel::isElastic() const {
    return std::ranges::all_of(arcs, [](const SwitchedArc& it) { return it.arc.weight >= 0; });
}

} // namespace switchyard::cycle
