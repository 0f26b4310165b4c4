"""Floquet multipliers that stay accurate when they span hundreds of orders of magnitude.

The monodromy matrix is a product of one transfer matrix for each piece of the orbit. It is never
formed. The direction of the flow is split off from every factor, and orthogonal iteration then
makes all factors triangular at once, so that multipliers are products of diagonal entries.
"""

from __future__ import annotations

import numpy as np
from numba import njit
from numpy.typing import NDArray

from neurolib.continuation.blocks import transfer_matrices
from neurolib.continuation.collocation import (
    SLOPE,
    VALUE,
    Collocation,
    at_gauss_points,
    gauss_times,
)
from neurolib.continuation.orbit import DEGREE, Array, interpolate, subdivide

compiled = njit(cache=True, error_model="numpy", fastmath={"contract", "reassoc"}, nogil=True)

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
    corners = nodes[::DEGREE]
    parts = _parts(jacobians, period * collocation.widths)
    if parts.max() > 1:
        mesh = subdivide(mesh, parts)
        jacobians = field.jacobian(interpolate(collocation.mesh, nodes, gauss_times(mesh)), p)
        corners = interpolate(collocation.mesh, nodes, mesh)
    rates = np.ascontiguousarray(jacobians).reshape(-1, DEGREE, n, n)
    transfers = transfer_matrices(VALUE, SLOPE, rates, period * np.diff(mesh), scale)
    factors, along_flow = _split_off_flow(transfers, field.rhs(corners[:-1], p) / scale)
    with np.errstate(all="ignore"):
        size = np.exp(np.minimum(np.log(np.abs(along_flow)).sum(), LARGEST_LOG))
        trivial = np.prod(np.sign(along_flow)) * size
    if not np.isfinite(factors).all():
        return np.full(n - 1, np.nan, complex), np.inf
    return product_eigenvalues(factors), float(abs(trivial - 1))


def _parts(jacobians: Array, durations: Array) -> NDArray[np.int64]:
    """Into how many parts to cut each interval.

    Where the orbit hardly moves, the mesh is coarse, but displacements still grow and decay at
    the full rates. Within a budget of work, the variational equation gets a mesh that follows them.
    """
    n = jacobians.shape[1]
    # An estimate of the largest eigenvalue that does not depend on the units of the states.
    rate = np.sqrt(np.abs(jacobians * jacobians.transpose(0, 2, 1)).reshape(-1, n * n).sum(axis=1))
    need = durations * rate.reshape(-1, DEGREE).max(axis=1) / RESOLVED
    budget = max(min(4000, 100_000 // n**3), len(durations))
    return np.ceil(need * min(1, budget / need.sum())).clip(1).astype(np.int64)


def product_eigenvalues(factors: Array) -> NDArray[np.complex128]:
    """The eigenvalues of factors[-1] @ ... @ factors[0], by falling modulus.

    Eigenvalues of very different size separate within a few sweeps. Those that do not are close
    enough in size to be taken from the product of their own diagonal block.
    """
    rotation, triangles = _triangularize(factors, SWEEPS)
    n = len(rotation)
    cuts = [i for i in range(1, n) if np.abs(rotation[i:, :i]).max() < 1e-12]
    eigenvalues = []
    for first, last in zip([0, *cuts], [*cuts, n], strict=True):
        product, log_size = _block_product(triangles, first, last)
        block = rotation[first:last, first:last] @ product
        values = np.linalg.eigvals(block) if len(block) > 1 else block[0]
        eigenvalues.append(values * np.exp(np.clip(log_size, -LARGEST_LOG, LARGEST_LOG)))
    result = np.concatenate(eigenvalues).astype(complex)
    return result[np.lexsort((-result.imag, -np.abs(result)))]


@compiled
def _split_off_flow(transfers: Array, flow: Array) -> tuple[Array, Array]:
    """Each factor across the flow, and its stretching along the flow.

    A reflection at every mesh point turns the flow onto the first axis. Exact factors would then
    be block triangular. Dropping what is left below keeps local errors from being amplified.
    """
    count, n, _ = transfers.shape
    mirrors = flow.copy()
    for e in range(count):
        size = np.sqrt((mirrors[e] ** 2).sum())
        mirrors[e, 0] += size if mirrors[e, 0] >= 0 else -size
        mirrors[e] /= np.sqrt((mirrors[e] ** 2).sum() / 2)
    across, along = np.empty((count, n - 1, n - 1)), np.empty(count)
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
                along[e] = matrix[0, 0] - total * after[0]
            else:
                for i in range(1, n):
                    across[e, i - 1, j - 1] = matrix[i, j] - total * after[i]
    return across, along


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
def _block_product(triangles: Array, first: int, last: int) -> tuple[Array, float]:
    """The product of one diagonal block of all factors, as a matrix and the log of its size."""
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
    return product, log_size
