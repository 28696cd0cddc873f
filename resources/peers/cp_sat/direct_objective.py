"""The objective of the direct model. Every variable equals its term, in a schedule that is not optimal too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ortools.sat.python import cp_model
from problem import Instance, Number, Problem, Task
from task_variables import TaskVariables

Expression = cp_model.LinearExprT
Share = tuple[Number, Expression]

FAR = 2**34  # Beyond any time, and small enough for weighted sums in 64 bits.


def greatest(model: cp_model.CpModel, values: Iterable[Expression]) -> cp_model.IntVar:
    result = model.new_int_var(-FAR, FAR, "")
    model.add_max_equality(result, list(values))
    return result


def is_after(model: cp_model.CpModel, time: Expression, limit: int) -> cp_model.IntVar:
    result = model.new_bool_var("")
    model.add(time > limit).only_enforce_if(result)
    model.add(time <= limit).only_enforce_if(~result)
    return result


def shares_of(model: cp_model.CpModel, term: str, ends: dict[Instance, cp_model.IntVar], unit: int) -> list[Share]:
    lateness = {it: end - it.due for it, end in ends.items() if it.due is not None}
    groups: dict[tuple[str | None, int], list[Expression]] = defaultdict(list)
    for it, end in ends.items():
        groups[it.group, it.cycle].append(end - it.begin)
    match term:
        case "makespan":
            return [(1, greatest(model, [0, *ends.values()]))]
        case "completion":
            return [(it.weight, end - it.begin) for it, end in ends.items()]
        case "group_completion":
            return [(1, greatest(model, group)) for group in groups.values()]
        case "tardiness":
            return [(it.weight, greatest(model, [0, late])) for it, late in lateness.items()]
        case "max_tardiness":
            return [(1, greatest(model, [0, *lateness.values()]))]
        case "max_lateness":
            return [(1, greatest(model, list(lateness.values()) or [0]))]
        case "late_jobs":
            return [(it.weight * unit, is_after(model, late, 0)) for it, late in lateness.items()]
    raise ValueError(f"unknown term {term}")


def start_costs(model: cp_model.CpModel, task: Task, variables: TaskVariables) -> Iterator[Share]:
    for cost in task.costs:
        delay = model.new_int_var(0, FAR, "")
        model.add(delay == greatest(model, [0, variables.start - cost.after])).only_enforce_if(variables.present)
        model.add(delay == 0).only_enforce_if(~variables.present)
        yield cost.rate, delay
        yield cost.penalty, is_after(model, delay, 0)


def objective_of(
    model: cp_model.CpModel,
    problem: Problem,
    tasks: dict[Task, TaskVariables],
    completions: dict[Instance, cp_model.IntVar],
    setups: list[Expression],
) -> Expression:
    shares = [share for task, variables in tasks.items() for share in start_costs(model, task, variables)]
    for term, weight in problem.weights.items():
        own = [(1, it) for it in setups] if term == "setup_time" else shares_of(model, term, completions, problem.unit)
        shares += [(weight * factor, value) for factor, value in own]
    return cp_model.LinearExpr.sum([int(factor * problem.weight_unit) * value for factor, value in shares])
