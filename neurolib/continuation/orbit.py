"""An orbit as a piecewise polynomial in time, and the mesh that suits it."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from neurolib.equations import Values
from neurolib.kernels.cache import jit

Array = NDArray[np.float64]

# Each mesh interval carries a polynomial of this degree, stored by its values at equally spaced
# nodes. Neighbouring intervals share a node, so N intervals have N * DEGREE + 1 of them.
DEGREE = 4
_TO_POWERS = np.linalg.inv(np.vander(np.linspace(0, 1, DEGREE + 1), increasing=True))


def basis(positions: Array, derivative: int = 0) -> Array:
    """The matrix from an interval's nodes to values, or derivatives, at positions in [0, 1]."""
    coefficients = np.polynomial.polynomial.polyder(_TO_POWERS, derivative)
    return np.vander(positions, len(coefficients), increasing=True) @ coefficients


_roots, _weights = np.polynomial.legendre.leggauss(DEGREE)
GAUSS_POINTS, GAUSS_WEIGHTS = (_roots + 1) / 2, _weights / 2
# From an interval's nodes to the values and slopes at its Gauss points.
VALUE, SLOPE = basis(GAUSS_POINTS), basis(GAUSS_POINTS, derivative=1)


def by_interval(nodes: Array) -> Array:
    """A read-only view of the nodes with the shape (intervals, DEGREE + 1, states)."""
    nodes = np.ascontiguousarray(nodes)
    row, item = nodes.strides
    shape = (len(nodes) // DEGREE, DEGREE + 1, nodes.shape[1])
    view: Array = np.ndarray(shape, nodes.dtype, nodes, strides=(DEGREE * row, row, item))
    view.flags.writeable = False
    return view


def subdivide(mesh: Array, parts: int | NDArray[np.int64] = DEGREE) -> Array:
    """The mesh with each interval cut into equal parts. By default, the times of the nodes."""
    ends = np.zeros(len(mesh))
    ends[1:] = parts
    ends = np.add.accumulate(ends)
    return np.interp(np.arange(ends[-1] + 1), ends, mesh)


def interpolate(mesh: Array, nodes: Array, times: Array) -> Array:
    """The states at times within the mesh."""
    # Copies give numba one type of array, whether or not the originals are writable or contiguous.
    return _interpolate(mesh.copy(), nodes.copy(), times.copy())


@jit
def _interpolate(mesh: Array, nodes: Array, times: Array) -> Array:
    states = np.zeros((len(times), nodes.shape[1]))
    e = 0
    for i, time in enumerate(times):
        # The times mostly rise, so the search starts where the last one ended.
        while e > 0 and time < mesh[e]:
            e -= 1
        while e < len(mesh) - 2 and time >= mesh[e + 1]:
            e += 1
        position = (time - mesh[e]) / (mesh[e + 1] - mesh[e])
        for node in range(DEGREE + 1):
            weight = 0.0
            for power in range(DEGREE, -1, -1):
                weight = weight * position + _TO_POWERS[power, node]
            for j in range(nodes.shape[1]):
                states[i, j] += weight * nodes[e * DEGREE + node, j]
    return states


_HIGHEST_DERIVATIVE = math.factorial(DEGREE) * _TO_POWERS[-1]


@jit
def mesh_demand(widths: Array, nodes: Array, scale: Array, periodic: bool) -> Array:
    """Each interval's share of the work: its error is proportional to this ** (DEGREE + 1).

    The error follows the first derivative that the polynomials lack, which is estimated from the
    jumps in their highest one. It counts relative to the widest range of a scaled state.
    """
    count, extent = len(widths), 0.0
    jumps, highest = np.zeros(count + 1), np.empty(count)  # Each jump is at an interval's start.
    for j in range(len(scale)):
        low = high = nodes[0, j]
        for e in range(count):
            total = 0.0
            for node in range(DEGREE + 1):
                value = nodes[e * DEGREE + node, j]
                total += _HIGHEST_DERIVATIVE[node] * value
                low, high = min(low, value), max(high, value)
            highest[e] = total / (scale[j] * widths[e] ** DEGREE)
        for e in range(count):
            jumps[e] += (highest[e] - highest[e - 1]) ** 2
        extent = max(extent, (high - low) / scale[j])
    for e in range(count):
        slope = 2 * np.sqrt(jumps[e]) / ((widths[e] + widths[e - 1]) * extent)
        jumps[e] = slope ** (1 / (DEGREE + 1))
    jumps[count] = jumps[0]
    if not periodic:
        jumps[0], jumps[count] = jumps[1], jumps[count - 1]
    demand, total = np.empty(count), 0.0
    for e in range(count):
        demand[e] = widths[e] * (jumps[e] + jumps[e + 1]) / 2
        total += demand[e]
    # A tenth of the mesh is spread evenly, so that no quiet stretch is left bare.
    for e in range(count):
        demand[e] += widths[e] * (0.1 * total + 1e-12)
    return demand


def equidistribute(mesh: Array, demand: Array, intervals: int) -> Array:
    """A mesh whose intervals have equal shares of the demand."""
    total = np.zeros(len(mesh))
    np.add.accumulate(demand, out=total[1:])
    return np.interp(np.arange(intervals + 1) / intervals * total[-1], total, mesh)


class Orbit:
    """One period of a cycle. `orbit.t` and `orbit["V"]` plot it, and `orbit(t)` evaluates it.

    Attributes:
        period: The duration.
        mesh: The ends of the mesh intervals, as fractions of the period.
        states: One row for each time in `t`, and one column for each state.
    """

    def __init__(self, names: tuple[str, ...], period: float, mesh: Array, states: Array) -> None:
        self._names = names
        self.period = period
        self.mesh = mesh
        self.states = states.view()
        self.states.flags.writeable = False

    @property
    def t(self) -> Array:
        """Times from 0 to the period, closest together where the orbit is fastest."""
        return self.period * subdivide(self.mesh)

    @property
    def intervals(self) -> int:
        return len(self.mesh) - 1

    def __getitem__(self, name: str) -> Array:
        return self.states[:, self._column(name)]

    def __call__(self, t: ArrayLike) -> Array:
        """The states at any times, along a last axis. The orbit repeats itself."""
        phase = np.asarray(t, dtype=float) / self.period % 1
        return interpolate(self.mesh, self.states, phase.ravel()).reshape(*phase.shape, -1)

    def min(self, name: str) -> float:
        return -self._peak(-self[name])

    def max(self, name: str) -> float:
        return self._peak(self[name])

    def __repr__(self) -> str:
        return f"<Orbit: period {self.period:.6g}, {self.intervals} mesh intervals>"

    @cached_property
    def _start(self) -> Values[float]:
        return Values(self._names, self.states[0], kind="state")

    def _column(self, name: str) -> int:
        return self._start.index(name)

    @staticmethod
    def _peak(values: Array) -> float:
        """The maximum of the polynomials, which lies between the nodes."""
        pieces = by_interval(values[:, None])[:, :, 0]
        highest = np.argsort(pieces.max(axis=1))[-4:]
        return float((pieces[highest] @ _FINE_BASIS.T).max())


_FINE_BASIS = basis(np.linspace(0, 1, 401))
