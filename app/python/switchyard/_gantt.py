"""Paints with matplotlib the rows and bars that the core lays out."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from . import _core, _text

Box = tuple[float, float, float, float]
"""Left, right, top and bottom."""

# Okabe and Ito's colours and three of Paul Tol's, as in the window.
PALETTE = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#DDCC55", "#6655BB", "#882255", "#8A9A3B"]
SETUP, CLOSED = "#777777", "#E4E4E4"
HELD_ALPHA = 0.35
ROW_HEIGHT = 0.8
FONT_SIZE = 8
MOST_LEGEND_JOBS = 20


def _new_axes(row_count: int) -> Axes:
    from matplotlib import pyplot  # Only here, since it picks a backend.

    return pyplot.subplots(figsize=(10, min(1.8 + 0.4 * row_count, 20)), layout="constrained")[1]


def _fill(ax: Axes, label: str, boxes: list[Box], colors: list[str], alpha: float = 1, edge: float = 0) -> None:
    corners = [[(left, top), (right, top), (right, bottom), (left, bottom)] for left, right, top, bottom in boxes]
    ax.add_collection(
        PolyCollection(corners, facecolors=colors, alpha=alpha, edgecolors="white", linewidths=edge, gid=label)
    )


def _label_bars(ax: Axes, bars: list[tuple[Box, str, str]]) -> None:
    """Names the bars that have room for it, so that colour is not the only cue."""
    (x0, y0), (x1, y1) = ax.transData.transform([(0, 0), (1, 1)]) * 72 / ax.figure.dpi
    for (left, right, top, bottom), name, color in bars:
        if (right - left) * (x1 - x0) > 0.7 * FONT_SIZE * len(name) + 2 and (bottom - top) * abs(y1 - y0) > FONT_SIZE:
            red, green, blue = to_rgb(color)
            ink = "black" if 0.3 * red + 0.59 * green + 0.11 * blue > 0.55 else "white"
            middle = (left + right) / 2, (top + bottom) / 2
            text = ax.text(*middle, name, color=ink, size=FONT_SIZE, ha="center", va="center", parse_math=False)
            text.set(clip_on=True, bbox={"facecolor": color, "linewidth": 0, "pad": 0.5})


def _add_legend(ax: Axes, entries: list[tuple[str, str, float]]) -> None:
    if entries:
        patches = [Patch(facecolor=color, alpha=alpha) for _, color, alpha in entries]
        legend = ax.legend(
            patches,
            ["" for _ in entries],
            loc="upper left",
            bbox_to_anchor=(1, 1),
            frameon=False,
            fontsize=FONT_SIZE,
            ncols=1 + len(entries) // 13,
        )
        for text, (name, _, _) in zip(legend.get_texts(), entries, strict=True):
            text.set(text=name, parse_math=False)


def _name_axes(ax: Axes, scenario: _core.Scenario, labels: list[str], unit_seconds: int | None) -> None:
    data = _text.from_json(scenario.json())
    # A unit such as hh:mm says how the window shows times, but this axis has plain numbers.
    name = {1: "s", 60: "min", 3600: "h", 86400: "d"}.get(unit_seconds or 0, data.get("time_unit"))
    unit = f" ({name})" if name else ""
    origin = f" from {data['start'].replace('T', ' ')}" if "start" in data else ""
    ax.set_xlabel(f"Time{unit}{origin}", parse_math=False)
    ax.set_title(data.get("name", ""), parse_math=False)
    ax.set_yticks(range(len(labels)), labels, parse_math=False)


def draw(scenario: _core.Scenario, schedule: _core.Schedule, ax: Axes | None, row_kind: str) -> Axes:
    rows, jobs, extent, unit_seconds = schedule.gantt(scenario, row_kind)
    if ax is None:
        ax = _new_axes(len(rows))
    colors = [own or PALETTE[series % len(PALETTE)] for _, series, own in jobs]
    work: list[tuple[Box, str, str]] = []
    held: list[tuple[Box, str]] = []
    setups: list[Box] = []
    closed: list[Box] = []
    for y, (_, lane_count, bars, closed_spans) in enumerate(rows):
        closed += [(begin, end, y - 0.5, y + 0.5) for begin, end in closed_spans]
        height = ROW_HEIGHT / lane_count
        for job, lanes, setup_from, start, end, free in bars:
            for top in (y - ROW_HEIGHT / 2 + lane * height for lane in range(lane_count) if lanes >> lane & 1):
                work.append(((start, end, top, top + height), jobs[job][0], colors[job]))
                if free > end:
                    held.append(((end, free, top, top + height), colors[job]))
                if setup_from < start:
                    setups.append((setup_from, start, top + 0.35 * height, top + 0.65 * height))

    _fill(ax, "setups", setups, [SETUP])
    _fill(ax, "held", [box for box, _ in held], [color for _, color in held], HELD_ALPHA)
    _fill(ax, "work", [box for box, _, _ in work], [color for _, _, color in work], edge=0.5 if len(work) < 2000 else 0)
    # Closed time veils the work that pauses in it.
    _fill(ax, "closed", closed, [CLOSED], 0.75)
    ax.set(xlim=extent, ylim=(max(len(rows), 1) - 0.5, -0.5))
    _name_axes(ax, scenario, [label for label, *_ in rows], unit_seconds)
    entries = [(job[0], color, 1.0) for job, color in zip(jobs, colors, strict=True) if len(jobs) <= MOST_LEGEND_JOBS]
    kinds = [
        (setups, ("setup", SETUP, 1.0)),
        (held, ("still held", SETUP, HELD_ALPHA)),
        (closed, ("closed", CLOSED, 1.0)),
    ]
    _add_legend(ax, entries + [entry for boxes, entry in kinds if boxes])
    _label_bars(ax, work)
    return ax
