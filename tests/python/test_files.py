import csv
import json
import pickle
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import ROOT, case, program, two_jobs

import switchyard as sy

INPUTS = ROOT / "tests" / "inputs"
SCENARIOS = sorted([*ROOT.glob("tests/cases/*.json"), *ROOT.glob("resources/examples/*.json")])
with (INPUTS / "expected.csv").open() as table:
    PLAIN_INPUTS = [row["file"] for row in csv.DictReader(table) if not row["options"]]


@pytest.mark.filterwarnings("ignore::switchyard.InputWarning")
@pytest.mark.parametrize("path", SCENARIOS + [INPUTS / name for name in PLAIN_INPUTS], ids=lambda path: path.name)
def test_loading_and_saving_is_what_convert_does(path: Path, tmp_path: Path) -> None:
    converted = program("convert", path)
    try:
        sy.load(path).save(tmp_path / "saved.smpl.json")
    except sy.InputError as error:
        assert converted.stderr.endswith(f"switchyard: {error}\n")
    else:
        assert (tmp_path / "saved.smpl.json").read_text() == converted.stdout


@pytest.mark.filterwarnings("ignore::switchyard.InputWarning")
@pytest.mark.parametrize(
    ("file", "keywords", "words"),
    [
        ("day-or-month.csv", {"dates": "mdy", "begin": datetime(2027, 1, 1)}, "--dates mdy --begin 2027-01-01"),
        (
            "priority-rank.csv",
            {"priority": "rank", "objective": {"completion": 2}},
            "--priority rank --objective completion=2",
        ),
        ("times.csv", {"with_files": INPUTS / "times-machines.csv"}, f"--with {INPUTS / 'times-machines.csv'}"),
        ("named-instances.txt", {"instance": 2, "objective": "completion"}, "--instance 2 --objective completion"),
        ("machines-first.txt", {"transpose": True, "format": "flowshop"}, "--transpose --from flowshop"),
    ],
)
def test_keywords_are_the_options(file: str, keywords: dict[str, Any], words: str, tmp_path: Path) -> None:
    assert program("convert", INPUTS / file, *words.split(), "-o", tmp_path / "theirs.json").returncode == 0
    assert sy.load(INPUTS / file, **keywords) == sy.load(tmp_path / "theirs.json")


def test_a_risky_guess_is_a_warning() -> None:
    warned = [
        line for line in program("convert", INPUTS / "priority-rank.csv").stderr.splitlines() if "warning" in line
    ]
    with pytest.warns(sy.InputWarning) as caught:
        scenario = sy.load(INPUTS / "priority-rank.csv")
    assert [f"warning: {it.message}" for it in caught] == warned
    assert any("priority" in note for note in scenario.import_notes)


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"{",
        b"job,processor,duration\nA,M,soon\n",
        b"\xff\xfe\x00",
        b"2 2\n0 1 1 2\n1 x",
        b'{"format": "switchyard-scenario", "version": 1, "processors": [], '
        b'"jobs": [{"id": "A", "operations": [{"id": "a", "on": "M"}]}]}',
    ],
)
def test_a_bad_file_gives_the_message_of_the_command_line(content: bytes, tmp_path: Path) -> None:
    (tmp_path / "bad").write_bytes(content)
    with pytest.raises(sy.InputError) as caught:
        sy.load(tmp_path / "bad")
    assert program("convert", tmp_path / "bad").stderr == f"switchyard: {caught.value}\n"


def test_a_path_need_not_be_unicode(tmp_path: Path) -> None:
    with pytest.raises(sy.InputError, match="No such file"):
        sy.load(tmp_path / "caf\udce9.json")


def test_every_key_can_be_built_in_code(tmp_path: Path) -> None:
    plant = sy.Scenario(start=datetime(2027, 3, 1), time_unit="h", cycles={"count": np.int64(2), "period": 6})
    plant.add_processor("Crew", capacity=2)
    plant.add_processor("Lathe")
    job = plant.add_job("Shaft", due=(hour for hour in (9, 10)), group="night")
    job.add_operation("turn", ["Lathe", "Crew"], np.array([1.5, 2]), blocking=np.True_)
    job.add_operation("pack", modes={"Crew": 0.1 + 0.2, "Lathe": np.float32(0.5)})
    plant.add_link(("Shaft", "pack"), ("Shaft", "turn"), cycles=1)
    assert plant.flaws() == []
    plant.save(tmp_path / "plant.smpl.json")
    assert json.loads((tmp_path / "plant.smpl.json").read_text()) == {
        "format": "switchyard-scenario",
        "version": 2,
        "start": "2027-03-01T00:00",
        "time_unit": "h",
        "cycles": {"count": 2, "period": 6},
        "objective": {"makespan": 1},
        "processors": [{"id": "Crew", "capacity": 2}, {"id": "Lathe"}],
        "jobs": [
            {
                "id": "Shaft",
                "due": [9, 10],
                "group": "night",
                "operations": [
                    {"id": "turn", "on": ["Lathe", "Crew"], "duration": [1.5, 2], "blocking": True},
                    {"id": "pack", "modes": [{"on": "Crew", "duration": 0.3}, {"on": "Lathe", "duration": 0.5}]},
                ],
            }
        ],
        "links": [{"from": ["Shaft", "pack"], "to": ["Shaft", "turn"], "cycles": 1}],
    }


def test_no_digit_is_lost(tmp_path: Path) -> None:
    shop = sy.Scenario(view={"zoom": Decimal("0.123456789")})
    shop.add_job("A").add_operation("wait")
    shop.data["jobs"][0]["due"] = Decimal("999999999999.999999")
    shop.save(tmp_path / "first.json")
    sy.load(tmp_path / "first.json").save(tmp_path / "second.json")
    text = (tmp_path / "second.json").read_text()
    assert "999999999999.999999" in text
    assert "0.123456789" in text
    assert '"version": 1' in text


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"on": "M3"}, "no processor 'M3'"),
        ({"duraton": 1}, "did you mean 'duration'"),
        ({"duration": float("nan")}, "nan"),
        ({"duration": -1}, "negative"),
    ],
)
def test_a_fault_in_code_is_named_with_its_place(keys: dict[str, Any], message: str) -> None:
    shop = two_jobs()
    shop.add_job("C").add_operation("drill", **keys)
    with pytest.raises(sy.InputError, match=f"job C, operation drill.*{message}"):
        sy.solve(shop)


def test_a_saved_schedule_is_that_of_the_command_line(tmp_path: Path) -> None:
    shop = two_jobs()
    result = sy.solve(shop)
    model, plan, table = (tmp_path / name for name in ("shop.smpl.json", "plan.json", "plan.csv"))
    shop.save(model)
    result.save(plan)
    result.save(table)
    assert program("check", model, plan).stdout == "valid: objective 6\n"
    assert program("convert", model, "--schedule", plan, "--to", "csv").stdout == table.read_text()
    assert sy.load_schedule(plan, shop).operations == result.operations


def test_runs_are_saved_for_the_window(tmp_path: Path) -> None:
    path = tmp_path / "shop.smpl.json"
    shop = two_jobs()
    shop.save(path, runs=[sy.solve(shop, "lpt")])
    reopened = sy.load(path)
    reopened.save(path, runs=[sy.solve(reopened)])
    runs = json.loads(path.read_text())["view"]["workbench"]["runs"]
    assert [(run["label"], run["scenario"], "current" in run) for run in runs] == [
        ("lpt", "this", False),
        ("auto", "this", True),
    ]
    with pytest.raises(sy.InputError, match="holds runs"):
        shop.save(tmp_path / "shop.csv", runs=[sy.solve(shop)])


def test_generate_agrees_with_the_command_line(tmp_path: Path) -> None:
    program("generate", "shop", "--seed", 7, "--set", "jobs=4", "-o", tmp_path / "shop.json")
    assert sy.generate("shop", seed=7, settings={"jobs": 4}) == sy.load(tmp_path / "shop.json")


def test_scenarios_and_schedules_can_be_pickled() -> None:
    scenario = case("plant-everything")
    result = sy.solve(scenario, "greedy")
    same_scenario, same_result = pickle.loads(pickle.dumps((scenario, result)))
    assert same_scenario == scenario
    assert same_result.operations == result.operations
