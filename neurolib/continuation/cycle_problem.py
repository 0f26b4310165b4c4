"""Periodic orbits as a problem for the predictor-corrector, on a mesh that follows them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np

from neurolib.continuation.collocation import GAUSS_WEIGHTS, Collocation, at_gauss_points
from neurolib.continuation.corrector import first_solution
from neurolib.continuation.floquet import floquet_multipliers
from neurolib.continuation.orbit import (
    DEGREE,
    Orbit,
    equidistribute,
    interpolate,
    mesh_demand,
    subdivide,
)
from neurolib.continuation.point import Point
from neurolib.continuation.problem import (
    Array,
    Limit,
    LinearMap,
    Problem,
    Solution,
    Stop,
    changed_sign,
    state_scale,
)
from neurolib.continuation.tracing import require_count
from neurolib.equations import Model, Values
from neurolib.equations.values import positive_number
from neurolib.errors import InputError

# The automatic mesh gives each interval this much demand. A sine wave has about 6 in all.
DEMAND_PER_INTERVAL = 0.3
FEWEST_INTERVALS, MOST_INTERVALS = 20, 2000
# A change of log(period) by this much has an arclength of 1.
LOG_PERIOD_SCALE = 5.0
# Multipliers are believed only while the trivial one is this close to 1.
TRUSTED_ERROR = 0.05


@dataclass(frozen=True, kw_only=True)
class OrbitOptions:
    """The options of every continuation of orbits. See `continue_cycles`."""

    max_period: float | None = None
    intervals: int | None = None
    refine: float = 1

    def __post_init__(self) -> None:
        if self.max_period is not None:
            positive_number("max_period", self.max_period)
        if self.intervals is not None:
            require_count("intervals", self.intervals, least=4)
        positive_number("refine", self.refine)

    def intervals_for(self, demand: Array) -> int:
        needed = np.clip(demand.sum() / DEMAND_PER_INTERVAL, FEWEST_INTERVALS, MOST_INTERVALS)
        return max(4, round(self.refine * (self.intervals or needed)))


class OrbitProblem(Problem):
    """Collocation in the unknowns [nodes, log(period), free parameters].

    This holds what all problems on orbits share: the mesh, the norm and the phase condition, which
    refers to the orbit from which the step sets out.
    """

    reuse_distance = 1e-4
    turn_per_step = 0.25
    default_step = 0.05

    def __init__(
        self,
        model: Model,
        ranges: Mapping[str, Sequence[float]],
        orbit: Orbit,
        options: OrbitOptions,
    ) -> None:
        super().__init__(model, ranges)
        self.options = options
        self.max_period = options.max_period or 1e6 * orbit.period
        self.collocation = Collocation(self.field, orbit.mesh, state_scale(orbit.states))
        self.reference = orbit.states
        self.start = np.concatenate(
            [orbit.states.ravel(), [math.log(orbit.period)], self._fixed[self.free_index]]
        )
        self.period_index = -len(self.free) - 1
        # The last believable count of unstable multipliers.
        self.unstable = 0
        self.peak_demand = math.inf

    def nodes(self, u: Array) -> Array:
        return u[: self.period_index].reshape(-1, len(self.model.states))

    def unpack(self, u: Array) -> tuple[Array, float, Array]:
        """The nodes, the period and all parameters."""
        return self.nodes(u), math.exp(u[self.period_index]), self.parameters(u)

    @property
    def node_weights(self) -> Array:
        return self.collocation.node_weights

    @property
    def weights(self) -> Array:
        of_nodes = self.node_weights[:, None] / self.collocation.scale**2
        return np.concatenate([of_nodes.ravel(), [LOG_PERIOD_SCALE**-2], self.widths**-2.0])

    def size(self, nodes: Array) -> float:
        """The root mean square of a function on the mesh, in scaled states."""
        return math.sqrt(self.node_weights @ nodes**2 @ self.collocation.scale**-2.0)

    def swing(self, u: Array) -> Array:
        """The orbit less its mean. It vanishes at a Hopf point."""
        nodes = self.nodes(u)
        return nodes - self.node_weights @ nodes

    def asymmetry(self, u: Array) -> Array:
        """The orbit less itself half a period later. It vanishes where a doubled cycle is born."""
        mesh, nodes = self.collocation.mesh, self.nodes(u)
        return nodes - interpolate(mesh, nodes, (subdivide(mesh) + 0.5) % 1)

    def phase_row(self) -> Array:
        return _phase_row(self)

    def periodic_residual(self, u: Array) -> Array:
        nodes, period, p = self.unpack(u)
        collocation = self.collocation
        shift = self.phase_row()[: nodes.size] @ (nodes - self.reference).ravel()
        gap = (nodes[-1] - nodes[0]) / collocation.scale
        return np.concatenate([collocation.residual(nodes, period, p), gap, [shift]])

    def periodic_solver(self, u: Array, *rows: Array) -> LinearMap:
        boundary = self.collocation.periodic_rows(-self.period_index)
        dense = np.array([self.phase_row(), *rows])
        return self.collocation.factor(*self.unpack(u), self.free_index, boundary, dense).solve

    def cycle_point(self, u: Array) -> Point:
        nodes, period, p = self.unpack(u)
        multipliers, error = floquet_multipliers(self.collocation, nodes, period, p)
        return Point(
            _model=self.model,
            params=Values(self.model.params, p.tolist()),
            free=self.free,
            state=Values(self.model.states, nodes[0].tolist(), kind="state"),
            unstable=int(np.sum(abs(multipliers) > 1)) if error < TRUSTED_ERROR else self.unstable,
            period=period,
            orbit=Orbit(self.model.states, period, self.collocation.mesh, nodes),
            multipliers=multipliers,
            trivial_error=error,
        )

    def demand(self, u: Array) -> Array:
        nodes, scale = self.nodes(u), self.collocation.scale
        amplitude = (np.ptp(nodes, axis=0) / scale).max()
        return mesh_demand(self.collocation.mesh, nodes, amplitude * scale)

    def fitted(self, u: Array, always: bool = False) -> tuple[Self, LinearMap | None]:
        """The problem centred on `u`, on a new mesh if the old one no longer suits it."""
        nodes, old = self.nodes(u), self.collocation.mesh
        scale = np.maximum(self.collocation.scale, np.abs(nodes).max(axis=0))
        demand = self.demand(u)
        intervals = self.options.intervals_for(demand)
        even = demand.max() < 1.25 * demand.mean()
        if even and abs(intervals / len(demand) - 1) < 0.1 and not always:
            collocation = Collocation(self.field, old, scale)
            return self.changed(
                collocation=collocation, reference=nodes, peak_demand=demand.max()
            ), None
        mesh = equidistribute(old, demand, intervals)

        def carry(vector: Array) -> Array:
            moved = interpolate(old, self.nodes(vector), subdivide(mesh))
            return np.append(moved, vector[self.period_index :])

        return self.changed(
            collocation=Collocation(self.field, mesh, scale),
            reference=self.nodes(carry(u)),
            peak_demand=max(1.25 * demand.sum() / intervals, 0.7 * demand.max()),
        ), carry

    def adapt(self, solution: Solution) -> tuple[Self, LinearMap | None]:
        problem, carry = self.fitted(solution.u)
        return problem.changed(unstable=solution.point.unstable), carry

    def strain(self, solution: Solution) -> float:
        return 2 * (self.demand(solution.u).max() / self.peak_demand - 1)

    def step_limit(self, solution: Solution) -> float:
        """Approach a Hopf point or a period halving by degrees: beyond it the branch repeats."""
        limit = math.inf
        for measure in (self.swing, self.asymmetry):
            now, rate = measure(solution.u), measure(solution.tangent)
            growing = self.node_weights @ (now * rate) @ self.collocation.scale**-2.0 > 0
            limit = min(
                limit, (1.0 if growing else 0.6) * self.size(now) / (self.size(rate) + 1e-12)
            )
        return limit

    def signature(self, u: Array) -> Array:
        mean = np.outer(self.collocation.widths, GAUSS_WEIGHTS).ravel() @ at_gauss_points(
            self.nodes(u)
        )
        log_period = u[self.period_index] / LOG_PERIOD_SCALE
        return np.concatenate([np.arcsinh(mean), [log_period], self.scaled_parameters(u)])

    def limits(self) -> list[Limit]:
        message = f"The period reached {self.max_period:g}. Raise max_period to go further."
        longest = Limit(
            self.period_index, math.log(self.max_period), 1, Stop("max_period", message)
        )
        return [*super().limits(), longest]


# Not kept on the problems, of which a branch holds one for every step.
@lru_cache(maxsize=2)
def _phase_row(problem: OrbitProblem) -> Array:
    row = problem.collocation.phase_row(problem.reference)
    return np.append(row, np.zeros(-problem.period_index))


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
        moduli = np.log(np.abs(point.multipliers) + 1e-300)
        tests = {"LPC": _gentle_product(point.multipliers - 1)}
        tests["PD"] = _gentle_product(point.multipliers + 1)
        tests |= {f"modulus {k}": value for k, value in enumerate(moduli.tolist())}
        return point, tests if is_trusted(point) else dict.fromkeys(tests, math.nan)

    def classify(self, before: Solution, after: Solution) -> list[Point]:
        changed, point = changed_sign(before, after), after.point
        assert point.multipliers is not None
        labels = [label for label in ("LPC", "PD") if label in changed]
        crossing = [mu for k, mu in enumerate(point.multipliers) if f"modulus {k}" in changed]
        if any(mu.imag != 0 for mu in crossing):
            labels.append("NS")
        # A multiplier passes 1 without a fold only where another branch of cycles crosses.
        if "LPC" in labels and abs(after.tangent[-1]) > 0.02 * self.widths[0]:
            labels[0] = "BPC"
        return [replace(point, label=label) for label in labels]


def solution_on_fitted_mesh(problem: OrbitProblem) -> Solution:
    """The solution near the problem's first orbit, once mesh and solution suit each other."""
    if problem.start[problem.period_index] > math.log(problem.max_period):
        raise InputError(
            f"The period at the start already exceeds max_period = {problem.max_period:g}."
        )
    u = problem.start
    for _ in range(2):
        problem, carry = problem.fitted(u, always=True)
        assert carry is not None
        solution = first_solution(problem, carry(u), within=0.1)
        u = solution.u
    return solution


def is_trusted(point: Point) -> bool:
    return point.trivial_error is not None and point.trivial_error < TRUSTED_ERROR


def _gentle_product(factors: Array) -> float:
    """A product that is real, made to grow only like its logarithm once it is large."""
    with np.errstate(all="ignore"):
        size = 100 * np.logaddexp(0, np.log(np.abs(factors)).sum() - math.log(100))
    sign = np.prod(np.sign(factors.real[factors.imag == 0]))
    return float(sign * size)
