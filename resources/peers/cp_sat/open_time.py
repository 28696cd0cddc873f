"""Calendars as lists of windows."""

from collections.abc import Iterable
from dataclasses import dataclass

Window = tuple[int, int]


def merged(windows: Iterable[Window]) -> list[Window]:
    result: list[Window] = []
    for begin, end in sorted(windows):
        if result and begin <= result[-1][1]:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        elif begin < end:
            result.append((begin, end))
    return result


def complement(windows: Iterable[Window], horizon: int) -> list[Window]:
    """What the windows leave of the time from 0 to the horizon."""
    edges = [0, *(min(max(time, 0), horizon) for window in merged(windows) for time in window), horizon]
    return merged(zip(edges[::2], edges[1::2], strict=True))


@dataclass(frozen=True)
class Calendar:
    period: int
    origin: int
    usual: tuple[Window, ...]
    extra: tuple[Window, ...]
    closed: tuple[Window, ...]

    def closed_until(self, horizon: int) -> list[Window]:
        usual = [(0, horizon)]
        if self.period:
            periods = range(self.origin % self.period - self.period, horizon, self.period)
            usual = [(at + begin, at + end) for at in periods for begin, end in self.usual]
        return merged([*complement([*usual, *self.extra], horizon), *self.closed])

    def open_share(self) -> float:
        return sum(end - begin for begin, end in self.usual) / self.period if self.usual else 1
