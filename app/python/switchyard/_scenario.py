from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, Literal, Self, SupportsFloat, TypeAlias

from . import _core, _text
from ._text import Path, Settings

if TYPE_CHECKING:
    from ._schedule import Schedule

PerCycle: TypeAlias = SupportsFloat | Iterable[SupportsFloat]


class InputWarning(UserWarning):
    """`load` had to guess at something that changes the plan."""


def _given(**keys: object) -> dict[str, Any]:
    """A copy in plain dicts and lists, without the keys that are None."""
    return dict(_text.from_json(_text.to_json({key: value for key, value in keys.items() if value is not None})))


class Job:
    """A job of a scenario. `data` is its part of the scenario's."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data

    def add_operation(
        self,
        id: str,
        on: str | Sequence[str] | None = None,
        duration: PerCycle | None = None,
        *,
        modes: Mapping[str, PerCycle] | Sequence[Mapping[str, Any]] | None = None,
        **keys: object,
    ) -> Self:
        """Adds the next operation, and returns the job.

        `on` is a processor, or a list of those that it holds at once. To let the solver choose, give `modes` instead,
        as in {"M1": 4, "M2": 5}. Any other key of an operation may follow, such as blocking=True or family="red".
        """
        if isinstance(modes, Mapping):
            modes = [{"on": processor, "duration": time} for processor, time in modes.items()]
        self.data["operations"].append(_given(id=id, on=on, duration=duration, modes=modes, **keys))
        return self

    def __repr__(self) -> str:
        return f"<Job {self.data['id']!r}: {len(self.data['operations'])} operations>"


class Scenario:
    """Processors, jobs and an objective.

    The keywords are the keys of a scenario file, such as name="Shop" or cycles={"count": 5, "period": 6}. `data` holds
    them as dicts and lists, which may be changed at will: they are read and checked each time that they are used.
    """

    def __init__(self, **keys: object) -> None:
        self.data: dict[str, Any] = {"processors": [], "jobs": []} | _given(**keys)
        self.import_notes: list[str] = []
        """What `load` had to guess."""

    def add_processor(self, id: str, **keys: object) -> None:
        """Adds a machine, a track or a crew. Any key of a processor may follow, such as capacity=3."""
        self.data["processors"].append(_given(id=id, **keys))

    def add_job(
        self,
        id: str,
        *,
        release: PerCycle | None = None,
        due: PerCycle | None = None,
        deadline: PerCycle | None = None,
        weight: PerCycle | None = None,
        **keys: object,
    ) -> Job:
        """Adds a job, to which you then add operations. Any other key of a job may follow, such as routes="any"."""
        job = Job(
            {"operations": []} | _given(id=id, release=release, due=due, deadline=deadline, weight=weight, **keys)
        )
        self.data["jobs"].append(job.data)
        return job

    def add_link(
        self,
        source: tuple[str, str],
        target: tuple[str, str],
        *,
        kind: Literal["end-start", "start-start"] = "end-start",
        lag: float = 0,
        cycles: int = 0,
    ) -> None:
        """`target` starts no earlier than `lag` after `source` of `cycles` cycles before. Each is (job, operation)."""
        link: dict[str, object] = {"from": source, "to": target, "kind": kind, "lag": lag, "cycles": cycles}
        self.data.setdefault("links", []).append(_given(**link))

    def flaws(self) -> list[str]:
        """What keeps the scenario from being solved. A key or value that no file could hold raises InputError."""
        return parsed(self).flaws()

    def save(self, path: Path, *, format: str = "", runs: Iterable[Schedule] = ()) -> None:
        """Writes the scenario in the format of the extension: .smpl.json, .csv, .xlsx, .txt or .fjs.

        A .smpl.json file can hold `runs` too. The window then opens it with the last of them on show.
        """
        parsed(self).save(path, format, [(run._scenario, run._result, run._disturbances) for run in runs])

    def __eq__(self, other: object) -> bool:
        return parsed(self).json() == parsed(other).json() if isinstance(other, Scenario) else NotImplemented

    def __repr__(self) -> str:
        name = f" {self.data['name']!r}" if "name" in self.data else ""
        return f"<Scenario{name}: {len(self.data['jobs'])} jobs on {len(self.data['processors'])} processors>"


def parsed(scenario: Scenario) -> _core.Scenario:
    if not isinstance(scenario, Scenario):
        raise TypeError(f"expected a Scenario, such as load() gives, but found {type(scenario).__name__}")
    header = {"format": "switchyard-scenario", "version": _core.SCENARIO_VERSION}
    return _core.Scenario(_text.to_json(header | scenario.data))


def scenario_from_json(text: str) -> Scenario:
    scenario = Scenario()
    # The version follows from the features, which the user may yet change.
    scenario.data = {key: value for key, value in _text.from_json(text).items() if key not in ("format", "version")}
    return scenario


def load(
    path: Path,
    *,
    format: str | None = None,
    instance: str | int | None = None,
    encoding: str | None = None,
    objective: str | Mapping[str, float] | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str | int] | None = None,
    with_files: Path | Iterable[Path] = (),
    sheets: str | Iterable[str] = (),
    roles: Mapping[str, str] | None = None,
    dates: Literal["dmy", "mdy"] | None = None,
    begin: date | str | None = None,
    time_unit: Literal["s", "min", "h", "d"] | None = None,
    priority: Literal["weight", "rank"] | None = None,
    skip_hidden: bool = False,
    transpose: bool = False,
) -> Scenario:
    """Reads a scenario file, a table, a workbook or a benchmark instance; the content tells which.

    The keywords are the command line's options for reading a file, with `format` for --from and `with_files` for
    --with. What had to be guessed is in the scenario's `import_notes`, and a risky guess is also an InputWarning.
    """
    options = _text.options(
        from_=format,
        instance=instance,
        encoding=encoding,
        objective=objective,
        delimiter=delimiter,
        decimal=decimal,
        header_row=header_row,
        column=columns,
        with_=with_files,
        sheet=sheets,
        role=roles,
        dates=dates,
        begin=begin,
        time_unit=time_unit,
        priority=priority,
        skip_hidden=skip_hidden,
        transpose=transpose,
    )
    text, remarks = _core.load(path, options)
    scenario = scenario_from_json(text)
    for remark, is_warning in remarks:
        scenario.import_notes.append(remark)
        if is_warning:
            warnings.warn(f"{path}: {remark}", InputWarning, stacklevel=2)
    return scenario


def generate(family: str, *, seed: int = 1, settings: Settings | None = None) -> Scenario:
    """Makes a "shop", a "railway" or a "terminal". `switchyard generate --help` lists the settings of each."""
    return scenario_from_json(_core.generate(family, _text.options(seed=seed, set=settings)))
