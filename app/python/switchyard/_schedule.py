from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeAlias

from . import _core, _text
from ._rows import Disturbance, Disturbances, Operation, Rows, disturbances_json, records
from ._scenario import Scenario, parsed
from ._text import Path

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


class Schedule:
    """The result of a run. It keeps the scenario as that was then, so later changes do not reach it."""

    def __init__(
        self, scenario: _core.Scenario, result: _core.Schedule, disturbances: str = "[]", interrupted: bool = False
    ) -> None:
        self._scenario = scenario
        self._result = result
        self._disturbances = disturbances
        self.interrupted = interrupted
        """Whether Ctrl-C ended the run. A loop over many runs should look at it."""

    @property
    def status(self) -> Status:
        """Both "optimal" and "infeasible" are proved. With "unknown", no schedule was found in time."""
        return self._result.status

    @property
    def objective(self) -> float | None:
        """None if there is no schedule."""
        return self._result.objective

    @property
    def bound(self) -> float | None:
        """No schedule has a lower objective."""
        return self._result.bound

    @property
    def period(self) -> float | None:
        """The period of a pattern that `cycle` found."""
        return self._result.period

    @cached_property
    def operations(self) -> list[Operation]:
        """In the order of their starts. This is a copy: `check` takes a changed one as it is."""
        return [Operation(*row) for row in self._result.rows(self._scenario)]

    @property
    def disturbances(self) -> list[Disturbance]:
        """The delays under which the schedule holds."""
        return [Disturbance(**{"cycle": 0} | row) for row in _text.from_json(self._disturbances)]

    @property
    def algorithm(self) -> str:
        return self._result.algorithm

    @property
    def seconds(self) -> float:
        return self._result.seconds

    @property
    def trace(self) -> list[tuple[float, float]]:
        """The seconds and the objective at each improvement."""
        return self._result.trace

    @property
    def notes(self) -> list[str]:
        """What you should know, such as why there is no schedule."""
        return self._result.notes

    def save(self, path: Path, *, format: str = "") -> None:
        """Writes the schedule as .json, .csv or .xlsx, or with format="displib" as a DISPLIB solution."""
        self._result.save(self._scenario, path, format)

    def gantt(self, ax: Axes | None = None, *, rows: Literal["processors", "jobs"] = "processors") -> Axes:
        """Draws a Gantt chart into `ax` or a new figure. It needs matplotlib, which the extra `plot` installs."""
        try:
            from ._gantt import draw
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("a Gantt chart needs matplotlib: pip install matplotlib") from error
        return draw(self._scenario, self._result, ax, rows)

    def __repr__(self) -> str:
        figures = {"objective": self.objective, "bound": self.bound}
        parts = [self.status, *(f"{name} {value:.15g}" for name, value in figures.items() if value is not None)]
        return f"<Schedule: {', '.join(parts)}>"


def result_of(schedule: Schedule | Rows) -> _core.Schedule:
    if isinstance(schedule, Schedule):
        return schedule._result
    kept = [field for field in Operation._fields if field != "processor"]
    rows = [{key: row[key] for key in kept if key in row} for row in records(schedule, Operation._fields)]
    return _core.Schedule(_text.to_json({"format": "switchyard-schedule", "version": 1, "operations": rows}))


def optional_result_of(schedule: Schedule | Rows | None) -> _core.Schedule | None:
    return None if schedule is None else result_of(schedule)


def disturbances_for(schedule: Schedule | Rows | None, given: Disturbances | None) -> str:
    if given is not None:
        return disturbances_json(given)
    return schedule._disturbances if isinstance(schedule, Schedule) else "[]"


def load_schedule(path: Path, scenario: Scenario, *, disturbances: Disturbances = ()) -> Schedule:
    """Reads a schedule file or a DISPLIB solution of the scenario, without checking it."""
    own = parsed(scenario)
    return Schedule(own, _core.load_schedule(path, own), disturbances_json(disturbances))


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the schedule is valid."""

    valid: bool
    fault: str | None
    """The first rule that the schedule breaks."""
    objective: float | None
    """Recomputed from the operations, if those are valid."""

    def __bool__(self) -> bool:
        return self.valid


def check(scenario: Scenario, schedule: Schedule | Rows, *, disturbances: Disturbances | None = None) -> Verdict:
    """Checks a schedule, or your own rows of job, cycle, operation, mode, start and end.

    By default the disturbances are the schedule's own.
    """
    fault, objective = _core.check(parsed(scenario), result_of(schedule), disturbances_for(schedule, disturbances))
    return Verdict(fault is None, fault, objective)
