"""Floquet multipliers that stay accurate when they span hundreds of orders of magnitude.

The monodromy matrix is a product of one transfer matrix for each piece of the orbit. It is never
formed. The direction of the flow is split off from every factor, and orthogonal iteration then
makes all factors triangular at once, so that multipliers are products of diagonal entries.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from neurolib.continuation.blocks import compiled
from neurolib.continuation.collocation import Collocation, at_gauss_points, gauss_times
from neurolib.continuation.intervals import Indices, transfer_matrices
from neurolib.continuation.orbit import DEGREE, Array, interpolate, subdivide

# Collocation follows exp(rate * t) well for as long as |rate * t| stays below this.
RESOLVED = 3.0
SWEEPS = 3
LARGEST_LOG = 700.0


def floquet_multipliers(
    collocation: Collocation, nodes: Array, period: float, p: Array
) -> tuple[NDArray[np.complex128], float]:
    """The nontrivial multipliers by falling modulus, and the error of the trivial one."""
    field, mesh, scale = collocation.field, collocation.mesh, collocation.scale
    n = len(scale)
    jacobians = field.jacobian(at_gauss_points(nodes), p)
    corners, widths = nodes[::DEGREE], collocation.widths
    parts = _parts(jacobians, period * widths)
    if parts.max() > 1:
        mesh, widths = subdivide(mesh, parts), (widths / parts).repeat(parts)
        jacobians = field.jacobian(interpolate(collocation.mesh, nodes, gauss_times(mesh)), p)
        corners = interpolate(collocation.mesh, nodes, mesh)
    rates = jacobians.reshape(-1, DEGREE, n, n)
    transfers = transfer_matrices(rates, period * widths, scale)
    factors, trivial = _split_off_flow(transfers, field.rhs(corners[:-1], p) / scale)
    if not math.isfinite(factors.sum() + trivial):
        return np.full(n - 1, np.nan, complex), np.inf
    return product_eigenvalues(factors), abs(trivial - 1)


@compiled
def _parts(jacobians: Array, durations: Array) -> Indices:
    """Into how many parts to cut each interval.

    Where the orbit hardly moves, the mesh is coarse, but displacements still grow and decay at
    the full rates. Within a budget of work, the variational equation gets a mesh that follows them.
    """
    n = jacobians.shape[1]
    need, total = np.zeros(len(durations)), 1e-300
    for e in range(len(durations)):
        for point in range(e * DEGREE, (e + 1) * DEGREE):
            # An estimate of the largest eigenvalue that does not depend on the units of the states.
            square = 0.0
            for i in range(n):
                for j in range(n):
                    square += abs(jacobians[point, i, j] * jacobians[point, j, i])
            need[e] = max(need[e], durations[e] * np.sqrt(square) / RESOLVED)
        total += need[e]
    budget = max(min(4000, 100_000 // n**3), len(durations))
    parts = np.ones(len(durations), np.int64)
    for e in range(len(durations)):
        wanted = need[e] * min(1.0, budget / total)
        if wanted > 1:
            parts[e] = math.ceil(wanted)
    return parts


def product_eigenvalues(factors: Array) -> NDArray[np.complex128]:
    """The eigenvalues of factors[-1] @ ... @ factors[0], by falling modulus.

    Eigenvalues of very different size separate within a few sweeps. Those that do not are close
    enough in size to be taken from the product of their own diagonal block.
    """
    rotation, triangles = _triangularize(factors, SWEEPS)
    eigenvalues: list[complex] = []
    while (first := len(eigenvalues)) < len(rotation):
        block, log_size = _next_block(rotation, triangles, first)
        size = math.exp(min(max(log_size, -LARGEST_LOG), LARGEST_LOG))
        if len(block) == 1:
            eigenvalues.append(size * block.item())
        else:
            # NumPy's checks take several times as long as LAPACK on so small a matrix.
            real, imaginary, *_ = lapack.dgeev(block, compute_vl=False, compute_vr=False)
            eigenvalues += (size * (real + 1j * imaginary)).tolist()
    return np.array(sorted(eigenvalues, key=lambda value: (-abs(value), -value.imag)), complex)


@compiled
def _split_off_flow(transfers: Array, flow: Array) -> tuple[Array, float]:
    """Each factor across the flow, and the stretching of all along the flow.

    A reflection at every mesh point turns the flow onto the first axis. Exact factors would then
    be block triangular. Dropping what is left below keeps local errors from being amplified.
    """
    count, n, _ = transfers.shape
    mirrors = flow.copy()
    for e in range(count):
        size = 0.0
        for j in range(n):
            size += flow[e, j] ** 2
        size = np.sqrt(size)
        mirrors[e, 0] += size if flow[e, 0] >= 0 else -size
        size = np.sqrt(size * (size + abs(flow[e, 0])))
        for j in range(n):
            mirrors[e, j] /= size
    across, log_along, sign = np.empty((count, n - 1, n - 1)), 0.0, 1.0
    matrix = np.empty((n, n))
    for e in range(count):
        before, after = mirrors[e], mirrors[(e + 1) % count]
        for i in range(n):
            total = 0.0
            for j in range(n):
                total += transfers[e, i, j] * before[j]
            for j in range(n):
                matrix[i, j] = transfers[e, i, j] - total * before[j]
        for j in range(n):
            total = 0.0
            for i in range(n):
                total += after[i] * matrix[i, j]
            if j == 0:
                along = matrix[0, 0] - total * after[0]
                log_along, sign = log_along + np.log(abs(along)), sign * np.sign(along)
            else:
                for i in range(1, n):
                    across[e, i - 1, j - 1] = matrix[i, j] - total * after[i]
    return across, sign * np.exp(min(log_along, LARGEST_LOG))


@compiled
def _triangularize(factors: Array, sweeps: int) -> tuple[Array, Array]:
    """Orthogonal iteration: the product is similar to rotation @ triangles[-1] @ ... [0]."""
    count, n, _ = factors.shape
    triangles = np.zeros((count, n, n))
    frame, image, first = np.eye(n), np.empty((n, n)), np.eye(n)  # One vector in each row.
    for _ in range(sweeps):
        first = frame.copy()
        for e in range(count):
            for k in range(n):
                for i in range(n):
                    total = 0.0
                    for j in range(n):
                        total += factors[e, i, j] * frame[k, j]
                    image[k, i] = total
            for k in range(n):  # Modified Gram-Schmidt.
                total = 0.0
                for i in range(n):
                    total += image[k, i] ** 2
                triangles[e, k, k] = size = np.sqrt(total)
                for i in range(n):
                    frame[k, i] = image[k, i] / size
                for later in range(k + 1, n):
                    total = 0.0
                    for i in range(n):
                        total += frame[k, i] * image[later, i]
                    triangles[e, k, later] = total
                    for i in range(n):
                        image[later, i] -= total * frame[k, i]
    rotation = np.zeros((n, n))
    for i in range(n):
        for k in range(n):
            for j in range(n):
                rotation[i, k] += first[i, j] * frame[k, j]
    return rotation, triangles


@compiled
def _next_block(rotation: Array, triangles: Array, first: int) -> tuple[Array, float]:
    """The product's diagonal block that starts at `first`, as a matrix and the log of its size."""
    last, column = first + 1, 0
    while column < last:
        for row in range(last, len(rotation)):
            if abs(rotation[row, column]) >= 1e-12:
                last = row + 1
        column += 1
    n = last - first
    product, log_size = np.eye(n), 0.0
    for e in range(len(triangles)):
        largest = 0.0
        for i in range(n):
            for j in range(i, n):
                total = 0.0
                for k in range(i, j + 1):
                    total += triangles[e, first + i, first + k] * product[k, j]
                product[i, j] = total
                largest = max(largest, abs(total))
        for i in range(n):
            for j in range(i, n):
                product[i, j] /= largest
        log_size += np.log(largest)
    block = np.zeros((n, n))
    for i in range(n):
        for j in range(n):
            for k in range(j + 1):
                block[i, j] += rotation[first + i, first + k] * product[k, j]
    return block, log_size
