import io
from pathlib import Path

import numpy as np
import pytest
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from support import case, two_jobs

import switchyard as sy


def spans(ax: Axes, kind: str) -> list[tuple[float, float]]:
    (collection,) = (it for it in ax.collections if it.get_gid() == kind)
    corners = [np.asarray(path.vertices) for path in collection.get_paths()]
    return sorted((it[:, 0].min(), it[:, 0].max()) for it in corners)


def test_each_operation_is_a_bar() -> None:
    result = sy.solve(two_jobs(), disturbances=[("B", 0, "pack", 0.5)])
    ax = result.gantt(Figure().subplots())
    assert spans(ax, "work") == sorted((it.start, it.end) for it in result.operations)
    assert [label.get_text() for label in ax.get_yticklabels()] == ["M1", "M2"]
    assert [label.get_text() for label in result.gantt(Figure().subplots(), rows="jobs").get_yticklabels()] == [
        "A",
        "B",
    ]


@pytest.mark.parametrize(
    ("name", "kind"), [("plant-calendar", "closed"), ("rich-setup", "setups"), ("rich-clear", "held")]
)
def test_what_lies_between_the_work_is_shown(name: str, kind: str) -> None:
    assert spans(sy.solve(case(name), "greedy").gantt(Figure().subplots()), kind)


def test_names_stay_text() -> None:
    name = r"_$\nonsense{$"
    shop = sy.Scenario(name=name, time_unit=name)
    shop.add_processor(name)
    shop.add_job(name).add_operation("cut", name, 1)
    figure = Figure()
    legend = sy.solve(shop).gantt(figure.subplots()).get_legend()
    figure.savefig(io.BytesIO(), format="svg")
    assert legend is not None
    assert [text.get_text() for text in legend.get_texts()] == [name]


def test_the_cycles_that_a_controller_has_planned_are_drawn() -> None:
    shop = two_jobs()
    shop.data["cycles"] = {"count": 9, "period": 10}
    controller = sy.Controller(shop, horizon=2, algorithm="spt")
    controller.step(0)
    assert len(spans(controller.schedule().gantt(Figure().subplots()), "work")) == 8


def test_a_schedule_that_lacks_a_job_is_refused(tmp_path: Path) -> None:
    shop = two_jobs()
    sy.solve(shop).save(tmp_path / "plan.json")
    shop.add_job("C").add_operation("cut", "M1", 1)
    with pytest.raises(sy.InputError, match="lacks C"):
        sy.load_schedule(tmp_path / "plan.json", shop).gantt(Figure().subplots())
