import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support import case, case_path, program

import switchyard as sy
from switchyard import maxplus
from switchyard.maxplus import EPS

A = [[3, 7], [2, 4]]


@pytest.mark.parametrize("shape", [(1, 1, 1), (3, 5, 2), (40, 33, 70), (0, 2, 3), (2, 0, 3)])
def test_the_product_is_its_definition(shape: tuple[int, int, int]) -> None:
    random = np.random.default_rng(1)
    a, b = (random.choice([EPS, -2, 0, 1.5, 7], size) for size in (shape[:2], shape[:0:-1]))
    expected = (a[:, :, None] + b.T[None]).max(axis=1, initial=EPS)
    assert_array_equal(maxplus.otimes(a, b.T), expected, strict=True)


def test_vectors_and_scalars() -> None:
    assert maxplus.otimes(A, [0, EPS]).tolist() == [3, 2]
    assert maxplus.otimes([0, EPS], A).tolist() == [3, 7]
    assert maxplus.otimes([1, 2], [3, 4]) == 6
    assert maxplus.otimes(1, A).tolist() == [[4, 8], [3, 5]]
    assert maxplus.oplus([1, EPS], [0, 2]).tolist() == [1, 2]
    assert maxplus.power(A, 2).tolist() == [[9, 11], [6, 9]]
    assert maxplus.power(A, 0).tolist() == [[0, EPS], [EPS, 0]]


def test_star_and_least_solution() -> None:
    chain = [[EPS, EPS, EPS], [2, EPS, EPS], [EPS, 3, -1]]
    assert maxplus.star(chain).tolist() == [[0, EPS, EPS], [2, 0, EPS], [5, 3, 0]]
    assert maxplus.least_solution(chain, [1, 0, 0]).tolist() == [1, 3, 6]


def test_the_eigenvector_grows_by_the_eigenvalue() -> None:
    spectrum = maxplus.spectrum(A)
    assert maxplus.eigenvalue(A) == spectrum.eigenvalue == 4.5
    assert_array_equal(maxplus.otimes(A, spectrum.eigenvector), spectrum.eigenvector + 4.5)
    assert (spectrum.critical_circuit, spectrum.cyclicity) == ([0, 1], 2)
    assert maxplus.eigenvalue([[EPS]]) == EPS


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: maxplus.star(A), "positive circuit"),
        (lambda: maxplus.otimes(A, [1, 2, 3]), "3"),
        (lambda: maxplus.star([[0, 0]]), "2"),
        (lambda: maxplus.eigenvalue([[0, 0]]), "2"),
        (lambda: maxplus.least_solution([[0]], [1, 2]), "2"),
        (lambda: maxplus.otimes(A, [np.nan, 0]), "is nan"),
        (lambda: maxplus.otimes(np.inf, A), "is inf"),
        (lambda: maxplus.eigenvalue([1, 2]), "expected a matrix"),
        (lambda: maxplus.power(A, -1), "the exponent takes a whole number"),
    ],
)
def test_bad_operands_are_refused(call: Callable[[], object], message: str) -> None:
    with pytest.raises(sy.InputError, match=message):
        call()


def test_a_matrix_file_is_read(tmp_path: Path) -> None:
    (tmp_path / "A.txt").write_text("3 eps\n2 4\n")
    assert maxplus.load(tmp_path / "A.txt").tolist() == [[3, EPS], [2, 4]]


def test_the_analysis_is_that_of_the_command_line() -> None:
    theirs = program("analyze", case_path("rich-example-2-1"), "--period", 9.5, "--late", "part 3/3=5")
    ours = sy.analyze(case("rich-example-2-1"), period=9.5, late=("part 3", "3", 5))
    assert ours.report["stability"]
    assert ours.report == json.loads(theirs.stdout)
    assert ours.matrix("recovery").rows == ours.states


def test_the_system_matrices_give_the_schedule() -> None:
    scenario = case("rich-example-2-1")
    result = sy.solve(scenario)
    analysis = sy.analyze(scenario, result, cycle=2)
    starts = {(f"{it.job}/{it.operation}", it.cycle): it.start for it in result.operations}
    before, after = ([starts[state, cycle] for state in analysis.states] for cycle in (1, 2))
    explicit = analysis.matrix("explicit", delay=1)
    assert explicit.rows == analysis.states
    assert maxplus.otimes(explicit.values, before).tolist() == after
    assert maxplus.eigenvalue(explicit.values) == analysis.eigenvalue == 7
    with pytest.raises(sy.InputError, match="no matrix 'Z'"):
        analysis.matrix("Z")
