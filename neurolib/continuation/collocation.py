"""Orthogonal collocation: x' = T f(x, p) on a mesh of [0, 1], imposed at the Gauss points."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from neurolib.continuation.blocks import Factorization
from neurolib.continuation.intervals import Indices
from neurolib.continuation.orbit import DEGREE, GAUSS_POINTS, SLOPE, VALUE, Array
from neurolib.kernels import VectorField
from neurolib.kernels.cache import jit


@jit
def at_gauss_points(nodes: Array) -> Array:
    """The states with one row for each Gauss point, interval by interval."""
    states = np.empty((len(nodes) - 1, nodes.shape[1]))
    for first in range(0, len(states), DEGREE):
        for point in range(DEGREE):
            for j in range(nodes.shape[1]):
                total = 0.0
                for node in range(DEGREE + 1):
                    total += VALUE[point, node] * nodes[first + node, j]
                states[first + point, j] = total
    return states


def gauss_times(mesh: Array) -> Array:
    return (mesh[:-1, None] + (mesh[1:] - mesh[:-1])[:, None] * GAUSS_POINTS).ravel()


def row_from_gauss_points(coefficients: Array) -> Array:
    """The row r with r @ nodes.ravel() == sum(coefficients * at_gauss_points(nodes))."""
    n = coefficients.shape[-1]
    shares = VALUE.T @ coefficients.reshape(-1, DEGREE, n)
    row = np.vstack([shares[:, :-1].reshape(-1, n), np.zeros(n)])
    row[DEGREE::DEGREE] += shares[:, -1]
    return row.ravel()


class Collocation:
    """The collocation conditions on one mesh, each divided by its state's scale.

    Attributes:
        widths: Of the mesh intervals. They sum to 1.
        stretches: The relative rates at which the warp changes them.
    """

    def __init__(
        self, field: VectorField, widths: Array, scale: Array, stretches: Array | None = None
    ) -> None:
        self.field = field
        self.widths = widths
        self.scale = scale
        self.stretches = np.zeros(len(widths)) if stretches is None else stretches

    @cached_property
    def mesh(self) -> Array:
        mesh = np.zeros(len(self.widths) + 1)
        np.add.accumulate(self.widths, out=mesh[1:])
        mesh[-1] = 1
        return mesh

    @cached_property
    def node_weights(self) -> Array:
        """For norms: half by time and half by count, so that a brief spike weighs in too."""
        shares = ((self.widths + 1 / len(self.widths)) / (4 * DEGREE)).repeat(DEGREE)
        weights = np.zeros(len(shares) + 1)
        weights[1:] = shares
        weights[:-1] += shares
        return weights

    def conditions(self, rates: Array, period: float) -> Array:
        """What rates at the Gauss points contribute to the conditions."""
        return rates * (-period * self.widths.repeat(DEGREE)[:, None] / self.scale)

    def residual(self, nodes: Array, period: float, p: Array) -> Array:
        rates = self.field.rhs(at_gauss_points(nodes), p)
        return _defects(nodes, rates, period * self.widths, self.scale)

    def factor(
        self, nodes: Array, period: float, p: Array, free: Indices, boundary: Array, rows: Array
    ) -> Factorization:
        """The Jacobian in the unknowns [nodes, warp, log(period), free parameters], factorised.

        Beneath the conditions come the `boundary` rows, over the first node, the last node and the
        unknowns after the nodes, and then the dense `rows`, over all unknowns.
        """
        field, x = self.field, at_gauss_points(nodes)
        rates, by_parameter = field.rhs(x, p), field.parameter_jacobian(x, p)
        durations = period * self.widths
        columns = _columns(rates, by_parameter, free, durations, self.stretches, self.scale)
        return self.factor_linear(field.jacobian(x, p), period, columns, boundary, rows)

    def factor_linear(
        self, jacobians: Array, period: float, columns: Array, boundary: Array, rows: Array
    ) -> Factorization:
        """As `factor`, from the Jacobians at the Gauss points and any columns (points, n, k)."""
        shape = (len(self.widths), DEGREE, len(self.scale), -1)
        rates, durations = jacobians.reshape(shape), period * self.widths
        return Factorization(rates, durations, self.scale, columns.reshape(shape), boundary, rows)

    def periodic_rows(self, unknowns: int, sign: int = 1) -> Array:
        """The boundary rows of x(1) = sign * x(0), with so many global unknowns."""
        n = len(self.scale)
        rows = np.zeros((n, 2 * n + unknowns))
        diagonal = 2 * n + unknowns + 1
        rows.flat[::diagonal], rows.flat[n::diagonal] = -sign / self.scale, 1 / self.scale
        return rows


@jit
def _defects(nodes: Array, rates: Array, durations: Array, scale: Array) -> Array:
    n = len(scale)
    defects = np.empty(rates.size)
    for e in range(len(durations)):
        for point in range(DEGREE):
            i = e * DEGREE + point
            for j in range(n):
                total = -durations[e] * rates[i, j]
                for node in range(DEGREE + 1):
                    total += SLOPE[point, node] * nodes[e * DEGREE + node, j]
                defects[i * n + j] = total / scale[j]
    return defects


@jit
def _columns(
    rates: Array,
    by_parameter: Array,
    free: Indices,
    durations: Array,
    stretches: Array,
    scale: Array,
) -> Array:
    """The conditions' derivatives by the warp, log(period) and the free parameters."""
    columns = np.empty((len(rates), len(scale), 2 + len(free)))
    for i in range(len(rates)):
        for j in range(len(scale)):
            weight = -durations[i // DEGREE] / scale[j]
            columns[i, j, 0] = weight * rates[i, j] * stretches[i // DEGREE]
            columns[i, j, 1] = weight * rates[i, j]
            for k in range(len(free)):
                columns[i, j, 2 + k] = weight * by_parameter[i, j, free[k]]
    return columns
