"""PyJobShop's model, for every problem that it can state."""

from itertools import pairwise, permutations, product

import pyjobshop
from ortools.sat.python import cp_model
from problem import Event, Instance, Problem, Processor, Task
from pyjobshop.solvers.ortools.CPModel import CPModel

TERMS = {
    "makespan": "weight_makespan",
    "completion": "weight_total_flow_time",
    "tardiness": "weight_total_tardiness",
}


def is_plain(task: Task) -> bool:
    """Whether it takes time on every processor that it uses, and leaves nothing behind."""
    takes_time = all(mode.duration > 0 or not mode.demands for mode in task.modes)
    return takes_time and not task.costs and not any(task.clear.values()) and task.earliest >= 0


def has_plain_route(it: Instance) -> bool:
    if it.routes:
        return it.routes == [it.tasks]
    is_free = all(task.max_wait is None and all(mode.duration > 0 for mode in task.modes) for task in it.tasks)
    return it.graph is None and not it.forbidden and is_free


def has_plain_setups(it: Processor) -> bool:
    """PyJobShop knows only setups between neighbours, and lets them run in closed time."""
    if not it.setups:
        return True
    if it.calendar or it.neighbours_only:
        return not it.calendar
    shortest = {it.initial_family: 0} | {
        task.family: min(mode.duration for other in it.tasks if other.family == task.family for mode in other.modes)
        for task in it.tasks
    }
    return all(
        time <= it.setups.get((a, b), 0) + duration + it.setups.get((b, c), 0)
        for ((a, c), time), (b, duration) in product(it.setups.items(), shortest.items())
        if b is not None or any(task.family is None for task in it.tasks)
    )


def is_line(problem: Problem) -> bool:
    """Whether all jobs pass all processors in one order. Only there, PyJobShop's blocking allows no swaps."""
    line = [[[processor]] for processor in problem.processors]
    return all(
        it.routes and [[list(mode.demands) for mode in task.modes] for task in it.tasks] == line
        for it in problem.instances
    )


def suits_library(problem: Problem) -> bool:
    processors = problem.processors
    blocks = any(task.is_blocking for task in problem.tasks)
    has_windows = any(it.unavailable for it in processors)
    has_calendars = any(it.calendar for it in processors)
    return (
        problem.weights.keys() <= TERMS.keys()
        and problem.weight_unit == 1
        and problem.overtake is None
        and all(map(is_plain, problem.tasks))
        and all(map(has_plain_route, problem.instances))
        and all(has_plain_setups(it) and not it.is_listed for it in processors)
        and not (has_windows and has_calendars)
        and (not (blocks or problem.same_order) or is_line(problem))
        and not (blocks and (has_windows or has_calendars or problem.links))
        and not any(task.is_blocking and task.max_wait is not None for task in problem.tasks)
    )


class LibraryModel:
    name = "CP-SAT (PyJobShop)"

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._builder = pyjobshop.Model()
        self._resources = {it: self._add_processor(it) for it in problem.processors}
        self._tasks: dict[Task, pyjobshop.Task] = {}
        self._first_modes: dict[Task, int] = {}
        for instance in problem.instances:
            self._add_instance(instance)
        for link in problem.links:
            add = self._builder.add_end_before_start if link.from_end else self._builder.add_start_before_start
            add(self._tasks[link.source], self._tasks[link.target], link.lag)
        for processor in problem.processors:
            self._add_setups(processor)
        for a, b in (pair for group in problem.same_order for pair in pairwise(group)):
            lists = ([self._tasks[task] for task in it.tasks] for it in (a, b))
            self._builder.add_same_sequence(self._machine(a), self._machine(b), *lists)
        self._builder.set_objective(**{TERMS[term]: int(weight) for term, weight in problem.weights.items()})
        built = CPModel(self._builder.data())
        self.model = built.model
        self._variables = built.variables

    def objective(self, value: float) -> float:
        # PyJobShop counts a job's time from its release.
        waits = sum(it.weight * (it.release - it.begin) for it in self._problem.instances)
        return (value + float(self._problem.weights.get("completion", 0) * waits)) / self._problem.unit

    def events(self, solver: cp_model.CpSolver) -> list[Event]:
        events = []
        for index, task in enumerate(self._problem.tasks):
            times, first = self._variables.task_vars[index], self._first_modes[task]
            mode = next(k for k in range(len(task.modes)) if solver.value(self._variables.mode_vars[first + k]))
            start, end = solver.value(times.start), solver.value(times.end) - solver.value(times.idle)
            # On a line, the job further down leaves before the next one enters.
            tie = (1, -task.instance.tasks.index(task)) if end > start else (0, index)
            events.append(((start, *tie), Event(task, mode, start, end)))
        return [event for _, event in sorted(events, key=lambda it: it[0])]

    def _machine(self, processor: Processor) -> pyjobshop.Machine:
        machine = self._resources[processor]
        assert isinstance(machine, pyjobshop.Machine)
        return machine

    def _add_processor(self, it: Processor) -> pyjobshop.Machine | pyjobshop.Renewable:
        breaks = it.calendar.closed_until(self._problem.horizon) if it.calendar else it.unavailable
        if it.capacity > 1:
            return self._builder.add_renewable(it.capacity, breaks)
        return self._builder.add_machine(breaks)

    def _add_instance(self, it: Instance) -> None:
        builder, horizon = self._builder, self._problem.horizon
        deadline = horizon if it.deadline is None else min(it.deadline, horizon)
        job = builder.add_job(int(it.weight), it.release, deadline, horizon if it.due is None else it.due)
        # A job whose operations come in any order is a machine that all of them need.
        own = [] if it.routes else [builder.add_machine()]
        for task in it.tasks:
            self._tasks[task] = builder.add_task(
                job,
                earliest_start=task.earliest,
                latest_start=horizon if task.latest is None else task.latest,
                allow_idle=task.is_blocking and task is not it.tasks[-1],
                allow_breaks=task.is_pausable and any(processor.calendar for processor in task.clear),
            )
            self._first_modes[task] = len(builder.modes)
            for mode in task.modes:
                demands = [units if on.capacity > 1 else 0 for on, units in mode.demands.items()] + [0] * len(own)
                builder.add_mode(
                    self._tasks[task], [*map(self._resources.__getitem__, mode.demands), *own], mode.duration, demands
                )
        for a, b in pairwise(it.tasks if it.routes else []):
            add = builder.add_end_at_start if a.is_blocking else builder.add_end_before_start
            add(self._tasks[a], self._tasks[b])
            if a.max_wait is not None:
                builder.add_start_before_end(self._tasks[b], self._tasks[a], -a.max_wait)

    def _add_setups(self, it: Processor) -> None:
        if not it.setups:
            return
        pairs = [(self._tasks[a], a.family, b) for a, b in permutations(it.tasks, 2)]
        if it.initial_family is not None:
            opening = self._builder.add_task(latest_start=0)
            self._builder.add_mode(opening, self._machine(it), 0)
            pairs += [(opening, it.initial_family, task) for task in it.tasks]
        for before, family, after in pairs:
            if setup := it.setup(family, after):
                self._builder.add_setup_time(self._machine(it), before, self._tasks[after], setup)
