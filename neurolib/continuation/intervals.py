"""The linearised collocation conditions within each mesh interval, solved for its nodes.

Given an interval's first node, its conditions are an n by n matrix of 4 by 4 blocks, with a zero
block wherever one state does not affect another. The states are eliminated one by one, the first
state last, so gates that couple only to the voltage cause no fill. Each block is inverted whole,
which needs no pivoting: like the implicit Runge-Kutta step that it is, it is singular only for
growth far too fast for the mesh. So all intervals do the same work, eight at a time in SIMD lanes.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from neurolib.continuation.orbit import DEGREE, SLOPE, VALUE, Array
from neurolib.kernels.cache import jit
from neurolib.kernels.compiler import Rows
from neurolib.kernels.lanes import WORD, Lanes, fma

Indices = NDArray[np.int64]
WIDTH = 8


def _in_lanes(operation: Callable[[Rows, Rows, Rows], None]) -> Any:
    """An operation on (target, block, source), called as (vectors, target, blocks, block, source).

    The numbers count vectors of DEGREE rows and blocks of DEGREE such columns, from the start of
    their arrays.
    """

    @intrinsic
    def call(_: Any, vectors: Any, target: Any, blocks: Any, block: Any, source: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
            def rows(array: int, index: int, size: int) -> Rows:
                data = context.make_array(signature.args[array])(context, builder, values[array])
                first = builder.gep(data.data, [builder.mul(values[index], WORD(size * WIDTH))])
                return Rows(builder, builder.ptrtoint(first, WORD), WIDTH)

            operation(rows(0, 1, DEGREE), rows(2, 3, DEGREE**2), rows(0, 4, DEGREE))

        return types.void(vectors, types.int64, blocks, types.int64, types.int64), generate

    return call


def _product(*, subtract: bool, transposed: bool) -> Any:
    """target = block @ source, or target -= block @ source."""

    def operation(target: Rows, block: Rows, source: Rows) -> None:
        vector = [-each if subtract else each for each in source.read(DEGREE)]
        for i in range(DEGREE):
            total = target[i] if subtract else target.constant(0)
            for j, value in enumerate(vector):
                total = fma(block[i * DEGREE + j if transposed else j * DEGREE + i], value, total)
            target[i] = total

    return _in_lanes(operation)


_multiply, _subtract, _multiply_transposed, _subtract_transposed = (
    _product(subtract=subtract, transposed=transposed)
    for transposed in (False, True)
    for subtract in (False, True)
)


@_in_lanes
def _invert(_target: Rows, block: Rows, _source: Rows) -> None:
    """By cofactors, in place."""
    entries = block.read(DEGREE**2)

    def minor(rows: list[int], columns: list[int]) -> Lanes:
        total = entries[columns[0] * DEGREE + rows[0]]
        if len(rows) > 1:
            total = total * minor(rows[1:], columns[1:])
        for k in range(1, len(columns)):
            rest = minor(rows[1:], columns[:k] + columns[k + 1 :])
            entry = entries[columns[k] * DEGREE + rows[0]]
            total = fma(-entry if k % 2 else entry, rest, total)
        return total

    every = list(range(DEGREE))
    inverse = 1.0 / minor(every, every)
    for i in every:
        for j in every:
            cofactor = minor(every[:i] + every[i + 1 :], every[:j] + every[j + 1 :])
            block[i * DEGREE + j] = cofactor * (-inverse if (i + j) % 2 else inverse)


@jit
def _block_slots(rates: Array) -> tuple[Indices, int]:
    """Where each block is stored, or -1 if it stays zero, and how many are stored."""
    n = rates.shape[-1]
    sizes, table = np.zeros(n * n), rates.reshape(-1, n * n)
    for point in range(len(table)):
        for entry in range(n * n):
            sizes[entry] += abs(table[point, entry])
    slots, count = np.full((n, n), -1), 0
    for k in range(n - 1, -1, -1):
        for i in range(k + 1):
            for j in range(k + 1):
                if i < k and j < k:
                    needed = sizes[i * n + k] != 0 and sizes[k * n + j] != 0
                    sizes[i * n + j] += needed
                elif i == j or sizes[i * n + j] != 0:
                    slots[i, j] = count
                    count += 1
    return slots, count


@jit
def factorize(
    rates: Array, durations: Array, scale: Array, columns: Array, kept: int
) -> tuple[Array, Indices, Array]:
    """The block LU factors, their slots, and how each interval's last `kept` nodes respond.

    The responses have the shape (intervals, n + k, kept * n). They are to the n states of the
    interval's first node, and to the k unknowns whose `columns` are given.
    """
    intervals, _, n, k = columns.shape
    slots, count = _block_slots(rates)
    blocks = np.empty(((intervals + WIDTH - 1) // WIDTH, count, DEGREE, DEGREE, WIDTH))
    vectors = np.empty((n + k, n, DEGREE, WIDTH))
    responses = np.empty((intervals, n + k, kept * n))
    growth = np.empty(WIDTH)
    for group in range(len(blocks)):
        first, start = group * count, group * WIDTH
        vectors.fill(0.0)
        for i in range(n):
            inverse = 1 / scale[i]
            for j in range(n):
                slot = slots[i, j]
                for point in range(DEGREE if slot >= 0 else 0):
                    for lane in range(WIDTH):
                        e = min(start + lane, intervals - 1)
                        growth[lane] = durations[e] * rates[e, point, i, j] * inverse
                    own = inverse if i == j else 0.0
                    for lane in range(WIDTH):
                        entry = own * SLOPE[point, 0] - VALUE[point, 0] * growth[lane]
                        vectors[j, i, point, lane] = -entry
                        for node in range(DEGREE):
                            entry = (
                                own * SLOPE[point, node + 1] - VALUE[point, node + 1] * growth[lane]
                            )
                            blocks[group, np.uintp(slot), node, point, lane] = entry
        for lane in range(min(WIDTH, intervals - start)):
            for point in range(DEGREE):
                for i in range(n):
                    for j in range(k):
                        vectors[np.uintp(n + j), i, point, lane] = -columns[
                            np.uintp(start + lane), point, i, j
                        ]
        _eliminate(blocks, first, slots)
        for column in range(n + k):
            _substitute(blocks, first, slots, vectors, column * n)
            for lane in range(min(WIDTH, intervals - start)):
                for node in range(kept):
                    for i in range(n):
                        value = vectors[column, i, np.uintp(DEGREE - kept + node), lane]
                        responses[np.uintp(start + lane), column, np.uintp(node * n + i)] = value
    return blocks, slots, responses


@jit
def _eliminate(blocks: Array, first: int, slots: Indices) -> None:
    """Invert each pivot block, divide its row by it, and clear its column."""
    for k in range(len(slots) - 1, -1, -1):
        pivot = first + slots[k, k]
        _invert(blocks, 0, blocks, pivot, 0)
        for j in range(k):
            for column in range(DEGREE if slots[k, j] >= 0 else 0):
                source = (first + slots[k, j]) * DEGREE + column
                _multiply(blocks, source, blocks, pivot, source)
                for i in range(k):
                    if slots[i, k] >= 0:
                        target = (first + slots[i, j]) * DEGREE + column
                        _subtract(blocks, target, blocks, first + slots[i, k], source)


@jit
def _substitute(blocks: Array, first: int, slots: Indices, vectors: Array, at: int) -> None:
    n = len(slots)
    for k in range(n - 1, -1, -1):
        _multiply(vectors, at + k, blocks, first + slots[k, k], at + k)
        for i in range(k):
            if slots[i, k] >= 0:
                _subtract(vectors, at + i, blocks, first + slots[i, k], at + k)
    for k in range(n):
        for j in range(k):
            if slots[k, j] >= 0:
                _subtract(vectors, at + k, blocks, first + slots[k, j], at + j)


@jit
def _substitute_transposed(blocks: Array, first: int, slots: Indices, vectors: Array) -> None:
    n = len(slots)
    for k in range(n - 1, -1, -1):
        for j in range(k):
            if slots[k, j] >= 0:
                _subtract_transposed(vectors, j, blocks, first + slots[k, j], k)
    for k in range(n):
        for i in range(k):
            if slots[i, k] >= 0:
                _subtract_transposed(vectors, k, blocks, first + slots[i, k], i)
        _multiply_transposed(vectors, k, blocks, first + slots[k, k], k)


@jit
def solve(blocks: Array, slots: Indices, right: Array, transposed: bool) -> Array:
    """Solve within every interval. `right` has the shape (intervals, DEGREE, n)."""
    intervals, _, n = right.shape
    result, vectors = np.empty(right.shape), np.zeros((1, n, DEGREE, WIDTH))
    for group in range(len(blocks)):
        lanes, first = min(WIDTH, intervals - group * WIDTH), group * blocks.shape[1]
        for lane in range(lanes):
            for point in range(DEGREE):
                for i in range(n):
                    vectors[0, i, point, lane] = right[group * WIDTH + lane, point, i]
        if transposed:
            _substitute_transposed(blocks, first, slots, vectors)
        else:
            _substitute(blocks, first, slots, vectors, np.int64(0))
        for lane in range(lanes):
            for point in range(DEGREE):
                for i in range(n):
                    result[group * WIDTH + lane, point, i] = vectors[0, i, point, lane]
    return result


def transfer_matrices(rates: Array, durations: Array, scale: Array) -> Array:
    """How each interval maps a small displacement, in scaled states, from its start to its end."""
    responses = factorize(rates, durations, scale, np.empty((*rates.shape[:3], 0)), 1)[2]
    responses *= scale[:, None] / scale
    return responses.transpose(0, 2, 1)
