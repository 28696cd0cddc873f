"""Runs the CP-SAT adapter as a study does, which checks its schedules. Usage: test_cp_sat.py PROGRAM"""

import csv
import io
import shlex
import subprocess
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = sys.argv.pop(1)
COMMAND = shlex.join([sys.executable, "-B", str(ROOT / "resources/peers/cp_sat")])
CASES = ("shop-example-7-2", "shop-modes", "rich-blocking", "rich-setup", "plant-crew", "plant-calendar")


class Adapter(unittest.TestCase):
    def test_reaches_the_known_optimum_with_either_model(self):
        with (ROOT / "tests/cases/values.csv").open() as file:
            optima = {row["case"]: row["optimum"] for row in csv.DictReader(file)}
        for case in CASES:
            with self.subTest(case):
                scenario = ROOT / f"tests/cases/{case}.smpl.json"
                command = f"peer={COMMAND} {{scenario}} --time-limit {{time_limit}} --threads 2"
                words = [
                    PROGRAM,
                    "compare",
                    scenario,
                    "--algorithms",
                    "fifo",
                    "--time-limit",
                    "120",
                    "--command",
                    command,
                ]
                runs = csv.DictReader(io.StringIO(subprocess.check_output(words, text=True)))
                run = next(it for it in runs if it["algorithm"] == "peer")
                self.assertEqual(float(run["objective"]), float(optima[case]), run)


unittest.main()
