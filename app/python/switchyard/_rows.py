"""The rows of a schedule and of a list of delays."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from . import _text
from ._core import InputError


class Operation(NamedTuple):
    """An operation in a schedule. `pandas.DataFrame` takes a list of these as it is."""

    job: str
    cycle: int
    operation: str
    mode: int
    """The position of the chosen mode among the operation's."""
    processor: str
    """Several are joined by " + ". It is empty for a pure delay."""
    start: float
    end: float


class Disturbance(NamedTuple):
    """That operation takes `delay` longer, in whichever mode it runs."""

    job: str
    cycle: int
    operation: str
    delay: float


@runtime_checkable
class DataFrame(Protocol):
    def itertuples(self, index: bool) -> Iterable[tuple[Any, ...]]: ...


Rows: TypeAlias = Iterable[Sequence[Any] | Mapping[str, Any]] | DataFrame
Disturbances: TypeAlias = Rows | Mapping[tuple[str, int, str], float]


def records(rows: Rows, fields: Sequence[str]) -> list[Mapping[str, Any]]:
    def record(row: Sequence[Any] | Mapping[str, Any]) -> Mapping[str, Any]:
        if isinstance(row, Mapping):
            return row
        names = getattr(row, "_fields", fields)
        if isinstance(row, str) or not isinstance(row, Iterable) or len(row) != len(names):
            raise InputError(f"expected a row of {', '.join(fields)}, but found {row!r}")
        return dict(zip(names, row, strict=True))

    return [record(row) for row in (rows.itertuples(index=False) if isinstance(rows, DataFrame) else rows)]


def disturbances_json(given: Disturbances) -> str:
    if isinstance(given, Mapping):
        given = [(*key, delay) if isinstance(key, tuple) else (key, delay) for key, delay in given.items()]
    return _text.to_json(records(given, Disturbance._fields))
