"""Scheduling and control with switching max-plus linear systems.

Load or build a `Scenario`, `solve` it, and step a `Controller` from your own plant. The manual is docs/python.md.
"""

from . import maxplus
from ._analysis import Analysis, LabelledMatrix, analyze
from ._control import Controller, Plan, simulate
from ._core import InputError, NoScheduleError, __version__
from ._rows import Disturbance, Operation
from ._scenario import InputWarning, Job, Scenario, generate, load
from ._schedule import Schedule, Verdict, check, load_schedule
from ._solving import Algorithm, Progress, algorithms, cycle, solve

__all__ = [
    "Algorithm",
    "Analysis",
    "Controller",
    "Disturbance",
    "InputError",
    "InputWarning",
    "Job",
    "LabelledMatrix",
    "NoScheduleError",
    "Operation",
    "Plan",
    "Progress",
    "Scenario",
    "Schedule",
    "Verdict",
    "__version__",
    "algorithms",
    "analyze",
    "check",
    "cycle",
    "generate",
    "load",
    "load_schedule",
    "maxplus",
    "simulate",
    "solve",
]
