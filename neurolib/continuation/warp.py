"""A mesh that moves with the orbit during a step.

Along a branch, an orbit with several spikes changes mostly by their timing. On a fixed mesh a step
can move a spike by only a fraction of its own width. So each step has one more unknown, the warp,
which stretches some mesh intervals and shrinks others in a pattern chosen to follow the spikes.

Stretching the mesh and shifting the phase both describe the same orbit anew. Two conditions remove
this freedom: of all descriptions, a step takes the one that is closest to where it set out.
"""

from __future__ import annotations

import numpy as np

from neurolib.continuation.orbit import DEGREE, Array, basis
from neurolib.kernels.cache import jit

_NODE_SLOPES = basis(np.linspace(0, 1, DEGREE + 1), derivative=1)


@jit
def velocities(nodes: Array, widths: Array) -> Array:
    """The polynomials' derivative at the nodes, averaged where two intervals meet."""
    result = np.zeros(nodes.shape)
    for e in range(len(widths)):
        for node in range(DEGREE + 1):
            share = (1.0 if node % DEGREE else 0.5) / widths[e]
            for other in range(DEGREE + 1):
                weight = share * _NODE_SLOPES[node, other]
                for j in range(nodes.shape[1]):
                    result[e * DEGREE + node, j] += weight * nodes[e * DEGREE + other, j]
    for j in range(nodes.shape[1]):
        result[0, j] = result[-1, j] = result[0, j] + result[-1, j]
    return result


@jit
def best_stretches(
    change: Array, velocity: Array, widths: Array, weights: Array, stiffness: float
) -> tuple[Array, float]:
    """The relative stretches, with rms 1, that best hide a change of the nodes, and how much of
    its squared length they hide.

    Shifts s of the mesh points minimise sum(weights * (change + s * velocity)**2) +
    stiffness * mean(stretch**2), which is a cyclic tridiagonal system.
    """
    count, n = len(widths), velocity.shape[1]
    diagonal, right, beside = np.zeros(count + 1), np.zeros(count + 1), np.empty(count)
    for e in range(count):
        spring = stiffness / (count * widths[e] ** 2)
        diagonal[e] += spring
        diagonal[e + 1] += spring
        beside[e] = -spring
        for node in range(DEGREE + (e == count - 1)):
            i, late = e * DEGREE + node, node / DEGREE
            speed = pull = 0.0
            for j in range(n):
                speed += weights[i * n + j] * velocity[i, j] ** 2
                pull -= weights[i * n + j] * velocity[i, j] * change[i * n + j]
            diagonal[e] += (1 - late) ** 2 * speed
            diagonal[e + 1] += late**2 * speed
            beside[e] += late * (1 - late) * speed
            right[e] += (1 - late) * pull
            right[e + 1] += late * pull
    # Eliminate the inner points. Point 0 is also the last, and `corner` ties each to it.
    corner, hidden = np.zeros(count + 1), 0.0
    corner[1] = beside[0]
    for i in range(1, count):
        factor, across = beside[i] / diagonal[i], corner[i] / diagonal[i]
        diagonal[i + 1] -= factor * beside[i]
        corner[i + 1] -= factor * corner[i]
        right[i + 1] -= factor * right[i]
        diagonal[0] -= across * corner[i]
        right[0] -= across * right[i]
        hidden += right[i] ** 2 / diagonal[i]
    shifts = np.empty(count + 1)
    pivot = diagonal[0] + diagonal[count] + 2 * corner[count]
    shifts[0] = shifts[count] = (right[0] + right[count]) / pivot
    for i in range(count - 1, 0, -1):
        shifts[i] = (right[i] - beside[i] * shifts[i + 1] - corner[i] * shifts[0]) / diagonal[i]
    stretches, total = np.empty(count), 0.0
    for e in range(count):
        stretches[e] = (shifts[e + 1] - shifts[e]) / widths[e]
        total += stretches[e] ** 2 / count
    for e in range(count):
        stretches[e] = stretches[e] / np.sqrt(total) if 0 < total < np.inf else 0.0
    return stretches, hidden + pivot * shifts[0] ** 2


@jit
def warped(widths: Array, stretches: Array, warp: float) -> tuple[Array, Array]:
    """The widths after a warp, and the relative rates at which a further warp changes them."""
    new, rates = np.empty(len(widths)), np.empty(len(widths))
    total = mean = 0.0
    for e in range(len(widths)):
        new[e] = widths[e] * np.exp(warp * stretches[e])
        total += new[e]
        mean += new[e] * stretches[e]
    for e in range(len(widths)):
        new[e] /= total
        rates[e] = stretches[e] - mean / total
    return new, rates


@jit
def redundant_directions(velocity: Array, widths: Array, stretches: Array, weights: Array) -> Array:
    """Two rows over all unknowns, orthonormal in `weights`: a shift of phase, and a warp."""
    n = velocity.shape[1]
    directions = np.zeros((2, len(weights)))
    shift = 0.0
    for i in range(len(velocity)):
        for j in range(n):
            directions[0, i * n + j] = velocity[i, j]
            directions[1, i * n + j] = shift * velocity[i, j]
        if i + 1 < len(velocity):
            shift += widths[i // DEGREE] * stretches[i // DEGREE] / DEGREE
    directions[1, velocity.size] = 1.0
    for row in range(2):
        overlap = size = 0.0
        for i in range(row * len(weights)):
            overlap += weights[i] * directions[0, i] * directions[1, i]
        for i in range(len(weights)):
            directions[row, i] -= overlap * directions[0, i]
            size += weights[i] * directions[row, i] ** 2
        size = 1 / np.sqrt(size)
        for i in range(len(weights)):
            directions[row, i] *= size
    return directions
