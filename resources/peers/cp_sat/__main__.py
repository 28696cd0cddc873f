"""Solves a Switchyard scenario with CP-SAT, and prints the schedule."""

import time

BEGAN = time.monotonic()  # Loading the libraries takes a second of the time limit.

import argparse
import json
import sys
from decimal import Decimal
from pathlib import Path

from direct_model import DirectModel
from library_model import LibraryModel, suits_library
from ortools.sat.python import cp_model
from problem import Json, Problem, UnsupportedError


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="cp_sat", description=__doc__)
    parser.add_argument("scenario", type=Path)
    parser.add_argument("--time-limit", type=float, default=10, help="in seconds")
    parser.add_argument("--threads", type=int, default=0, help="0 for one on each core")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--free-setup", action="store_true", help="do not count loading and modelling as time")
    return parser.parse_args()


def solve(problem: Problem, arguments: argparse.Namespace) -> Json:
    model = LibraryModel(problem) if suits_library(problem) else DirectModel(problem)
    solver = cp_model.CpSolver()
    spent = 0 if arguments.free_setup else time.monotonic() - BEGAN
    solver.parameters.max_time_in_seconds = max(0, arguments.time_limit - spent)
    solver.parameters.num_workers = arguments.threads
    solver.parameters.random_seed = arguments.seed % 2**31
    status = solver.solve(model.model)
    # The horizon of a problem with calendars is a guess, so nothing is proved about it.
    proves = not any(processor.calendar for processor in problem.processors)
    schedule: Json = {"format": "switchyard-schedule", "version": 1, "algorithm": model.name, "operations": []}
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return schedule | {"status": "infeasible" if proves and status == cp_model.INFEASIBLE else "unknown"}
    operations = [
        {
            "job": it.task.instance.job,
            "cycle": it.task.instance.cycle,
            "operation": it.task.name,
            "mode": it.mode,
            "start": it.start / problem.unit,
            "end": it.end / problem.unit,
        }
        for it in model.events(solver)
    ]
    return schedule | {
        "status": "optimal" if proves and status == cp_model.OPTIMAL else "feasible",
        # Until it is minimal, the model's objective may overstate that of the times. The checker works it out.
        "objective": model.objective(solver.objective_value) if status == cp_model.OPTIMAL else None,
        "bound": model.objective(solver.best_objective_bound) if proves else None,
        "operations": operations,
    }


def main() -> int:
    arguments = read_arguments()
    try:
        scenario = json.loads(arguments.scenario.read_text(encoding="utf-8-sig"), parse_float=Decimal)
        schedule = solve(Problem(scenario), arguments)
    except (OSError, json.JSONDecodeError, UnsupportedError) as error:
        print(f"{arguments.scenario}: {error}", file=sys.stderr)
        return 2
    json.dump(schedule, sys.stdout)
    return 0 if schedule["operations"] else 1


sys.exit(main())
