"""The max-plus algebra on NumPy arrays: ⊕ is the maximum, ⊗ is the sum, and EPS is -inf."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError
from ._text import Path

__all__ = ["EPS", "Spectrum", "eigenvalue", "least_solution", "load", "oplus", "otimes", "power", "spectrum", "star"]

Array: TypeAlias = NDArray[np.float64]

EPS = float("-inf")
"""ε: neutral for ⊕, and absorbing for ⊗."""


class Spectrum(NamedTuple):
    """The long-run behaviour of x(k) = A ⊗ x(k - 1)."""

    eigenvalue: float
    """The greatest, which is the greatest mean of a circuit. It is EPS if there is no circuit."""
    eigenvector: Array
    eigenvalues: Array
    """All finite ones, descending. Only a reducible matrix has several."""
    cycle_times: Array
    """How much each entry of x grows in a step."""
    critical_circuit: list[int]
    """The nodes of a circuit whose mean is the eigenvalue. A[i, j] is the arc from j to i."""
    cyclicity: int


def _array(given: ArrayLike) -> Array:
    return np.asarray(given, dtype=np.float64, order="C")


def _matrix(given: ArrayLike) -> Array:
    array = _array(given)
    if array.ndim != 2:
        raise InputError(f"expected a matrix, but found an array of shape {array.shape}")
    return array


def _as_columns(array: Array) -> Array:
    return _matrix(array.reshape(-1, 1) if array.ndim < 2 else array)


def oplus(a: ArrayLike, b: ArrayLike) -> Array:
    """A ⊕ B, for two matrices or vectors of one shape."""
    left = _array(a)
    return _core.oplus(_as_columns(left), _as_columns(_array(b))).reshape(left.shape)


def otimes(a: ArrayLike, b: ArrayLike) -> Array:
    """A ⊗ B. Vectors count as they do for NumPy's @, and a scalar is added to every entry."""
    left, right = _array(a), _array(b)
    if left.ndim == 0 or right.ndim == 0:
        scalar, other = (left, right) if left.ndim == 0 else (right, left)
        return _core.scale(float(scalar), _as_columns(other)).reshape(other.shape)
    return _core.otimes(_matrix(np.atleast_2d(left)), _as_columns(right)).reshape(left.shape[:-1] + right.shape[1:])


def power(a: ArrayLike, exponent: int) -> Array:
    """A ⊗ … ⊗ A. The exponent 0 gives the identity."""
    return _core.power(_matrix(a), str(exponent))


def star(a: ArrayLike) -> Array:
    """A* = E ⊕ A ⊕ A² ⊕ …. If a circuit of positive weight forbids it, InputError names that circuit."""
    return _core.star(_matrix(a))


def least_solution(a: ArrayLike, b: ArrayLike) -> Array:
    """A* ⊗ b, the least solution of x = A ⊗ x ⊕ b, without forming A*."""
    right = _array(b)
    return _core.least_solution(_matrix(a), _as_columns(right)).reshape(right.shape)


def spectrum(a: ArrayLike) -> Spectrum:
    """The eigenvalues of a square matrix, with an eigenvector and a critical circuit."""
    value, vector, values, cycle_times, circuit, cyclicity = _core.spectrum(_matrix(a))
    return Spectrum(value, _array(vector), _array(values), _array(cycle_times), circuit, cyclicity)


def eigenvalue(a: ArrayLike) -> float:
    """The greatest eigenvalue of a square matrix."""
    return spectrum(a).eigenvalue


def load(path: Path) -> Array:
    """Reads a text file of rows, with eps, ε, -inf or a full stop for EPS."""
    return _core.load_matrix(path)
