import os
import subprocess
from pathlib import Path

import switchyard as sy

ROOT = Path(__file__).resolve().parents[2]


def case_path(name: str) -> Path:
    return ROOT / "tests" / "cases" / f"{name}.smpl.json"


def case(name: str) -> sy.Scenario:
    return sy.load(case_path(name))


def program(*words: object) -> subprocess.CompletedProcess[str]:
    """Runs the command line, with which the package must agree."""
    path = os.environ.get("SWITCHYARD_PROGRAM", ROOT / "build" / "bin" / "switchyard")
    return subprocess.run([path, *map(str, words)], capture_output=True, text=True, timeout=120, check=False)


def two_jobs() -> sy.Scenario:
    """B must go first on M1, for a makespan of 6."""
    shop = sy.Scenario(name="Two jobs")
    shop.add_processor("M1")
    shop.add_processor("M2")
    shop.add_job("A").add_operation("cut", "M1", 3).add_operation("pack", "M2", 1)
    shop.add_job("B").add_operation("cut", "M1", 1).add_operation("pack", "M2", 4)
    return shop
