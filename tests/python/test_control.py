import json
import runpy
from datetime import datetime

import pytest
from support import ROOT, case_path, program

import switchyard as sy


def junction(**keys: object) -> sy.Scenario:
    """A is planned to cross before B, which pays only as long as A is on time."""
    plant = sy.Scenario(cycles={"count": 3, "period": 100}, objective={"completion": 1}, **keys)
    plant.add_processor("X")
    plant.add_job("A").add_operation("come", duration=2).add_operation("cross", "X", 3)
    plant.add_job("B").add_operation("come", duration=4).add_operation("cross", "X", 3)
    return plant


def crossings(plan: sy.Plan) -> list[tuple[str, float]]:
    return [(it.job, it.start) for it in plan.operations if it.cycle == 0 and it.operation == "cross"]


def test_a_step_reacts_to_a_delay() -> None:
    plant = junction()
    controller = sy.Controller(plant, horizon=2)
    assert crossings(controller.step(0)) == [("A", 2), ("B", 5)]
    plan = controller.step(1, {("A", 0, "come"): 10.25})
    assert crossings(plan) == [("B", 4), ("A", 12.25)]
    while plan.next_step is not None:
        plan = controller.step(plan.next_step)
    assert sy.check(plant, controller.schedule()).objective == plan.objective == 7 + 15.25 + 2 * (5 + 8)


def test_the_time_may_be_a_date() -> None:
    controller = sy.Controller(junction(start="2027-03-01T06:00", time_unit="min"))
    assert controller.step(datetime(2027, 3, 1, 6, 30)).now == 30


def test_a_refused_step_names_its_cause() -> None:
    controller = sy.Controller(junction())
    controller.step(5)
    with pytest.raises(sy.InputError, match="the last step was at 5"):
        controller.step(4)
    with pytest.raises(sy.InputError, match=r"disturbance 1: .*'C'"):
        controller.step(6, [("C", 0, "come", 1)])
    with pytest.raises(sy.InputError, match="expected a row of job, cycle, operation, delay"):
        controller.step(6, [("A", "come", 1)])


def test_a_step_without_a_plan_raises() -> None:
    plant = junction()
    plant.data["jobs"][0]["deadline"] = 1
    with pytest.raises(sy.NoScheduleError, match="no plan exists"):
        sy.Controller(plant).step(0)


def test_simulate_agrees_with_the_command_line() -> None:
    path = case_path("shop-cycles")
    words = ["--algorithm", "annealing", "--iterations", 50, "--threads", 1, "--random-delays", 3, "--step-time", 60]
    theirs = json.loads(program("simulate", path, *words).stdout)
    plans: list[sy.Plan] = []
    ours = sy.simulate(
        sy.load(path),
        step_time=60,
        algorithm="annealing",
        iterations=50,
        threads=1,
        random_delays=3,
        progress=plans.append,
    )
    assert [it.start for it in ours.operations] == [it["start"] for it in theirs["operations"]]
    assert len(ours.disturbances) == 3
    assert sy.check(sy.load(path), ours).objective == theirs["objective"] == plans[-1].objective


def test_the_example_keeps_every_rule(capsys: pytest.CaptureFixture[str]) -> None:
    runpy.run_path(str(ROOT / "app/python/examples/random_plant.py"))["main"](1)
    output = capsys.readouterr().out
    assert "min late" in output
    assert "The plant kept every rule" in output
