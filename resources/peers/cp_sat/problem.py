"""A valid scenario, unrolled over its cycles and with whole numbers for times."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import Any

from open_time import Calendar, Window

Json = dict[str, Any]
Number = int | Decimal

WEIGHT_KEYS = ("objective", "weight", "rate")


class UnsupportedError(Exception):
    pass


@dataclass(eq=False)
class Processor:
    capacity: int
    setups: dict[tuple[str | None, str | None], int]
    neighbours_only: bool
    initial_family: str | None
    is_listed: bool
    unavailable: list[Window]
    calendar: Calendar | None
    tasks: list[Task] = field(default_factory=list)

    def setup(self, before: str | None, after: Task) -> int:
        return self.setups.get((before, after.family), 0)


@dataclass
class Mode:
    duration: int
    demands: dict[Processor, int]


@dataclass
class StartCost:
    after: int
    rate: Number
    penalty: int


@dataclass(eq=False)
class Task:
    instance: Instance
    name: str
    modes: list[Mode]
    earliest: int
    latest: int | None
    family: str | None
    is_blocking: bool
    is_pausable: bool
    max_wait: int | None
    clear: dict[Processor, int]
    costs: list[StartCost]


@dataclass(eq=False)
class Instance:
    number: int
    job: str
    cycle: int
    group: str | None
    begin: int
    release: int
    due: int | None
    deadline: int | None
    weight: Number
    tasks: list[Task] = field(default_factory=list)
    routes: list[list[Task]] = field(default_factory=list)  # Empty for a graph or any order.
    graph: list[tuple[Task, Task]] | None = None
    forbidden: list[list[Task]] = field(default_factory=list)


@dataclass
class Link:
    source: Task
    target: Task
    lag: int
    from_end: bool


@dataclass
class Event:
    task: Task
    mode: int
    start: int
    end: int


def decimal_places(value: object, of_weights: bool, key: str = "") -> Iterator[int]:
    if isinstance(value, Decimal) and of_weights == (key in WEIGHT_KEYS):
        yield -int(value.normalize().as_tuple().exponent)
    elif isinstance(value, list):
        for item in value:
            yield from decimal_places(item, of_weights, key)
    elif isinstance(value, dict) and key != "view":
        for name, item in value.items():
            yield from decimal_places(item, of_weights, key if key == "objective" else name)


def in_cycle(value: Number | list[Number], cycle: int) -> Number:
    return value[cycle % len(value)] if isinstance(value, list) else value


def for_processor(value: Number | dict[str, Number], name: str, default: int) -> Number:
    return value.get(name, default) if isinstance(value, dict) else value


class Problem:
    def __init__(self, scenario: Json) -> None:
        self.unit: int = 10 ** max([0, *decimal_places(scenario, of_weights=False)])
        # A term's weight times a job's becomes whole with this factor.
        self.weight_unit: int = 100 ** max([0, *decimal_places(scenario, of_weights=True)])
        self.weights: dict[str, Number] = {
            term: weight for term, weight in scenario.get("objective", {"makespan": 1}).items() if weight
        }
        calendars = {it["id"]: self._calendar(it) for it in scenario.get("calendars", [])}
        self._by_name = {it["id"]: self._processor(it, calendars) for it in scenario["processors"]}
        self.processors = list(self._by_name.values())
        self.same_order = [[self._by_name[name] for name in group] for group in scenario.get("same_order", [])]
        cycles = scenario.get("cycles", {})
        self.overtake: int | None = cycles.get("overtake")
        self.instances: list[Instance] = []
        for cycle in range(cycles.get("count", 1)):
            for job in scenario["jobs"]:
                self.instances.append(self._instance(job, cycle, cycle * self._ticks(cycles.get("period", 0))))
        self.tasks = [task for instance in self.instances for task in instance.tasks]
        self.links = list(self._links(scenario.get("links", []), cycles.get("count", 1)))
        self.horizon = self._horizon()

    def must_precede(self, processor: Processor, a: Instance, b: Instance) -> bool:
        is_far_ahead = self.overtake is not None and b.cycle - a.cycle > self.overtake
        return is_far_ahead or (processor.is_listed and a.number < b.number)

    def _ticks(self, value: Number | list[Number], cycle: int = 0) -> int:
        return int(in_cycle(value, cycle) * self.unit)

    def _windows(self, windows: list[list[Number]]) -> tuple[Window, ...]:
        return tuple((self._ticks(begin), self._ticks(end)) for begin, end in windows)

    def _calendar(self, it: Json) -> Calendar:
        windows = (self._windows(it.get(key, [])) for key in ("open", "extra", "closed"))
        return Calendar(self._ticks(it.get("period", 0)), self._ticks(it.get("origin", 0)), *windows)

    def _processor(self, it: Json, calendars: dict[str, Calendar]) -> Processor:
        table = it.get("setup", {})
        return Processor(
            capacity=it.get("capacity", 1),
            setups={(a, b): self._ticks(time) for a, row in table.items() for b, time in row.items() if time},
            neighbours_only=it.get("setup_between") == "neighbours",
            initial_family=it.get("initial_family"),
            is_listed=it.get("order") == "listed",
            unavailable=list(self._windows(it.get("unavailable", []))),
            calendar=calendars[it["calendar"]] if "calendar" in it else None,
        )

    def _instance(self, job: Json, cycle: int, begin: int) -> Instance:
        due, deadline = (begin + self._ticks(job[key], cycle) if key in job else None for key in ("due", "deadline"))
        release = begin + self._ticks(job.get("release", 0), cycle)
        weight = in_cycle(job.get("weight", 1), cycle)
        it = Instance(len(self.instances), job["id"], cycle, job.get("group"), begin, release, due, deadline, weight)
        tasks = {operation["id"]: self._task(operation, it) for operation in job["operations"]}
        it.tasks = list(tasks.values())
        routes = job.get("routes", [list(tasks)])
        if routes == "graph":
            it.graph = [(tasks[a["id"]], tasks[b]) for a in job["operations"] for b in a.get("next", [])]
        elif routes == "any":
            it.forbidden = [[tasks[name] for name in route] for route in job.get("forbidden_routes", [])]
        else:
            it.routes = [[tasks[name] for name in route] for route in routes]
        return it

    def _mode(self, mode: Json, operation: Json, cycle: int) -> Mode:
        names = mode.get("on") or []
        demand = mode["demand"] if "demand" in mode else operation.get("demand", 1)
        demands = {
            self._by_name[name]: int(for_processor(demand, name, 1))
            for name in ([names] if isinstance(names, str) else names)
        }
        return Mode(self._ticks(mode.get("duration", 0), cycle), demands)

    def _task(self, it: Json, instance: Instance) -> Task:
        def moment(value: Number | list[Number]) -> int:
            return instance.begin + self._ticks(value, cycle)

        cycle, clear = instance.cycle, it.get("clear", 0)
        modes = [self._mode(mode, it, cycle) for mode in it.get("modes", [it])]
        used = {name: on for name, on in self._by_name.items() if any(on in mode.demands for mode in modes)}
        task = Task(
            instance=instance,
            name=it["id"],
            modes=modes,
            earliest=max(
                instance.release, moment(it["earliest_start"]) if "earliest_start" in it else instance.release
            ),
            latest=moment(it["latest_start"]) if "latest_start" in it else None,
            family=it.get("family"),
            is_blocking=it.get("blocking", False),
            is_pausable=it.get("pausable", False),
            max_wait=self._ticks(it["max_wait"]) if "max_wait" in it else None,
            clear={on: self._ticks(for_processor(clear, name, 0)) for name, on in used.items()},
            costs=[
                StartCost(
                    moment(cost.get("after", 0)),
                    in_cycle(cost.get("rate", 0), cycle),
                    self._ticks(cost.get("penalty", 0), cycle),
                )
                for cost in it.get("costs", [])
            ],
        )
        for processor in used.values():
            processor.tasks.append(task)
        return task

    def _links(self, links: list[Json], cycles: int) -> Iterator[Link]:
        tasks: dict[tuple[object, ...], Task] = {(it.instance.job, it.name, it.instance.cycle): it for it in self.tasks}
        for link in links:
            for cycle in range(cycles):
                if source := tasks.get((*link["from"], cycle - link.get("cycles", 0))):
                    lag = self._ticks(link.get("lag", 0))
                    yield Link(source, tasks[(*link["to"], cycle)], lag, link.get("kind") != "start-start")

    def _horizon(self) -> int:
        """Time for all work in series. Calendars are unrolled up to it, so with those it is only ample."""
        room = 3
        longest = {it: max(it.setups.values(), default=0) for it in self.processors}
        work = {
            task: max(mode.duration for mode in task.modes)
            + max((clear + longest[on] for on, clear in task.clear.items()), default=0)
            for task in self.tasks
        }
        calendars = [it.calendar for it in self.processors if it.calendar]
        windows = [window for it in self.processors for window in it.unavailable]
        windows += [window for it in calendars for window in it.closed + it.extra]
        last = max([task.earliest for task in self.tasks] + [end for _, end in windows])
        last += sum(max(0, link.lag) for link in self.links) + max(longest.values(), default=0)
        if not calendars:
            return last + sum(work.values())
        busiest = max(sum(work[task] for task in it.tasks) // it.capacity for it in self.processors)
        busiest += max(sum(work[task] for task in it.tasks) for it in self.instances)
        return last + room * max(int(busiest / it.open_share()) + it.period for it in calendars)


def steps_of(instance: Instance) -> list[tuple[Task, Task]]:
    """Every pair of tasks that may follow each other on its route."""
    if instance.graph is not None:
        return instance.graph
    if instance.routes:
        return list(dict.fromkeys(step for route in instance.routes for step in pairwise(route)))
    return [(a, b) for a in instance.tasks for b in instance.tasks if a is not b]
