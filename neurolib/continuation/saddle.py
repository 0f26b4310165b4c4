"""The saddle at both ends of a homoclinic orbit."""

from __future__ import annotations

import math

import numpy as np
import scipy.linalg

from neurolib.continuation.corrector import NoConvergence
from neurolib.continuation.intervals import Indices
from neurolib.continuation.problem import Array
from neurolib.kernels import VectorField


class Saddle:
    """The saddle near a guess. Its vectors and matrices are in states divided by `scale`.

    Attributes:
        x: The equilibrium, unscaled.
        eigenvalues: By falling real part.
        unstable: How many of them are unstable.
        leading: The unstable and the stable eigenvalue that are closest to the imaginary axis.
        rates: The sizes of their real parts, at which an orbit leaves and returns.
    """

    def __init__(self, field: VectorField, guess: Array, p: Array, scale: Array) -> None:
        self._field, self._p, self._scale = field, p, scale
        self.x = _polished(field, guess, p, scale)
        self.matrix = field.jacobian(self.x, p) * scale / scale[:, None]
        self.eigenvalues = np.sort_complex(np.linalg.eigvals(self.matrix))[::-1]
        self.unstable = int(np.sum(self.eigenvalues.real > 0))
        if not 0 < self.unstable < len(guess) or not self.eigenvalues.real.all():
            raise NoConvergence("The equilibrium is no saddle.")
        self.leading = self.eigenvalues[self.unstable - 1 : self.unstable + 1]
        self.rates = np.abs(self.leading.real)

    def components(self) -> tuple[Array, Array]:
        """Orthonormal rows that measure a displacement's stable part, and its unstable part."""
        found = []
        for side, count in (("lhp", len(self.x) - self.unstable), ("rhp", self.unstable)):
            _, basis, sorted_first = scipy.linalg.schur(self.matrix.T, sort=side)
            if sorted_first != count:
                raise NoConvergence("An eigenvalue of the saddle is lost in round-off.")
            found.append(basis[:, :count].T)
        return found[0], found[1]

    def motion(self, free_index: Indices) -> np.ndarray:
        """How the saddle moves with the free parameters."""
        push = self._field.parameter_jacobian(self.x, self._p)[:, free_index]
        return -np.linalg.solve(self.matrix, push / self._scale[:, None])

    def twin_distance(self) -> float:
        """How far off the equilibrium lies that the saddle would meet in a fold, to first order."""
        values, left, right = scipy.linalg.eig(self.matrix, left=True)
        k = np.argmin(np.abs(values))
        if values[k].imag:
            return math.inf
        v, w = right[:, k].real * self._scale, left[:, k].real / self._scale
        curvature = abs(w @ (self._field.hessian(self.x, self._p) @ v @ v))
        return float(2 * abs(values[k] * (w @ v)) / (curvature + 1e-300))


def _polished(field: VectorField, x: Array, p: Array, scale: Array) -> Array:
    """Newton's method, run until round-off stops it: orbits are measured from this point."""
    previous = math.inf
    for _ in range(20):
        try:
            update = np.linalg.solve(field.jacobian(x, p), field.rhs(x, p))
        except np.linalg.LinAlgError:
            break
        x, size = x - update, np.abs(update / scale).max()
        if size < 1e-14 or previous / 2 < size < 1e-9:
            return x
        if not size < previous:
            break
        previous = size
    raise NoConvergence("The saddle was lost.")
