"""Linear algebra for collocation systems, at a cost that is linear in the size of the mesh.

Each mesh interval couples only its own nodes and a few global unknowns, such as the period. So
the inner nodes of each interval are eliminated first. Neighbouring intervals are then merged in
pairs, and the pairs in pairs, until only the two ends of the orbit remain. Every elimination
pivots, and none forms a product of transfer matrices, which would overflow on unstable orbits.

All three stages work on small dense "fronts". A front's columns are [left end, right end, global
unknowns, unknowns to eliminate], and the last column is eliminated first. Beneath its own rows it
carries the system's dense rows, which never serve as pivots before the last stage.

Within an interval the states are eliminated one by one, the first state last, and a state's own
conditions are preferred as pivots. Gates that couple only to the voltage then cause no fill.

Nothing here depends on the model, so it is compiled once.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from neurolib.kernels.cache import jit

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

compiled = jit(fastmath={"contract", "reassoc"})
# Rows are padded to a multiple of this many numbers, which one vector operation updates.
CHUNK = 8
# Within an interval, a pivot may be this small beside the largest candidate.
PIVOT_SHARE = 0.05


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
        value, slope: From an interval's nodes to values and slopes at its Gauss points.
        rates: The Jacobian at each Gauss point, with the shape (intervals, points, n, n).
        durations: The time that each interval lasts.
        scale: Each state's conditions are divided by this.
        columns: The conditions' derivatives by the global unknowns, (intervals, points, n, k).
        boundary: Rows over the first node, the last node and the global unknowns.
        dense: Rows over all unknowns.
    """

    def __init__(
        self,
        value: Array,
        slope: Array,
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
        dense = np.array(dense, order="C")  # The eliminations update it.
        rates, columns, boundary = map(np.ascontiguousarray, (rates, columns, boundary))
        self._size = dense.shape[1]
        if self._size != (len(durations) * len(value) + 1) * n + k:
            raise ValueError("The dense rows do not match the unknowns.")
        inner = _condense(value, slope, rates, durations, scale, columns, dense)
        merged, ends = _merge(*inner, boundary, dense)
        counts = ((len(value) - 1) * n, n, 2 * n + k)
        self._stages = [
            Fronts(*stage, count)
            for stage, count in zip((inner, merged, ends), counts, strict=True)
        ]

    def solve(self, right: Array) -> Array:
        work, result = right.copy(), np.empty(self._size)
        for stage in self._stages:
            _forward(*stage, work)
        for stage in reversed(self._stages):
            _backward(*stage, work, result)
        return result

    def solve_transposed(self, right: Array) -> Array:
        work, result = right.copy(), np.empty(self._size)
        for stage in self._stages:
            _forward_transposed(*stage, work, result)
        for stage in reversed(self._stages):
            _backward_transposed(*stage, result)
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
    front: Array, rows: Indices, width: int, count: int, candidates: int, share: float
) -> None:
    """LU of the last `count` columns, with pivots among the first `candidates` rows.

    The pivot is the first that has this share of the largest.
    """
    height, stride = front.shape
    pivot_row = np.zeros(stride)
    for step in range(count):
        column = width - 1 - step
        best, largest = step, 0.0
        for row in range(step, candidates):
            largest = max(largest, abs(front[row, column]))
        while best < candidates - 1 and abs(front[best, column]) < share * largest:
            best += 1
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
def _eliminate_beside_dense(
    front: Array, rows: Indices, columns: Indices, count: int, dense: Array, share: float
) -> None:
    """Eliminate within a front, and let the dense rows follow."""
    own, width = len(front) - len(dense), len(columns)
    for d in range(len(dense)):
        rows[own + d] = dense.shape[1] - len(dense) + d
        for j in range(width - count, width):
            front[own + d, j] = dense[d, columns[j]]
    _eliminate(front, rows, width, count, own, share)
    for d in range(len(dense)):
        for j in range(width - count):
            dense[d, columns[j]] += front[own + d, j]


@compiled
def _assemble(
    front: Array, value: Array, slope: Array, rates: Array, duration: float, scale: Array, k: int
) -> None:
    """One interval's conditions, last state first, into zeros, with room for k global unknowns."""
    points, n = len(value), len(scale)
    for i in range(n):
        inverse = 1 / scale[i]
        for point in range(points):
            row = (n - 1 - i) * points + point
            for j in range(n):
                rate = duration * rates[point, i, j]
                if rate == 0 and i != j:
                    continue
                for node in range(points + 1):
                    inner = 2 * n + k + j * (points - 1) + node - 1
                    column = j if node == 0 else n + j if node == points else inner
                    own = slope[point, node] if i == j else 0.0
                    front[row, np.uintp(column)] = (own - value[point, node] * rate) * inverse


@compiled
def _condense(
    value: Array,
    slope: Array,
    rates: Array,
    durations: Array,
    scale: Array,
    by_global: Array,
    dense: Array,
) -> tuple[Array, Indices, Indices]:
    """Eliminate the inner nodes of every interval."""
    intervals, points, n, k = by_global.shape
    own, width = points * n, (points + 1) * n + k
    fronts = np.empty((intervals, own + len(dense), _padded(width)))
    rows = np.empty((intervals, own + len(dense)), np.int64)
    columns = np.empty((intervals, width), np.int64)
    for e in range(intervals):
        front = fronts[e]
        front[:] = 0.0
        _assemble(front, value, slope, rates[e], durations[e], scale, k)
        for point in range(points):
            for i in range(n):
                row = (n - 1 - i) * points + point
                rows[e, row] = e * own + point * n + i
                for j in range(k):
                    front[row, 2 * n + j] = by_global[e, point, i, j]
        for j in range(n):
            columns[e, j], columns[e, n + j] = e * own + j, (e + 1) * own + j
        for j in range(k):
            columns[e, 2 * n + j] = intervals * own + n + j
        for j in range(n):
            for node in range(1, points):
                columns[e, 2 * n + k + j * (points - 1) + node - 1] = e * own + node * n + j
        _eliminate_beside_dense(front, rows[e], columns[e], own - n, dense, PIVOT_SHARE)
    return fronts, rows, columns


@compiled
def _merge(
    inner: Array, inner_rows: Indices, inner_columns: Indices, boundary: Array, dense: Array
) -> tuple[tuple[Array, Indices, Indices], tuple[Array, Indices, Indices]]:
    """Merge neighbouring stretches by cyclic reduction, then factorise what ties the two ends."""
    intervals, kept = len(inner), boundary.shape[1]
    n = kept - len(boundary) - len(dense)
    # What is left of each stretch: n rows that tie its two ends. It has its first interval's slot.
    ties = np.empty((intervals, n, kept))
    tie_rows = np.empty((intervals, n), np.int64)
    tie_columns = np.empty((intervals, kept), np.int64)
    for e in range(intervals):
        _keep(inner[e], inner_rows[e], inner_columns[e], len(dense), ties, tie_rows, tie_columns, e)

    fronts = np.zeros((intervals - 1, 2 * n + len(dense), _padded(kept + n)))
    rows = np.empty((intervals - 1, 2 * n + len(dense)), np.int64)
    columns = np.empty((intervals - 1, kept + n), np.int64)
    f, gap = 0, 1
    while gap < intervals:
        for left in range(0, intervals - gap, 2 * gap):
            for side in range(2):
                e = left + side * gap
                for j in range(kept):
                    # The left stretch's right end is the right stretch's left end.
                    place = kept + j % n if j // n == 1 - side else j
                    columns[f, place] = tie_columns[e, j]
                    for i in range(n):
                        fronts[f, side * n + i, place] = ties[e, i, j]
                for i in range(n):
                    rows[f, side * n + i] = tie_rows[e, i]
            _eliminate_beside_dense(fronts[f], rows[f], columns[f], n, dense, 1.0)
            _keep(fronts[f], rows[f], columns[f], len(dense), ties, tie_rows, tie_columns, left)
            f += 1
        gap *= 2

    last = np.zeros((1, kept, _padded(kept)))
    last_rows = np.empty((1, kept), np.int64)
    for i in range(kept):
        last_rows[0, i] = tie_rows[0, i] if i < n else dense.shape[1] - kept + i
        for j in range(kept):
            if i < n:
                last[0, i, j] = ties[0, i, j]
            elif i < n + len(boundary):
                last[0, i, j] = boundary[i - n, j]
            else:
                last[0, i, j] = dense[i - n - len(boundary), tie_columns[0, j]]
    _eliminate(last[0], last_rows[0], kept, kept, kept, 1.0)
    return (fronts, rows, columns), (last, last_rows, tie_columns[:1])


@compiled
def _keep(
    front: Array,
    rows: Indices,
    columns: Indices,
    dense: int,
    ties: Array,
    tie_rows: Indices,
    tie_columns: Indices,
    slot: int,
) -> None:
    """Copy the rows of a front that were no pivots."""
    _, n, kept = ties.shape
    first = len(front) - dense - n
    for j in range(kept):
        tie_columns[slot, j] = columns[j]
    for i in range(n):
        tie_rows[slot, i] = rows[first + i]
        for j in range(kept):
            ties[slot, i, j] = front[first + i, j]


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


@compiled
def transfer_matrices(
    value: Array, slope: Array, rates: Array, durations: Array, scale: Array
) -> Array:
    """How each interval maps a small displacement, in scaled states, from its start to its end."""
    intervals, points, n, _ = rates.shape
    own = points * n
    front = np.zeros((own, _padded(own + n)))
    rows = np.zeros(own, np.int64)
    transfers = np.empty((intervals, n, n))
    for e in range(intervals):
        front[:] = 0.0
        _assemble(front, value, slope, rates[e], durations[e], scale, 0)
        _eliminate(front, rows, own + n, own, own, PIVOT_SHARE)
        for i in range(n):
            row = own - 1 - i
            for j in range(n):
                total = front[row, j] * scale[j]
                for known in range(i):
                    total += front[row, n + known] * scale[known] * transfers[e, known, j]
                transfers[e, i, j] = -total / (front[row, n + i] * scale[i])
    return transfers
