"""Branches of equilibria in one parameter, with their folds, Hopf points and branch points."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from neurolib.continuation.branch import Branch
from neurolib.continuation.corrector import (
    TOLERANCE,
    NoConvergence,
    first_solution,
    length,
    newton,
)
from neurolib.continuation.equilibrium import find_equilibrium
from neurolib.continuation.normal_forms import first_lyapunov_coefficient
from neurolib.continuation.point import Point, equilibrium_point
from neurolib.continuation.problem import (
    Array,
    LinearMap,
    Problem,
    Solution,
    Stop,
    changed_sign,
    checked_ranges,
    dense_solver,
    state_scale,
)
from neurolib.continuation.tracing import Options, follow
from neurolib.equations import Model
from neurolib.errors import NeurolibWarning
from neurolib.kernels import VectorField

# At this arclength from a Hopf point, its eigenvalues must have left the imaginary axis.
BESIDE_HOPF = 1e-3
# A real part below this share of its eigenvalue is round-off.
ON_AXIS = 1e-13


def continue_equilibria(
    model: Model,
    parameter: str,
    bounds: Sequence[float],
    *,
    step: float | None = None,
    max_steps: int | None = None,
    direction: str = "both",
    stop_at: str | Iterable[str] = (),
    neutral_saddles: bool = False,
) -> Branch:
    """Follow an equilibrium as a parameter changes, around folds and whether stable or not.

    The branch starts at the equilibrium that `find_equilibrium` finds from the model's initial
    values. Folds (LP), Hopf points (HB) and branch points (BP) are located on the way.

    Args:
        model: Its value of the parameter must lie within the bounds. Noise is taken as zero.
        parameter: The name of the parameter to vary.
        bounds: Its lowest and highest value.
        step: The longest step, where 1 is the whole range or the size of a state. Default 0.02.
        max_steps: The most steps in each direction. By default 3000, with a warning if reached.
        direction: "both", or the way in which the parameter sets out, "up" or "down".
        stop_at: Labels at the first of which each direction stops.
        neutral_saddles: Also locate, as NE, where two real eigenvalues sum to zero. These are not
            bifurcations, but some programs list them with the Hopf points.
    """
    options = Options(step=step, max_steps=max_steps, direction=direction, stop_at=stop_at)
    ranges = checked_ranges(model, {parameter: bounds})
    problem = EquilibriumProblem(find_equilibrium(model), ranges, neutral_saddles)
    guess = np.append(problem.model.initial.to_array(), model.params[parameter])
    branch = follow(first_solution(problem, guess), options)
    _warn_of_undecided_stability(branch)
    return branch


def _warn_of_undecided_stability(branch: Branch) -> None:
    """A pair that stays on the axis marks a centre, as does a crossing that earned no label."""
    points = list(branch)
    stretches = [
        trio
        for trio in zip(points, points[1:], points[2:], strict=False)
        if not any(point.label for point in trio)
        and (all(map(_has_neutral_pair, trio)) or len({point.unstable for point in trio}) > 1)
    ]
    if stretches:
        warnings.warn(
            f"Between {stretches[0][0]} and {stretches[-1][-1]} there are stretches where a pair "
            "of eigenvalues stays on the imaginary axis to within round-off, as in a model that "
            "conserves a quantity. Stability is undecided there, and no Hopf point is reported.",
            NeurolibWarning,
            stacklevel=3,
        )


def _has_neutral_pair(point: Point) -> bool:
    assert point.eigenvalues is not None
    return bool(np.any(np.abs(point.eigenvalues.real) < ON_AXIS * point.eigenvalues.imag))


def as_hopf_point(point: Point, field: VectorField) -> Point:
    """Label an equilibrium that has a pair of eigenvalues on the imaginary axis."""
    assert point.eigenvalues is not None
    rotating = point.eigenvalues[point.eigenvalues.imag > 0]
    frequency = rotating[np.argmin(np.abs(rotating.real))].imag
    l1 = first_lyapunov_coefficient(field, point.state.to_array(), point.params.to_array())
    return replace(point, label="HB", l1=l1, period=float(2 * math.pi / frequency))


class EquilibriumProblem(Problem):
    """f(x, p) = 0, in the unknowns (x, p).

    The test functions are the real parts of the eigenvalues in sorted order. They are continuous,
    and their zeros are exactly the changes of stability, so a neutral saddle cannot pass for one.
    """

    kind = "equilibria"

    def __init__(
        self, model: Model, ranges: dict[str, tuple[float, float]], neutral_saddles: bool = False
    ) -> None:
        super().__init__(model, ranges)
        self.scale = state_scale(model.initial.to_array())
        self.neutral_saddles = neutral_saddles
        self.departure: Solution | None = None

    @property
    def weights(self) -> Array:
        return np.append(self.scale, self.widths) ** -2.0

    def residual(self, u: Array) -> Array:
        return self.field.rhs(u[:-1], self.parameters(u))

    def jacobian(self, u: Array) -> Array:
        x, p = u[:-1], self.parameters(u)
        by_parameter = self.field.parameter_jacobian(x, p)[:, self.free_index]
        return np.hstack([self.field.jacobian(x, p), by_parameter])

    def linearize(self, u: Array, row: Array) -> LinearMap:
        return dense_solver(self.jacobian(u), row)

    def examine(self, u: Array, tangent: Array) -> tuple[Point, dict[str, float]]:
        jacobian = self.jacobian(u)
        point = equilibrium_point(
            self.model, self.free, u[:-1], self.parameters(u), jacobian[:, :-1]
        )
        assert point.eigenvalues is not None
        # The bordered matrix is regular at a fold and singular where two branches cross.
        bordered = np.vstack([jacobian, self.weights * tangent]) / np.sqrt(self.weights)
        smallest = np.linalg.svd(bordered / np.append(self.scale, 1)[:, None], compute_uv=False)[-1]
        tests = {"BP": float(np.linalg.slogdet(bordered).sign * smallest)}
        # A pair must clear the round-off in the trace, or a centre's would cross without end.
        round_off = 4 * np.finfo(float).eps * np.abs(np.diag(jacobian)).sum()
        rates = point.eigenvalues.real - round_off * (point.eigenvalues.imag != 0)
        tests |= {f"eigenvalue {k}": rate for k, rate in enumerate(rates.tolist())}
        if self.neutral_saddles:
            sums = np.sort(_pair_sums(point)[0].real)
            tests |= {f"sum {k}": total for k, total in enumerate(sums.tolist())}
        return replace(point, unstable=int(np.sum(rates > 0))), tests

    def classify(self, before: Solution, after: Solution) -> list[Point]:
        changed, point = changed_sign(before, after), after.point
        assert point.eigenvalues is not None and before.point.eigenvalues is not None
        if "BP" in changed:
            return [replace(point, label="BP")]
        # Where a saddle turns into a centre, the eigenvalue is real on one side only.
        crossing = [
            value if earlier.imag else earlier
            for k, (earlier, value) in enumerate(
                zip(before.point.eigenvalues, point.eigenvalues, strict=True)
            )
            if f"eigenvalue {k}" in changed
        ]
        found = []
        if any(value.imag != 0 and self._leaves_axis(after, value) for value in crossing):
            found.append(as_hopf_point(point, self.field))
        if any(value.imag == 0 for value in crossing):
            turns = before.tangent[-1] * after.tangent[-1] <= 0
            level = abs(after.tangent[-1]) < 1e-5 * self.widths[0]
            found.append(replace(point, label="LP" if turns or level else "BP"))
        if not crossing:
            sums, both_real = _pair_sums(point)
            if both_real[np.argmin(np.abs(sums.real))]:
                found.append(replace(point, label="NE"))
        return found

    def _leaves_axis(self, solution: Solution, eigenvalue: complex) -> bool:
        """Whether the real part outgrows its error on both sides. At a centre it never does."""
        row = self.weights * solution.tangent
        for side in (-BESIDE_HOPF, BESIDE_HOPF):
            try:
                u, _ = newton(self, solution.u + side * solution.tangent, row)
            except NoConvergence:
                continue  # The model may be undefined there.
            value = self._eigenvalue_near(u, eigenvalue)
            # What Newton's method leaves uncertain in each unknown.
            doubts = np.diag(TOLERANCE / 100 / np.sqrt(self.weights))
            error = sum(abs((self._eigenvalue_near(u + d, value) - value).real) for d in doubts)
            if abs(value.real) <= 10 * error + ON_AXIS * abs(value):
                return False
        return True

    def _eigenvalue_near(self, u: Array, target: complex) -> complex:
        values = np.linalg.eigvals(self.field.jacobian(u[:-1], self.parameters(u)))
        return complex(values[np.argmin(np.abs(values - target))])

    def adapt(self, solution: Solution) -> tuple[Problem, None]:
        scale = np.maximum(self.scale, np.abs(solution.u[:-1]))
        return self.changed(scale=scale, departure=solution), None

    def strain(self, solution: Solution) -> float:
        """Bifurcations crowd where eigenvalues move fast, even if the branch runs straight."""
        assert self.departure is not None
        before, after = self.departure.point.eigenvalues, solution.point.eigenvalues
        assert before is not None and after is not None
        if len(after) < 2 or length(solution.u - self.departure.u, self.weights) < 1e-5:
            return 0.0
        size = np.maximum(np.abs(before), np.abs(after))
        # The smallest eigenvalue must be free to pass through zero.
        size = np.maximum(size, np.sort(size)[1])
        return float(4 * np.max(np.abs(after.real - before.real) / size))

    def ending(self, solutions: Sequence[Solution]) -> Stop | None:
        growth = self.scale / state_scale(solutions[0].u[:-1])
        if growth.max() < 1e6:
            return None
        name = self.model.states[int(np.argmax(growth))]
        return Stop("unbounded", f"{name} grows without bound. There is nothing further to find.")


def _pair_sums(point: Point) -> tuple[np.ndarray, np.ndarray]:
    """The sum of every two eigenvalues, and whether both are real."""
    assert point.eigenvalues is not None
    first, second = point.eigenvalues[np.array(np.triu_indices(len(point.eigenvalues), 1))]
    return first + second, (first.imag == 0) & (second.imag == 0)
