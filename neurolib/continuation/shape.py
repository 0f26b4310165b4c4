"""A few numbers that describe a cycle whatever its phase and mesh."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from neurolib.continuation.collocation import Collocation, at_gauss_points
from neurolib.continuation.orbit import DEGREE, GAUSS_POINTS, GAUSS_WEIGHTS, Array
from neurolib.kernels.cache import jit


class Shape(NamedTuple):
    """Averages over time.

    Attributes:
        mean: Of each state.
        swing: The rms distance from the mean, in scaled states. It vanishes at a Hopf point.
        asymmetry: The first and third harmonics, as a share of the swing. They vanish where the
            cycle is two turns of a shorter one.
    """

    mean: Array
    swing: float
    asymmetry: float


def shape_of(collocation: Collocation, nodes: Array) -> Shape:
    return Shape(*_averages(at_gauss_points(nodes), collocation.widths, collocation.scale))


@jit
def _averages(states: Array, widths: Array, scale: Array) -> tuple[Array, float, float]:
    n = len(scale)
    mean, harmonics = np.zeros(n), np.zeros((n, 4))
    for i in range(len(states)):
        for j in range(n):
            mean[j] += widths[i // DEGREE] * GAUSS_WEIGHTS[i % DEGREE] * states[i, j]
    time = variance = odd = 0.0
    for e in range(len(widths)):
        for point in range(DEGREE):
            angle = 2 * math.pi * (time + widths[e] * GAUSS_POINTS[point])
            cos, sin, weight = math.cos(angle), math.sin(angle), widths[e] * GAUSS_WEIGHTS[point]
            for j in range(n):
                offset = (states[e * DEGREE + point, j] - mean[j]) / scale[j]
                variance += weight * offset**2
                harmonics[j, 0] += weight * offset * cos
                harmonics[j, 1] += weight * offset * sin
                harmonics[j, 2] += weight * offset * cos * (4 * cos**2 - 3)
                harmonics[j, 3] += weight * offset * sin * (3 - 4 * sin**2)
        time += widths[e]
    for value in harmonics.ravel():
        odd += 2 * value**2
    return mean, math.sqrt(variance), math.sqrt(odd / variance)
