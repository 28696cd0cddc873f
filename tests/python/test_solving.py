import json
import math
import multiprocessing
import os
import signal
import threading
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from support import case, case_path, program, two_jobs

import switchyard as sy

LARGE = "large-cyclic-20x10"


def test_pandas_takes_the_operations() -> None:
    result = sy.solve(two_jobs())
    assert (result.status, result.objective, result.bound) == ("optimal", 6, 6)
    table = pd.DataFrame(result.operations)
    assert list(table.columns) == ["job", "cycle", "operation", "mode", "processor", "start", "end"]
    assert table[table.processor == "M2"][["job", "start", "end"]].to_numpy().tolist() == [["B", 1, 5], ["A", 5, 6]]


def test_a_seeded_run_is_that_of_the_command_line() -> None:
    words = ["--algorithm", "annealing", "--iterations", 300, "--threads", 1, "--seed", 5]
    theirs = json.loads(program("solve", case_path("large-cyclic-8x8-3-routes"), *words).stdout)
    ours = sy.solve(case("large-cyclic-8x8-3-routes"), "annealing", iterations=300, threads=1, seed=5)
    assert ours.objective == theirs["objective"]
    assert [(it.job, it.start) for it in ours.operations] == [(it["job"], it["start"]) for it in theirs["operations"]]


def solve_with_cbc(name: str) -> tuple[str, float | None]:
    result = sy.solve(case(name), "milp", settings={"cuts": False}, threads=1)
    return result.status, result.objective


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_workers_each_have_their_own_helper() -> None:
    names = ["rich-table-a-1", "rich-blocking"] * 3
    expected = [solve_with_cbc(name) for name in names[:2]]
    assert expected[0] == ("optimal", 60)
    with multiprocessing.get_context("fork").Pool(3) as pool:
        assert pool.map_async(solve_with_cbc, names, chunksize=1).get(120) == expected * 3
    assert solve_with_cbc(names[1]) == expected[1]


def test_an_infeasible_scenario_is_a_result_with_a_cause() -> None:
    scenario = case("rich-example-3-3")
    result = sy.solve(scenario)
    assert (result.status, result.objective, result.operations) == ("infeasible", None, [])
    assert result.notes
    assert not sy.check(scenario, result)
    with pytest.raises(sy.NoScheduleError):
        sy.analyze(scenario, result)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"algorithm": "tabuu"}, "--algorithm tabuu"),
        ({"time_limit": -1}, "--time-limit=-1"),
        ({"time_limit": math.nan}, "--time-limit nan"),
        ({"threads": 10**30}, f"--threads {10**30}"),
        ({"algorithm": "milp", "settings": {"cut": "on"}}, "--algorithm milp --set cut=on"),
        ({"now": 3}, "--now 3"),
        ({"timing": "late"}, "--timing late"),
    ],
)
def test_a_bad_option_gives_the_message_of_the_command_line(keywords: dict[str, Any], words: str) -> None:
    with pytest.raises(sy.InputError) as caught:
        sy.solve(case("shop-modes"), **keywords)
    assert program("solve", case_path("shop-modes"), *words.split()).stderr == f"switchyard: {caught.value}\n"


def test_a_callback_hears_of_improvements_and_can_stop_the_run() -> None:
    heard: list[float] = []

    def watch(progress: sy.Progress) -> bool:
        assert threading.current_thread() is threading.main_thread()
        if progress.objective is not None and progress.objective not in heard:
            heard.append(progress.objective)
        return len(heard) == 2

    result = sy.solve(case(LARGE), "tabu", math.inf, threads=1, progress=watch)
    assert result.objective is not None
    assert heard[0] > heard[1] >= result.objective
    assert not result.interrupted


def test_an_error_in_the_callback_ends_the_run() -> None:
    with pytest.raises(ZeroDivisionError):
        sy.solve(case(LARGE), "tabu", math.inf, threads=1, progress=lambda _: 1 / 0)


def test_another_thread_runs_and_its_ctrl_c_returns_the_best_so_far() -> None:
    found = threading.Event()

    def interrupt() -> None:
        found.wait()
        os.kill(os.getpid(), signal.SIGINT)

    def watch(progress: sy.Progress) -> None:
        if progress.objective is not None:
            found.set()

    # A shell's background job begins with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    scenario = case(LARGE)
    result = sy.solve(scenario, "tabu", math.inf, threads=1, progress=watch)
    assert result.interrupted
    assert sy.check(scenario, result)


def test_check_takes_a_changed_table() -> None:
    shop = two_jobs()
    table = pd.DataFrame(sy.solve(shop).operations)
    assert sy.check(shop, table) == sy.Verdict(True, None, 6)
    table.loc[3, ["start", "end"]] = [4, 5]
    verdict = sy.check(shop, table)
    assert not verdict
    assert "M2" in str(verdict.fault)


@pytest.mark.parametrize(
    "delays",
    [
        [("B", 0, "pack", 2)],
        [sy.Disturbance("B", 0, "pack", 2)],
        {("B", 0, "pack"): 2},
        [{"job": "B", "operation": "pack", "delay": 2}],
        pd.DataFrame({"delay": [2], "job": ["B"], "cycle": [0], "operation": ["pack"]}),
    ],
)
def test_disturbances_come_in_any_usual_form(delays: Any) -> None:
    shop = two_jobs()
    result = sy.solve(shop, disturbances=delays)
    assert result.objective == 8
    assert result.disturbances == [("B", 0, "pack", 2)]
    assert sy.check(shop, result)
    assert not sy.check(shop, result, disturbances=[])


def test_replanning_keeps_the_past() -> None:
    shop = two_jobs()
    poor = sy.solve(shop, "lpt")
    assert poor.objective == 8
    assert sy.solve(shop, start=poor).objective == 6
    assert sy.solve(shop, start=poor, now=0.5).objective == 8


def test_latest_timing_moves_what_has_slack() -> None:
    starts = {(it.job, it.operation): it.start for it in sy.solve(two_jobs(), timing="latest").operations}
    assert starts["A", "cut"] == 2


def test_cycle_finds_the_least_period(tmp_path: Path) -> None:
    shop = two_jobs()
    shop.data["cycles"] = {"count": 4}
    assert sy.cycle(shop, span=1).period == 6
    pattern = sy.cycle(shop)
    assert (pattern.status, pattern.period, pattern.objective) == ("optimal", 5, 5)
    assert sy.check(shop, pattern)
    assert sy.analyze(shop, pattern).eigenvalue == 5
    pattern.save(tmp_path / "pattern.json")
    assert sy.load_schedule(tmp_path / "pattern.json", shop).period == 5


def test_algorithms_are_listed_with_their_settings() -> None:
    assert {it.name: it for it in sy.algorithms()}["milp"].settings["cuts"] == "on"
