"""The variables of one task in the direct model."""

from itertools import accumulate

from open_time import Calendar, complement
from ortools.sat.python import cp_model
from problem import Problem, Processor, Task, UnsupportedError


class OpenClock:
    """Counts the open time of a calendar, in which work and setups are plain durations."""

    def __init__(self, model: cp_model.CpModel, calendar: Calendar, horizon: int) -> None:
        self._model = model
        windows = complement(calendar.closed_until(horizon), horizon)
        self._readings = [0, *accumulate(end - begin for begin, end in windows)]
        self._begins = [begin for begin, _ in windows]
        self._horizon = horizon

    def read(self, time: cp_model.IntVar, is_end: bool, conditions: list[cp_model.IntVar]) -> cp_model.IntVar:
        """The open time before `time`, which under the conditions begins or ends an open tick."""
        model = self._model
        window = model.new_int_var(0, len(self._begins) - 1, "")
        reading, begin, first, last = (model.new_int_var(0, self._horizon, "") for _ in range(4))
        for values, target in ((self._begins, begin), (self._readings[:-1], first), (self._readings[1:], last)):
            model.add_element(window, values, target)
        model.add(first + is_end <= reading)
        model.add(reading < last + is_end)
        model.add(time == begin + reading - first).only_enforce_if(conditions)
        return reading


class TaskVariables:
    def __init__(self, model: cp_model.CpModel, problem: Problem, task: Task, present: cp_model.IntVar) -> None:
        self._model = model
        self.present = present
        horizon = problem.horizon
        self.start, self.end = (model.new_int_var(task.earliest, horizon, "") for _ in range(2))
        self.leave = model.new_int_var(task.earliest, horizon, "") if task.is_blocking else self.end
        # Events of one instant must have an order, or jobs could swap processors.
        self.rank = model.new_int_var(0, len(problem.tasks), "")
        self.leave_rank = model.new_int_var(0, len(problem.tasks), "") if task.is_blocking else self.rank
        self.modes = [present] if len(task.modes) == 1 else [model.new_bool_var("") for _ in task.modes]
        model.add(sum(self.modes) == present)
        if task.latest is not None:
            model.add(self.start <= task.latest).only_enforce_if(present)
        self.uses = {
            on: self._any([chosen for chosen, mode in zip(self.modes, task.modes, strict=True) if on in mode.demands])
            for on in task.clear
        }
        self._readings: dict[Calendar, tuple[cp_model.IntVar, cp_model.IntVar]] = {}
        self._add_durations(task, horizon)

    def times_on(self, processor: Processor) -> tuple[cp_model.IntVar, cp_model.IntVar]:
        """When it comes and leaves, on the processor's own clock."""
        return self._readings[processor.calendar] if processor.calendar else (self.start, self.leave)

    def _any(self, modes: list[cp_model.IntVar]) -> cp_model.IntVar:
        if len(modes) == len(self.modes):
            return self.present
        if len(modes) == 1:
            return modes[0]
        chosen = self._model.new_bool_var("")
        self._model.add(sum(modes) == chosen)
        return chosen

    def _add_durations(self, task: Task, horizon: int) -> None:
        calendars = [{on.calendar for on in mode.demands if on.calendar} for mode in task.modes]
        for calendar in dict.fromkeys(it for own in calendars for it in own):
            used = [self._any([chosen for chosen, own in zip(self.modes, calendars, strict=True) if calendar in own])]
            clock = OpenClock(self._model, calendar, horizon)
            self._readings[calendar] = (clock.read(self.start, False, used), clock.read(self.end, True, used))
        for chosen, mode, own in zip(self.modes, task.modes, calendars, strict=True):
            if own and (task.is_blocking or any(task.clear.values()) or not mode.duration or len(own) > 1):
                raise UnsupportedError(
                    f"{task.instance.job}/{task.name}: with a calendar, the adapter cannot state blocking, "
                    "a clear time, a duration of 0 or a second calendar"
                )
            if not (own and task.is_pausable):
                self._model.add(self.end == self.start + mode.duration).only_enforce_if(chosen)
            for start, end in map(self._readings.__getitem__, own):
                self._model.add(end == start + mode.duration).only_enforce_if(chosen)
