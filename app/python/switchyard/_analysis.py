import json
import warnings
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _core, _text
from ._rows import Disturbances, Rows
from ._scenario import Scenario, parsed
from ._schedule import Schedule, disturbances_for, optional_result_of
from .maxplus import EPS, Array


class LabelledMatrix(NamedTuple):
    """`pandas.DataFrame(*matrix)` shows it with its labels."""

    values: Array
    rows: list[str]
    columns: list[str]


class Analysis:
    """One cycle of a schedule as a max-plus linear system: x(k) = ⊕ A_μ ⊗ x(k - μ) ⊕ B ⊗ u(k), y(k) = C ⊗ x(k)."""

    def __init__(self, analysis: _core.Analysis, report: str, options: dict[str, list[str]]) -> None:
        self._analysis = analysis
        self._options = options
        self.report: dict[str, Any] = json.loads(report)
        """All that `switchyard analyze` prints, such as "critical_circuit" and "stability"."""
        self.eigenvalue: float = EPS if self.report["eigenvalue"] is None else float(self.report["eigenvalue"])
        """The cycle time: the least period at which this cycle's routes and orders can repeat."""
        self.eigenvector: Array = np.array([EPS if it is None else it for it in self.report["eigenvector"]], float)
        """Start times that repeat at that period."""
        self.states: list[str] = self.report["states"]
        """The operation whose start each entry of x is."""

    def matrix(self, name: str = "system", delay: int | None = None) -> LabelledMatrix:
        """A matrix by its name, such as "system" (A), "B", "C", "star", "explicit" (A₀* ⊗ A) or "recovery".

        `delay` picks the μ. Without it, the matrices of all μ stand side by side.
        """
        return LabelledMatrix(*self._analysis.matrix(self._options | _text.options(matrix=name, delay=delay)))

    def __repr__(self) -> str:
        return f"<Analysis: {len(self.states)} states, cycle time {self.eigenvalue:.15g}>"


def analyze(
    scenario: Scenario,
    schedule: Schedule | Rows | None = None,
    *,
    cycle: int | None = None,
    as_scheduled: bool = False,
    period: float | Literal["least"] | None = None,
    late: tuple[str, str, float] | None = None,
    disturbances: Disturbances | None = None,
) -> Analysis:
    """Analyses one cycle of the schedule, repeated for ever. Without a schedule, a quick heuristic makes one.

    Args:
        cycle: By default the middle one.
        as_scheduled: Takes the cycle as it is, and does not repeat it.
        period: At which its stability is judged. By default that is its own period, if it can keep that.
        late: A job, an operation and a delay, which the report's "stability" then follows through the schedule.
    """
    options = _text.options(
        cycle=cycle,
        as_scheduled=as_scheduled,
        period=None if period is None else _text.moment_text(period),
        late=None if late is None else f"{late[0]}/{late[1]}={_text.moment_text(late[2])}",
    )
    delays = disturbances_for(schedule, disturbances)
    analysis, report, notes = _core.analyze(parsed(scenario), options, optional_result_of(schedule), delays)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return Analysis(analysis, report, options)
