"""Does what a page of the manual says, from top to bottom, in a folder that looks like a checkout."""

import ast
import contextlib
import io
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from hurried import SECONDS
from pages import ROOT

# The only commands that are not run, each with its reason.
NOT_RUN = {
    r"\./dev run$": "It opens the window, which the app's tests drive.",
    r"\./dev (?!run\b)|cmake |build/bin/bench_": "It builds, tests or measures the project.",
    r"sudo |pip install |python3 -m venv |\. \S+/activate$": "It installs, and needs the network.",
    r"/tmp/planner/": "The install test builds and runs that project.",
    r"switchyard compare resources/peers/": "CP-SAT cannot be hurried; the peer test runs the adapter.",
    r"(\w+=\$\()?sbatch ": "It needs a Slurm cluster.",
}


def expect(condition, message):
    if not condition:
        raise AssertionError(message)


def is_run(line):
    commands = re.sub(r"\s+#.*", "", line).split(" && ")
    return not all(any(re.match(rule, it) for rule in NOT_RUN) for it in commands)


def expect_printed(stated, printed):
    """The stated words must be printed in a row, where ... stands for any others."""
    pattern = "".join(r"(?:\S+ )*?" if word == "..." else re.escape(word) + " " for word in stated.split())
    expect(re.search(" " + pattern, f" {' '.join(printed.split())} "), f"it prints:\n{printed}")


class Reader:
    def __init__(self, folder, program, compiler):
        self.folder, self.program, self.compiler = folder, program, compiler
        self.scenario = None  # The page's latest, to which its schedules and disturbances belong.
        self.python_names = {"__name__": "__main__"}
        for name in ("app", "resources", "tests"):
            (folder / name).symlink_to(ROOT / name)
        (folder / ".variables").touch()

    def follow(self, block, page):
        name = block.file_name or ".block"
        (self.folder / name).write_text(block.text, encoding="utf-8")
        is_used_later = any(it.line > block.line and name in it.text for it in page.blocks())
        match block.language:
            case "sh":
                self.run_shell(block)
            case "python":
                self.run_python(block)
            case "json":
                self.check_json(block, name, is_used_later)
            case "csv" | "text" if is_used_later:
                pass
            case "csv":
                self.switchyard("convert", name)
            case "cpp":
                self.run(self.compiler, "-std=c++20", "-fsyntax-only", f"-I{ROOT}", f"-I{ROOT}/core", "-xc++", name)
            case "cmake":
                built = (ROOT / "tests/install/consumer/CMakeLists.txt").read_text().splitlines()
                expect(set(block.text.splitlines()) <= set(built), "these are not lines of tests/install/consumer")
            case _:
                expect(False, f"nothing runs or checks this block of '{block.language}'")

    def run(self, *words):
        environment = {key: value for key, value in os.environ.items() if not key.endswith("DISPLAY")}
        environment["HOME"] = str(self.folder)
        environment["PATH"] = os.pathsep.join([str(self.folder), str(Path(sys.executable).parent), os.environ["PATH"]])
        result = subprocess.run(
            words, cwd=self.folder, env=environment, input="", capture_output=True, encoding="utf-8", timeout=300
        )
        # A study goes on after a run that fails.
        expect(result.returncode == 0 and "\nfailed: " not in result.stderr, result.stdout[-2000:] + result.stderr)
        return result

    def switchyard(self, *words):
        return self.run(self.program, *words).stdout

    def run_shell(self, block):
        hurry = [sys.executable, "-S", str(Path(__file__).with_name("hurried.py"))] if block.output is None else []
        stand_in = self.folder / "switchyard"
        stand_in.write_text(f'#!/bin/sh\nexec {shlex.join([*hurry, self.program])} "$@"\n')
        stand_in.chmod(0o755)
        lines = filter(is_run, block.text.replace("\\\n", "").splitlines())
        # On lines of their own, since the shell overlooks a failure before &&.
        commands = "\n".join(lines).replace(" && ", "\n").replace("./dev run ", "switchyard ")
        # Variables last from one block to the next, as in the reader's terminal.
        script = f"set -a; . ./.variables; set -eo pipefail\n{commands}\nexport -p >.variables"
        result = self.run("bash", "-c", script)
        if block.output is not None:
            expect_printed(block.output, result.stderr + result.stdout)

    def run_python(self, block):
        stated = block.output or " ... ".join(re.findall(r"^ *print\(.*\)  # (.+)", block.text, re.MULTILINE))
        tree = ast.parse(block.text)
        for node in () if stated else ast.walk(tree):
            if isinstance(node, ast.keyword) and node.arg in ("time_limit", "step_time"):
                node.value = ast.copy_location(ast.Constant(SECONDS["solve"]), node.value)
        with contextlib.chdir(self.folder), contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(tree, f"block at line {block.line}", "exec"), self.python_names)
        expect_printed(stated, printed.getvalue())

    def check_json(self, block, name, is_used_later):
        match json.loads(block.text):
            case {"format": "switchyard-scenario"}:
                self.scenario = ".scenario"
                self.switchyard("convert", name, "--to", "smpl", "-o", self.scenario)
                if stated := re.match(r"The optimum is (\d+(\.\d+)?)", block.after):
                    self.expect_optimum(name, float(stated[1]))
            case _ if is_used_later:
                pass
            case {"format": "switchyard-schedule"} if self.scenario:
                self.switchyard("check", self.scenario, name)
            case [*_] if self.scenario:
                self.switchyard("solve", self.scenario, "--algorithm", "greedy", "--disturbances", name)
            case _:
                self.switchyard("convert", name)

    def expect_optimum(self, name, optimum):
        for algorithm in ("auto", "milp"):
            result = json.loads(self.switchyard("solve", name, "--algorithm", algorithm, "--time-limit", "120"))
            found = (result["status"], result["objective"])
            expect(found == ("optimal", optimum), f"{algorithm} gives {found}")
