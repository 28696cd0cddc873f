#pragma once

#include "core/cycle/pattern.hpp"
#include "core/model/timing.hpp"

// The arcs that do not depend on the order of any processor. Each function gives them to `add`.

namespace switchyard::cycle {

template <class Add>
void arcsOfTask(const CycleProblem& problem, int task, Add add) {
    const Problem::Task& it = problem.once.tasks[task];
    add(CycleArc{problem.origin(), task, problem.fine(it.earliest), 0, CycleArc::Kind::Earliest});
    if (it.latest != never)
        add(CycleArc{task, problem.origin(), -problem.fine(it.latest), 0, CycleArc::Kind::Latest});
}

/// From a task in its mode to the next on its route, or to the end of the route if `next` is `none`.
template <class Add>
void arcsOfStep(const CycleProblem& problem, int task, int mode, int next, Add add) {
    const Time duration = problem.duration(mode);
    if (next != none) {
        add(CycleArc{task, next, duration, 0, CycleArc::Kind::Route});
        if (const Time stay = problem.longestStays[mode]; stay != never)
            add(CycleArc{next, task, -stay, 0, CycleArc::Kind::Wait});
        return;
    }
    add(CycleArc{task, problem.origin(), duration, problem.span, CycleArc::Kind::Span});
    if (const Time deadline = problem.once.instanceOf(task).deadline; deadline != never)
        add(CycleArc{task, problem.origin(), duration - problem.fine(deadline), 0, CycleArc::Kind::Deadline});
}

/// `mode` is that of the link's source.
inline CycleArc arcOfLink(const CycleProblem& problem, int number, int mode) {
    const CycleProblem::Link& link = problem.links[number];
    const Time weight = link.lag + (link.fromEnd ? problem.duration(mode) : 0);
    return {link.from, link.to, weight, link.cycles, CycleArc::Kind::Link, number};
}

inline CycleArc arcOfFirstSetup(const CycleProblem& problem, int processor, int task) {
    const Time setup = problem.fine(firstSetup(problem.once, processor, task));
    return {problem.origin(), task, setup, 0, CycleArc::Kind::FirstSetup, processor};
}

} // namespace switchyard::cycle
