"""A CP-SAT model for what PyJobShop cannot state, such as routes, blocking without swaps and clear times."""

from itertools import combinations, pairwise, permutations

from direct_objective import objective_of
from ortools.sat.python import cp_model
from problem import Event, Instance, Problem, Processor, Task, UnsupportedError, steps_of
from task_variables import TaskVariables

Literal = cp_model.LiteralT

MOST_PAIRS = 1_000_000  # More take minutes and gigabytes to state.


class DirectModel:
    name = "CP-SAT"

    def __init__(self, problem: Problem) -> None:
        pairs = sum(len(it.tasks) ** 2 // 2 for it in problem.processors if it.capacity == 1)
        if pairs > MOST_PAIRS:
            raise UnsupportedError(f"{pairs} pairs of operations compete, and the adapter takes {MOST_PAIRS}")
        self._problem = problem
        self.model = cp_model.CpModel()
        self._always = self.model.new_constant(1)
        self._tasks: dict[Task, TaskVariables] = {}
        self._orders: dict[tuple[object, ...], cp_model.IntVar] = {}
        self._setups: list[cp_model.LinearExprT] = []
        completions = {it: self._add_instance(it) for it in problem.instances}
        for link in problem.links:
            a, b = self._tasks[link.source], self._tasks[link.target]
            base = a.end if link.from_end else a.start
            self.model.add(b.start >= base + link.lag).only_enforce_if([a.present, b.present])
        for processor in problem.processors:
            self._add_processor(processor)
        self.model.minimize(objective_of(self.model, problem, self._tasks, completions, self._setups))

    def objective(self, value: float) -> float:
        return value / self._problem.unit / self._problem.weight_unit

    def events(self, solver: cp_model.CpSolver) -> list[Event]:
        performed = [(task, it) for task, it in self._tasks.items() if solver.value(it.present)]
        performed.sort(key=lambda pair: (solver.value(pair[1].start), solver.value(pair[1].rank)))
        return [
            Event(task, [*map(solver.value, it.modes)].index(1), solver.value(it.start), solver.value(it.end))
            for task, it in performed
        ]

    def _add_instance(self, instance: Instance) -> cp_model.IntVar:
        model = self.model
        is_fixed = instance.routes == [instance.tasks]
        is_optional = not is_fixed and (instance.routes or instance.graph is not None)
        for task in instance.tasks:
            present = model.new_bool_var("") if is_optional else self._always
            self._tasks[task] = TaskVariables(model, self._problem, task, present)
        steps = {step: self._always if is_fixed else model.new_bool_var("") for step in steps_of(instance)}
        ends = {instance.tasks[-1]: self._always} if is_fixed else self._add_route_choice(instance, steps)
        for (before, after), taken in steps.items():
            a, b = self._tasks[before], self._tasks[after]
            model.add(b.start >= a.end).only_enforce_if(taken)
            if any(mode.duration == 0 for mode in before.modes):
                model.add(b.rank > a.rank).only_enforce_if(taken)
            if before.max_wait is not None:
                model.add(b.start <= a.end + before.max_wait).only_enforce_if(taken)
            if before.is_blocking:
                model.add(a.leave == b.start).only_enforce_if(taken)
                model.add(a.leave_rank == b.rank).only_enforce_if(taken)
        completion = model.new_int_var(instance.release, self._problem.horizon, "")
        if instance.deadline is not None:
            model.add(completion <= instance.deadline)
        for task, is_last in ends.items():
            it = self._tasks[task]
            for left, right in ((completion, it.end), (it.leave, it.end), (it.leave_rank, it.rank)):
                model.add(left == right).only_enforce_if(is_last)
        return completion

    def _add_route_choice(
        self, instance: Instance, steps: dict[tuple[Task, Task], cp_model.IntVar]
    ) -> dict[Task, cp_model.IntVar]:
        """A route is a circuit through the tasks that are performed. Returns which task is its last."""
        model, nodes = self.model, {task: node for node, task in enumerate(instance.tasks, 1)}
        left, entered = ({step[side] for step in instance.graph or []} for side in (0, 1))
        firsts = {task: model.new_bool_var("") for task in nodes if task not in entered}
        lasts = {task: model.new_bool_var("") for task in nodes if task not in left}
        arcs: list[tuple[int, int, Literal]] = [(nodes[a], nodes[b], taken) for (a, b), taken in steps.items()]
        arcs += [(0, nodes[task], it) for task, it in firsts.items()]
        arcs += [(nodes[task], 0, it) for task, it in lasts.items()]
        model.add_circuit(arcs + [(node, node, ~self._tasks[task].present) for task, node in nodes.items()])

        def arcs_of(route: list[Task]) -> list[cp_model.IntVar]:
            return [firsts[route[0]], *(steps[step] for step in pairwise(route)), lasts[route[-1]]]

        for route in instance.forbidden:
            model.add_bool_or([~arc for arc in arcs_of(route)])
        if choices := [model.new_bool_var("") for _ in instance.routes]:
            model.add_bool_or(choices)
        for chosen, route in zip(choices, instance.routes, strict=True):
            model.add_bool_and(arcs_of(route)).only_enforce_if(chosen)
        return lasts

    def _add_processor(self, processor: Processor) -> None:
        model = self.model
        for task in processor.tasks:
            it = self._tasks[task]
            for begin, end in processor.unavailable:
                is_before = model.new_bool_var("")
                model.add(it.leave <= begin).only_enforce_if([is_before, it.uses[processor]])
                model.add(it.start >= end).only_enforce_if([~is_before, it.uses[processor]])
        intervals = [self._interval(task, processor) for task in processor.tasks]
        if processor.capacity > 1:
            model.add_cumulative(intervals, [self._demand(it, processor) for it in processor.tasks], processor.capacity)
            return
        model.add_no_overlap(intervals)
        if processor.setups and (processor.neighbours_only or "setup_time" in self._problem.weights):
            self._add_neighbours(processor)
        if processor.initial_family is not None and not processor.neighbours_only:
            for task in processor.tasks:
                self._add_first_setup(processor, task, self._tasks[task].uses[processor])
        for a, b in combinations(processor.tasks, 2):
            if self._needs_order(processor, a, b):
                is_ahead = self._order(processor, a, b)
                self._add_succession(processor, a, b, is_ahead, not processor.neighbours_only)
                self._add_succession(processor, b, a, ~is_ahead, not processor.neighbours_only)

    def _interval(self, task: Task, processor: Processor) -> cp_model.IntervalVar:
        it = self._tasks[task]
        size = self.model.new_int_var(min(mode.duration for mode in task.modes), self._problem.horizon, "")
        return self.model.new_optional_interval_var(it.start, size, it.leave, it.uses[processor], "")

    def _demand(self, task: Task, processor: Processor) -> cp_model.IntVar:
        if task.is_blocking or task.clear[processor] or any(mode.duration == 0 for mode in task.modes):
            raise UnsupportedError(
                f"{task.instance.job}/{task.name}: on several units, the adapter cannot state blocking, "
                "a clear time or a duration of 0"
            )
        demand = self.model.new_int_var(0, processor.capacity, "")
        units = [mode.demands.get(processor, 0) for mode in task.modes]
        self.model.add(demand == cp_model.LinearExpr.weighted_sum(self._tasks[task].modes, units))
        return demand

    def _needs_order(self, processor: Processor, a: Task, b: Task) -> bool:
        """Whether more is asked of the two than not to overlap."""
        has_setups = bool(processor.setups) and not processor.neighbours_only
        has_rules = processor.is_listed or self._problem.overtake is not None or bool(self._problem.same_order)
        lingers = any(
            it.is_blocking or it.clear[processor] or any(mode.duration == 0 for mode in it.modes) for it in (a, b)
        )
        return has_setups or (a.instance is not b.instance and (has_rules or lingers))

    def _order(self, processor: Processor, a: Task, b: Task) -> cp_model.IntVar:
        """Whether `a`, which is listed before `b`, goes first."""
        is_ahead = self._orders.setdefault((a, b), self.model.new_bool_var(""))
        if a.instance is b.instance:
            return is_ahead
        both = [self._tasks[it].uses[processor] for it in (a, b)]
        if self._problem.must_precede(processor, a.instance, b.instance):
            self.model.add_bool_and([is_ahead]).only_enforce_if(both)
        for number, group in enumerate(self._problem.same_order):
            if processor in group:
                common = self._orders.setdefault((number, a.instance, b.instance), self.model.new_bool_var(""))
                self.model.add(is_ahead == common).only_enforce_if(both)
        return is_ahead

    def _add_succession(self, processor: Processor, before: Task, after: Task, holds: Literal, sets_up: bool) -> None:
        a, b = self._tasks[before], self._tasks[after]
        conditions = [holds, a.uses[processor], b.uses[processor]]
        is_own = before.instance is after.instance
        gap = (processor.setup(before.family, after) if sets_up else 0) + (0 if is_own else before.clear[processor])
        free = a.end if is_own and not processor.calendar else a.times_on(processor)[1]
        self.model.add(b.times_on(processor)[0] >= free + gap).only_enforce_if(conditions)
        if gap == 0 and (before.is_blocking or any(mode.duration == 0 for mode in before.modes)):
            self.model.add(b.rank > (a.rank if is_own else a.leave_rank)).only_enforce_if(conditions)

    def _add_first_setup(self, processor: Processor, task: Task, holds: Literal) -> None:
        setup = processor.setup(processor.initial_family, task)
        self.model.add(self._tasks[task].times_on(processor)[0] >= setup).only_enforce_if(holds)

    def _add_neighbours(self, processor: Processor) -> None:
        model, nodes = self.model, {task: node for node, task in enumerate(processor.tasks, 1)}
        arcs: list[tuple[int, int, Literal]] = [(0, 0, model.new_bool_var(""))]
        for task, node in nodes.items():
            is_first = model.new_bool_var("")
            arcs += [(0, node, is_first), (node, 0, model.new_bool_var(""))]
            arcs.append((node, node, ~self._tasks[task].uses[processor]))
            if processor.initial_family is not None:
                self._add_first_setup(processor, task, is_first)
                self._setups.append(processor.setup(processor.initial_family, task) * is_first)
        for a, b in permutations(nodes, 2):
            follows = model.new_bool_var("")
            arcs.append((nodes[a], nodes[b], follows))
            self._add_succession(processor, a, b, follows, True)
            self._setups.append(processor.setup(a.family, b) * follows)
        model.add_circuit(arcs)
