"""Linear algebra for collocation systems, at a cost that is linear in the size of the mesh.

Each mesh interval couples only its own nodes and a few global unknowns, such as the period. So
each is solved first, in `intervals`, which leaves a chain of conditions between mesh points.
Neighbouring links are then merged in pairs, and the pairs in pairs, until only the two ends of the
orbit remain. Every merger pivots, and none forms a product of transfer matrices, which would
overflow on unstable orbits.

The mergers work on small dense "fronts". A front's columns are [left end, right end, global
unknowns, unknowns to eliminate], and the last column is eliminated first. Beneath its own rows it
carries the system's dense rows, which never serve as pivots before the last front.

Nothing here depends on the model, so it is compiled once.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from neurolib.continuation import intervals
from neurolib.continuation.intervals import Indices
from neurolib.continuation.orbit import DEGREE, Array
from neurolib.kernels.cache import jit

compiled = jit(fastmath={"contract", "reassoc"})
# Rows are padded to a multiple of this many numbers, which one vector operation updates.
CHUNK = 8


class Fronts(NamedTuple):
    """The LU factors of one stage's fronts, and where their rows and columns lie in the system."""

    factors: Array
    rows: Indices
    columns: Indices
    eliminated: int


class Factorization:
    """The factorised Jacobian of a boundary value problem.

    The unknowns are the nodes, state by state, and then the global ones. The equations are the
    collocation conditions, then the boundary conditions, then the dense rows.

    Args:
        rates: The Jacobian at each Gauss point, with the shape (intervals, points, n, n).
        durations: The time that each interval lasts.
        scale: Each state's conditions are divided by this.
        columns: The conditions' derivatives by the global unknowns, (intervals, points, n, k).
        boundary: Rows over the first node, the last node and the global unknowns.
        dense: Rows over all unknowns.
    """

    def __init__(
        self,
        rates: Array,
        durations: Array,
        scale: Array,
        columns: Array,
        boundary: Array,
        dense: Array,
    ) -> None:
        n, k = columns.shape[2:]
        if boundary.shape != (n + k - len(dense), 2 * n + k):
            raise ValueError("The boundary conditions and dense rows do not make a square system.")
        if dense.shape[1] != (len(durations) * DEGREE + 1) * n + k:
            raise ValueError("The dense rows do not match the unknowns.")
        rates, columns, boundary, dense = map(
            np.ascontiguousarray, (rates, columns, boundary, dense)
        )
        factors = intervals.factorize(rates, durations, scale, columns, DEGREE)
        self._blocks, self._slots, self._responses = factors
        self._shape, self._scale, self._dense = rates.shape[:3], scale, dense
        merged, ends = _merge(self._responses, scale, boundary, _on_chain(self._responses, dense))
        self._stages = [Fronts._make((*merged, n)), Fronts._make((*ends, 2 * n + k))]

    def solve(self, right: Array) -> Array:
        conditions = right[: math.prod(self._shape)].reshape(self._shape)
        local = intervals.solve(self._blocks, self._slots, conditions, False)
        work = _chain_right(local, right, self._dense, self._scale)
        chain = np.empty(len(work))
        for stage in self._stages:
            _forward(*stage, work)
        for stage in reversed(self._stages):
            _backward(*stage, work, chain)
        return _from_chain(self._responses, local, chain)

    def solve_transposed(self, right: Array) -> Array:
        (count, _, n), dense = self._shape, self._dense
        work = _on_chain(self._responses, right.reshape(1, -1))[0]
        chain = np.empty(len(work))
        for stage in self._stages:
            _forward_transposed(*stage, work, chain)
        for stage in reversed(self._stages):
            _backward_transposed(*stage, chain)
        rest = right - chain[len(chain) - len(dense) :] @ dense
        local = rest[n : n + math.prod(self._shape)].reshape(self._shape)
        local[:, -1] = chain[: count * n].reshape(count, n) / self._scale
        return np.append(
            intervals.solve(self._blocks, self._slots, local, True), chain[count * n :]
        )


@compiled
def _on_chain(responses: Array, rows: Array) -> Array:
    """Rows over all unknowns as rows over the mesh points and the global unknowns."""
    count, causes, own = responses.shape
    n = own // DEGREE
    reduced = np.empty((len(rows), count * n + causes))
    for d in range(len(rows)):
        for j in range(causes):
            reduced[d, count * n + j] = rows[d, count * own + j]
        for e in range(count):
            for j in range(causes):
                total = 0.0
                for inner in range(own - n):
                    total += responses[e, j, inner] * rows[d, np.uintp(e * own + n + inner)]
                if j < n:
                    reduced[d, e * n + j] = rows[d, e * own + j] + total
                else:
                    reduced[d, count * n + j] += total
    return reduced


@compiled
def _chain_right(local: Array, right: Array, dense: Array, scale: Array) -> Array:
    """The chain's right-hand side, from the intervals' solutions with all else held at zero."""
    count, _, n = local.shape
    work, flat = np.empty(len(right) - count * (DEGREE - 1) * n), local.ravel()
    for e in range(count):
        for i in range(n):
            work[e * n + i] = local[e, DEGREE - 1, i] / scale[i]
            local[e, DEGREE - 1, i] = 0.0
    for i in range(len(work) - count * n):
        work[count * n + i] = right[len(flat) + i]
    for d in range(len(dense)):
        total = 0.0
        for i in range(len(flat)):
            total += dense[d, np.uintp(n + i)] * flat[i]
        work[len(work) - len(dense) + d] -= total
    return work


@compiled
def _from_chain(responses: Array, local: Array, chain: Array) -> Array:
    """All unknowns, from those at the mesh points and the global ones."""
    count, causes, own = responses.shape
    n, flat = own // DEGREE, local.ravel()
    result = np.empty(count * own + causes)
    for e in range(count):
        for j in range(n):
            result[e * own + j] = chain[e * n + j]
        for inner in range(own - n):
            result[np.uintp(e * own + n + inner)] = flat[np.uintp(e * own + inner)]
        for j in range(causes):
            cause = chain[e * n + j] if j < n else chain[count * n + j]
            for inner in range(own - n):
                result[np.uintp(e * own + n + inner)] += cause * responses[e, j, inner]
    for j in range(causes):
        result[count * own + j] = chain[count * n + j]
    return result


@intrinsic
def _subtract_chunk(_: Any, target: Any, at: Any, factor: Any, source: Any, start: Any) -> Any:
    """target.flat[at:][:CHUNK] -= factor * source[start:][:CHUNK], as one vector operation.

    The rows are too short for the compiler's own vectorisation of loops to pay.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        vector = ir.VectorType(ir.DoubleType(), CHUNK)

        def address(position: int) -> Any:
            array = context.make_array(signature.args[position])(context, builder, values[position])
            element = builder.gep(array.data, [values[position + 1]])
            return builder.bitcast(element, vector.as_pointer())

        factors = ir.Constant(vector, ir.Undefined)
        for lane in range(CHUNK):
            factors = builder.insert_element(factors, values[2], ir.IntType(32)(lane))
        product = builder.fmul(factors, builder.load(address(3), align=8), flags=["contract"])
        result = builder.fsub(builder.load(address(0), align=8), product, flags=["contract"])
        builder.store(result, address(0), align=8)

    return types.void(target, types.intp, types.float64, source, types.intp), generate


@compiled
def _padded(width: int) -> int:
    return (width + CHUNK - 1) // CHUNK * CHUNK


@compiled
def _eliminate(
    front: Array, rows: Indices, width: int, count: int, candidates: int, pivot_row: Array
) -> None:
    """LU with partial pivoting of the last `count` columns, among the first `candidates` rows."""
    height, stride = front.shape
    for j in range(stride):
        pivot_row[j] = 0.0
    for step in range(count):
        column = width - 1 - step
        best, largest = step, 0.0
        for row in range(step, candidates):
            if abs(front[row, column]) > largest:
                best, largest = row, abs(front[row, column])
        if best != step:
            rows[step], rows[best] = rows[best], rows[step]
            for j in range(width):
                front[step, j], front[best, j] = front[best, j], front[step, j]
        # Beyond the pivot the copy holds zeros, so whole chunks spare the multipliers stored there.
        for j in range(column):
            pivot_row[j] = front[step, j]
        pivot_row[column] = 0.0
        inverse = 1.0 / front[step, column]
        for row in range(step + 1, height):
            factor = front[row, column] * inverse
            if factor != 0.0:
                for j in range(0, column, CHUNK):
                    _subtract_chunk(front, row * stride + j, factor, pivot_row, j)
                front[row, column] = factor


@compiled
def _merge(
    responses: Array, scale: Array, boundary: Array, dense: Array
) -> tuple[tuple[Array, Indices, Indices], tuple[Array, Indices, Indices]]:
    """Merge neighbouring links by cyclic reduction, then factorise what ties the two ends."""
    count, n, kept, extra = len(responses), len(scale), boundary.shape[1], len(dense)
    size = dense.shape[1]
    # What is left of each stretch: n rows that tie its two ends. It has its first interval's slot.
    ties = np.zeros((count, n, kept))
    tie_rows = np.empty((count, n), np.int64)
    for e in range(count):
        for i in range(n):
            inverse, end = 1 / scale[i], (DEGREE - 1) * n + i
            tie_rows[e, i], ties[e, i, n + i] = e * n + i, inverse
            for j in range(kept - n):
                ties[e, i, np.uintp(j if j < n else n + j)] = (
                    -inverse * responses[e, j, np.uintp(end)]
                )

    width = kept + n
    fronts = np.zeros((count - 1, 2 * n + extra, _padded(width)))
    rows = np.empty((count - 1, 2 * n + extra), np.int64)
    columns = np.empty((count - 1, width), np.int64)
    scratch = np.empty(_padded(width))
    f, gap = 0, 1
    while gap < count:
        for left in range(0, count - gap, 2 * gap):
            middle, front = left + gap, fronts[f]
            for j in range(kept - 2 * n):
                columns[f, 2 * n + j] = (count + 1) * n + j
            for i in range(n):
                columns[f, i], columns[f, kept + i] = left * n + i, middle * n + i
                columns[f, n + i] = min(middle + gap, count) * n + i
                rows[f, i], rows[f, n + i] = tie_rows[left, i], tie_rows[middle, i]
                # The left stretch's right end is the right stretch's left end.
                below = np.uintp(n + i)
                for j in range(kept):
                    beside = np.uintp(kept - n + j if n <= j < 2 * n else j)
                    front[i, beside] = ties[left, i, j]
                    front[below, np.uintp(kept + j if j < n else j)] = ties[middle, i, j]
            for d in range(extra):
                rows[f, 2 * n + d] = size - extra + d
                for j in range(n):
                    front[2 * n + d, kept + j] = dense[d, middle * n + j]
            _eliminate(front, rows[f], width, n, 2 * n, scratch)
            for d in range(extra):
                for j in range(kept):
                    dense[d, columns[f, j]] += front[2 * n + d, j]
            for i in range(n):
                tie_rows[left, i] = rows[f, n + i]
                for j in range(kept):
                    ties[left, i, j] = front[np.uintp(n + i), j]
            f += 1
        gap *= 2

    last = np.zeros((1, kept, _padded(kept)))
    last_rows, last_columns = np.empty((1, kept), np.int64), np.empty((1, kept), np.int64)
    for j in range(kept):
        last_rows[0, j] = tie_rows[0, j] if j < n else size - kept + j
        last_columns[0, j] = j if j < n else size - kept + j
        for i in range(kept):
            if i < n:
                last[0, i, j] = ties[0, i, j]
            elif i < n + len(boundary):
                last[0, i, j] = boundary[i - n, j]
            else:
                last[0, i, j] = dense[i - n - len(boundary), last_columns[0, j]]
    _eliminate(last[0], last_rows[0], kept, kept, kept, scratch)
    return (fronts, rows, columns), (last, last_rows, last_columns)


@compiled
def _forward(fronts: Array, rows: Indices, columns: Indices, count: int, work: Array) -> None:
    width = columns.shape[1]
    local = np.empty(count)  # By column, like the multipliers.
    for f in range(len(fronts)):
        for row in range(rows.shape[1]):
            done = min(row, count)
            total = work[rows[f, row]]
            for j in range(done):
                total -= (
                    fronts[f, row, np.uintp(width - done + j)] * local[np.uintp(count - done + j)]
                )
            work[rows[f, row]] = total
            if row < count:
                local[count - 1 - row] = total


@compiled
def _backward(
    fronts: Array, rows: Indices, columns: Indices, count: int, work: Array, result: Array
) -> None:
    width = columns.shape[1]
    local = np.empty(width)
    for f in range(len(fronts) - 1, -1, -1):
        for j in range(width - count):
            local[j] = result[columns[f, j]]
        for column in range(width - count, width):
            row = width - 1 - column
            total = work[rows[f, row]]
            for j in range(column):
                total -= fronts[f, row, j] * local[j]
            local[column] = result[columns[f, column]] = total / fronts[f, row, column]


@compiled
def _forward_transposed(
    fronts: Array, rows: Indices, columns: Indices, count: int, work: Array, result: Array
) -> None:
    for f in range(len(fronts)):
        for row in range(count):
            column = columns.shape[1] - 1 - row
            value = result[rows[f, row]] = work[columns[f, column]] / fronts[f, row, column]
            for j in range(column):
                work[columns[f, j]] -= value * fronts[f, row, j]


@compiled
def _backward_transposed(
    fronts: Array, rows: Indices, columns: Indices, count: int, result: Array
) -> None:
    for f in range(len(fronts) - 1, -1, -1):
        for step in range(count - 1, -1, -1):
            total = 0.0
            for row in range(step + 1, rows.shape[1]):
                total += fronts[f, row, columns.shape[1] - 1 - step] * result[rows[f, row]]
            result[rows[f, step]] -= total
