import json
from typing import Any, NamedTuple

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

    def __init__(self, analysis: _core.Analysis) -> None:
        self._analysis = analysis
        self.report: dict[str, Any] = json.loads(analysis.json())
        """All that `switchyard analyze` prints, such as the critical circuit."""
        self.eigenvalue: float = EPS if self.report["eigenvalue"] is None else float(self.report["eigenvalue"])
        """The cycle time: the least period at which this cycle's routes and orders can repeat."""
        self.eigenvector: Array = np.array([EPS if it is None else it for it in self.report["eigenvector"]], float)
        """Start times that repeat at that period."""
        self.states: list[str] = self.report["states"]
        """The operation whose start each entry of x is."""

    def matrix(self, name: str = "system", delay: int | None = None, *, as_scheduled: bool = False) -> LabelledMatrix:
        """A matrix by its name, such as "system" (A), "B", "C", "star" or "explicit" (A₀* ⊗ A).

        `delay` picks the μ; without it, the matrices of all μ stand side by side. They are those of the cycle repeated
        for ever, unless `as_scheduled` is set.
        """
        return LabelledMatrix(
            *self._analysis.matrix(_text.options(matrix=name, delay=delay, as_scheduled=as_scheduled))
        )

    def __repr__(self) -> str:
        return f"<Analysis: {len(self.states)} states, cycle time {self.eigenvalue:.15g}>"


def analyze(
    scenario: Scenario,
    schedule: Schedule | Rows | None = None,
    *,
    cycle: int | None = None,
    disturbances: Disturbances | None = None,
) -> Analysis:
    """Analyses a cycle of the schedule, by default the middle one. Without a schedule, a quick heuristic makes one."""
    delays = disturbances_for(schedule, disturbances)
    return Analysis(_core.analyze(parsed(scenario), _text.options(cycle=cycle), optional_result_of(schedule), delays))
