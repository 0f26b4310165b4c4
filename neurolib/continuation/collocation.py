"""Orthogonal collocation: x' = T f(x, p) on a mesh of [0, 1], imposed at the Gauss points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from neurolib.continuation.blocks import Factorization
from neurolib.continuation.orbit import DEGREE, Array, basis, by_interval
from neurolib.kernels import VectorField

_roots, _weights = np.polynomial.legendre.leggauss(DEGREE)
GAUSS_POINTS, GAUSS_WEIGHTS = (_roots + 1) / 2, _weights / 2
VALUE, SLOPE = basis(GAUSS_POINTS), basis(GAUSS_POINTS, derivative=1)


def at_gauss_points(nodes: Array) -> Array:
    """The states with one row for each Gauss point, interval by interval."""
    return (VALUE @ by_interval(nodes)).reshape(-1, nodes.shape[1])


def gauss_times(mesh: Array) -> Array:
    return (mesh[:-1, None] + np.diff(mesh)[:, None] * GAUSS_POINTS).ravel()


def row_from_gauss_points(coefficients: Array) -> Array:
    """The row r with r @ nodes.ravel() == sum(coefficients * at_gauss_points(nodes))."""
    n = coefficients.shape[-1]
    shares = VALUE.T @ coefficients.reshape(-1, DEGREE, n)
    row = np.vstack([shares[:, :-1].reshape(-1, n), np.zeros(n)])
    row[DEGREE::DEGREE] += shares[:, -1]
    return row.ravel()


class Collocation:
    """The collocation conditions on one mesh, each divided by its state's scale."""

    def __init__(self, field: VectorField, mesh: Array, scale: Array) -> None:
        self.field = field
        self.mesh = mesh
        self.scale = scale
        self.widths = np.diff(mesh)
        # For norms: half by time and half by count, so that a brief spike weighs in too.
        shares = np.repeat((self.widths + 1 / len(self.widths)) / (4 * DEGREE), DEGREE)
        self.node_weights = np.append(shares, 0) + np.append(0, shares)

    def conditions(self, rates: Array, period: float) -> Array:
        """What rates at the Gauss points, (points, n, ...), contribute to the conditions."""
        weight = -period * np.repeat(self.widths, DEGREE)[:, None] / self.scale
        return rates * weight.reshape(weight.shape + (1,) * (rates.ndim - 2))

    def residual(self, nodes: Array, period: float, p: Array) -> Array:
        slopes = (SLOPE @ by_interval(nodes)) / self.scale
        rates = self.field.rhs(at_gauss_points(nodes), p)
        return slopes.ravel() + self.conditions(rates, period).ravel()

    def factor(
        self,
        nodes: Array,
        period: float,
        p: Array,
        free_index: Sequence[int],
        boundary: Array,
        rows: Array,
    ) -> Factorization:
        """The Jacobian in the unknowns [nodes, log(period), free parameters], factorised.

        Beneath the conditions come the `boundary` rows, over [first node, last node, log(period),
        free parameters], and then the dense `rows`, over all unknowns.
        """
        x = at_gauss_points(nodes)
        by_parameter = self.field.parameter_jacobian(x, p)[:, :, free_index]
        rates = np.concatenate([self.field.rhs(x, p)[:, :, None], by_parameter], axis=2)
        columns = self.conditions(rates, period)
        return self.factor_linear(self.field.jacobian(x, p), period, columns, boundary, rows)

    def factor_linear(
        self, jacobians: Array, period: float, columns: Array, boundary: Array, rows: Array
    ) -> Factorization:
        """As `factor`, from the Jacobians at the Gauss points and any columns (points, n, k)."""
        shape = (len(self.widths), DEGREE, len(self.scale), -1)
        rates, durations = jacobians.reshape(shape), period * self.widths
        return Factorization(
            VALUE, SLOPE, rates, durations, self.scale, columns.reshape(shape), boundary, rows
        )

    def phase_row(self, reference: Array) -> Array:
        """The row over the nodes that measures a shift in time from the reference orbit."""
        slopes = (SLOPE @ by_interval(reference)) * GAUSS_WEIGHTS[:, None] / self.scale**2
        row = row_from_gauss_points(slopes)
        return row / np.abs(row.reshape(reference.shape) * self.scale).sum()

    def periodic_rows(self, unknowns: int, sign: int = 1) -> Array:
        """The boundary rows of x(1) = sign * x(0), with so many global unknowns."""
        end = np.diag(1 / self.scale)
        return np.hstack([-sign * end, end, np.zeros((len(end), unknowns))])
