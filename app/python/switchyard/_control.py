from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from . import _core, _text
from ._rows import Disturbances, Operation, Rows, disturbances_json
from ._scenario import Scenario, parsed
from ._schedule import Schedule, Status, optional_result_of
from ._text import Moment, Settings


@dataclass(frozen=True)
class Plan:
    """What the controller wants done after a step."""

    now: float
    status: Status
    """Of the plan for the cycles within the horizon."""
    objective: float
    """What is expected for all cycles up to the end of the horizon, the past ones too."""
    operations: list[Operation] = field(repr=False)
    """Those that have not started, in the order in which they should."""
    next_step: float | None
    """When to step again if nothing is delayed. None if this plan holds to the end."""
    seconds: float
    notes: list[str]
    """What you should know, such as a deadline that can no longer be kept."""


def _plan(fields: _core._Plan) -> Plan:
    now, status, objective, rows, next_step, seconds, notes = fields
    return Plan(now, status, objective, [Operation(*row) for row in rows], next_step, seconds, notes)


class Controller:
    """Model predictive control of your own plant or simulator.

    Each step plans `horizon` cycles, in `step_time` seconds at most. New cycles enter the horizon as `start` has them.
    The other keywords are those of `solve`, and apply to each step.
    """

    def __init__(
        self,
        scenario: Scenario,
        horizon: int = 3,
        step_time: float = 1,
        *,
        algorithm: str = "auto",
        iterations: int | None = None,
        threads: int | None = None,
        seed: int = 1,
        settings: Settings | None = None,
        start: Schedule | Rows | None = None,
    ) -> None:
        options = _text.options(
            horizon=horizon,
            step_time=step_time,
            algorithm=algorithm,
            iterations=iterations,
            threads=threads,
            seed=seed,
            set=settings,
        )
        self._scenario = parsed(scenario)
        self._controller = _core.Controller(self._scenario, options, optional_result_of(start))

    def step(self, now: Moment, delays: Disturbances = ()) -> Plan:
        """Plans anew all that has not started before `now`.

        Since the last step, the plant is taken to have kept that plan's routes and orders, and to have started each
        operation as early as they and the delays allowed.

        `delays` says how much longer operations take than the scenario has it, as rows of job, cycle, operation and
        delay, or as {(job, cycle, operation): delay}. Give all so far or only the news: a delay replaces what was told
        of its operation before. For one that is still running, give your best guess. A new delay of an operation that
        is due at `now` means that it has started, with all else that is due then.

        Raises NoScheduleError if there is no plan, and the controller then stays as it was.
        """
        return _plan(self._controller.step(_text.moment_text(now), disturbances_json(delays)))

    def schedule(self) -> Schedule:
        """All that has started, followed by the last plan. Its disturbances are the delays told so far."""
        return Schedule(self._scenario, *self._controller.schedule())


def simulate(
    scenario: Scenario,
    horizon: int = 3,
    step_time: float = 1,
    *,
    disturbances: Disturbances = (),
    random_delays: int | None = None,
    longest_delay: float | None = None,
    periodic: bool = False,
    algorithm: str = "auto",
    iterations: int | None = None,
    threads: int | None = None,
    seed: int = 1,
    settings: Settings | None = None,
    start: Schedule | Rows | None = None,
    progress: Callable[[Plan], object] | None = None,
) -> Schedule:
    """Controls a simulated plant to the end, and gives the schedule that was carried out.

    The controller learns of each delay when its operation starts. The other keywords are those of `Controller`.

    Args:
        random_delays: Adds so many delays, drawn from `seed`. The result's `disturbances` lists them.
        longest_delay: Of those. By default it is two thirds of the period.
        periodic: Steps only at each period, and not also as soon as a delay is known.
        progress: Is called with each plan. If it returns true, or after Ctrl-C, the plan in hand is kept to the end.
    """
    options = _text.options(
        horizon=horizon,
        step_time=step_time,
        random_delays=random_delays,
        longest_delay=longest_delay,
        periodic=periodic,
        algorithm=algorithm,
        iterations=iterations,
        threads=threads,
        seed=seed,
        set=settings,
    )
    own = parsed(scenario)
    watcher = None if progress is None else lambda fields: bool(progress(_plan(fields)))
    result, interrupted, delays = _core.simulate(
        own, options, optional_result_of(start), disturbances_json(disturbances), watcher
    )
    return Schedule(own, result, delays, interrupted)
