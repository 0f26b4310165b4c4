"""Periodic orbits as a problem for the predictor-corrector."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from neurolib.continuation.orbit_problem import OrbitProblem, is_trusted
from neurolib.continuation.point import Point
from neurolib.continuation.problem import Array, LinearMap, Solution, changed_sign


class CycleProblem(OrbitProblem):
    """Cycles in one parameter.

    Bifurcations are read from the multipliers and not from the shape of the branch. Where a branch
    is nearly vertical, as in a canard explosion or near a homoclinic orbit, the mesh's error makes
    it wiggle, but no multiplier passes 1.
    """

    kind = "cycles"

    def residual(self, u: Array) -> Array:
        return self.periodic_residual(u)

    def linearize(self, u: Array, row: Array) -> LinearMap:
        return self.periodic_solver(u, row)

    def examine(self, u: Array, tangent: Array) -> tuple[Point, dict[str, float]]:
        point = self.cycle_point(u)
        assert point.multipliers is not None
        multipliers = point.multipliers.tolist()
        tests = {"LPC": _gentle_product(multipliers, 1), "PD": _gentle_product(multipliers, -1)}
        tests |= {f"modulus {k}": math.log(abs(mu) + 1e-300) for k, mu in enumerate(multipliers)}
        return point, tests if is_trusted(point) else dict.fromkeys(tests, math.nan)

    def smooth_test(self, solution: Solution, name: str) -> float:
        value = solution.tests[name]
        if name in ("LPC", "PD"):  # The product itself, which `_gentle_product` has compressed.
            return math.copysign(math.expm1(min(abs(value) / 100, 700)), value)
        return value

    def classify(self, before: Solution, after: Solution) -> list[Point]:
        changed, point = changed_sign(before, after), after.point
        assert point.multipliers is not None
        labels: list[str] = [label for label in ("LPC", "PD") if label in changed]
        crossing = [mu for k, mu in enumerate(point.multipliers) if f"modulus {k}" in changed]
        if any(mu.imag != 0 for mu in crossing):
            labels.append("NS")
        # A multiplier passes 1 without a fold only where another branch of cycles crosses.
        if "LPC" in labels and abs(after.tangent[-1]) > 0.02 * self.widths[0]:
            labels[0] = "BPC"
        return [replace(point, label=label) for label in labels]


def _gentle_product(multipliers: Sequence[complex], zero: float) -> float:
    """The product of all (multiplier - zero), made to grow like its logarithm once it is large."""
    log_size = sum(math.log(abs(mu - zero) + 1e-300) for mu in multipliers) - math.log(100)
    size = 100 * (log_size if log_size > 40 else math.log1p(math.exp(log_size)))
    return size * (-1) ** sum(mu.imag == 0 and mu.real < zero for mu in multipliers)
