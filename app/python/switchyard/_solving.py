from collections.abc import Callable
from typing import Literal, NamedTuple

from . import _core, _text
from ._rows import Disturbances, Rows, disturbances_json
from ._scenario import Scenario, parsed
from ._schedule import Schedule, optional_result_of
from ._text import Moment, Settings


class Progress(NamedTuple):
    """A run after an improvement of its objective or its bound."""

    seconds: float
    objective: float | None
    bound: float | None


class Algorithm(NamedTuple):
    name: str
    summary: str
    settings: dict[str, str]
    """Its keys, with their defaults."""


def algorithms() -> list[Algorithm]:
    """What `algorithm` may name."""
    return [Algorithm(*row) for row in _core.algorithms()]


def _watcher(
    progress: Callable[[Progress], object] | None,
) -> Callable[[float, float | None, float | None], bool] | None:
    if progress is None:
        return None
    return lambda seconds, objective, bound: bool(progress(Progress(seconds, objective, bound)))


def solve(
    scenario: Scenario,
    algorithm: str = "auto",
    time_limit: float = 10,
    *,
    iterations: int | None = None,
    threads: int | None = None,
    seed: int = 1,
    settings: Settings | None = None,
    start: Schedule | Rows | None = None,
    disturbances: Disturbances = (),
    now: Moment | None = None,
    shift_past: bool = False,
    timing: Literal["earliest", "latest"] = "earliest",
    progress: Callable[[Progress], object] | None = None,
) -> Schedule:
    """Finds a schedule. Other threads run meanwhile, and Ctrl-C returns the best so far.

    Args:
        algorithm: One that `algorithms` lists.
        time_limit: In seconds. The run ends sooner if it proves its result.
        iterations: The most steps of a heuristic. With threads=1 and a seed, this makes a run repeatable.
        threads: By default, one for each core.
        settings: The algorithm's own parameters.
        start: A schedule to improve on.
        disturbances: Delays that are known from the outset.
        now: Replans. What starts before this time or date in `start` stays as it is.
        shift_past: With `now`, started work that a delay or a breakdown hits is taken to have started later.
        timing: "latest" starts everything just in time, at the same objective.
        progress: Is called on this thread after each improvement. If it returns true, the run stops.
    """
    options = _text.options(
        algorithm=algorithm,
        time_limit=time_limit,
        iterations=iterations,
        threads=threads,
        seed=seed,
        set=settings,
        now=None if now is None else _text.moment_text(now),
        shift_past=shift_past,
        timing=timing,
    )
    own, delays = parsed(scenario), disturbances_json(disturbances)
    result, interrupted = _core.solve(own, options, optional_result_of(start), delays, _watcher(progress))
    return Schedule(own, result, delays, interrupted)


def cycle(
    scenario: Scenario,
    span: int | None = None,
    *,
    algorithm: str = "auto",
    time_limit: float = 10,
    iterations: int | None = None,
    threads: int | None = None,
    seed: int = 1,
    settings: Settings | None = None,
    start: Schedule | Rows | None = None,
    disturbances: Disturbances = (),
    progress: Callable[[Progress], object] | None = None,
) -> Schedule:
    """Finds the least period at which one pattern can repeat for ever. It is the result's `period` and objective.

    Each job is complete within `span` periods of the beginning of its cycle, by default 2. The rest is as in `solve`.
    """
    options = _text.options(
        span=span,
        algorithm=algorithm,
        time_limit=time_limit,
        iterations=iterations,
        threads=threads,
        seed=seed,
        set=settings,
    )
    own, delays = parsed(scenario), disturbances_json(disturbances)
    result, interrupted = _core.cycle(own, options, optional_result_of(start), delays, _watcher(progress))
    return Schedule(own, result, delays, interrupted)
