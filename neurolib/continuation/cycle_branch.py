"""Branches of cycles in one parameter, from a Hopf point, a period doubling or a simulation."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from neurolib.continuation import cycle_ends
from neurolib.continuation.branch import Branch
from neurolib.continuation.corrector import NoConvergence, correct, length
from neurolib.continuation.critical_mode import first_borders
from neurolib.continuation.cycle_problem import (
    CycleProblem,
    OrbitOptions,
    is_trusted,
    solution_on_fitted_mesh,
)
from neurolib.continuation.normal_forms import hopf_eigenvectors
from neurolib.continuation.orbit import Orbit, subdivide
from neurolib.continuation.point import Point
from neurolib.continuation.problem import Array, Solution, Stop, checked_ranges
from neurolib.continuation.settled import candidate_orbits, lies_on
from neurolib.continuation.tracing import Options, follow
from neurolib.errors import InputError, NeurolibWarning
from neurolib.kernels import VectorField

if TYPE_CHECKING:
    from neurolib.simulation import Run

Ranges = dict[str, tuple[float, float]]


def continue_cycles(
    start: Point | Run,
    parameter: str,
    bounds: Sequence[float],
    *,
    step: float | None = None,
    max_steps: int | None = None,
    direction: str = "both",
    stop_at: str | Iterable[str] = (),
    max_period: float | None = None,
    intervals: int | None = None,
    refine: float = 1,
) -> Branch:
    """Follow a periodic orbit as a parameter changes, around folds and whether stable or not.

    Each cycle is solved for as a boundary value problem, by collocation on a mesh that adapts to
    it. Folds (LPC), period doublings (PD), torus points (NS) and branch points (BPC) are located
    from the Floquet multipliers. The branch ends by itself at a homoclinic orbit (HC), a SNIC or a
    Hopf point (HB), where its period halves (PD), or where it closes.

    Args:
        start: A Hopf point, for the cycles born there. A PD point, for the doubled cycles. Any
            other cycle from a branch. Or a run that has settled on a cycle.
        parameter: The name of the parameter to vary.
        bounds: Its lowest and highest value.
        step: The longest step, where 1 is the whole range or the size of a state. Default 0.05.
        max_steps: The most steps in each direction. By default 3000, with a warning if reached.
        direction: "both", or the way in which the parameter sets out, "up" or "down". Cycles that
            are born at the start have only one way to go.
        stop_at: Labels at the first of which each direction stops.
        max_period: The period at which to stop. By default a million times that at the start.
        intervals: A fixed number of mesh intervals. By default the number follows the orbit.
        refine: Multiplies the number of intervals. A result that refine=2 leaves alone is accurate.
    """
    options = Options(step=step, max_steps=max_steps, direction=direction, stop_at=stop_at)
    mesh = OrbitOptions(max_period=max_period, intervals=intervals, refine=refine)
    if not (isinstance(start, Point) or _is_run(start)):
        raise InputError(
            f"Cycles start from a Hopf point, a cycle or a settled run, not a {type(start).__name__}. "
            'Try continue_equilibria(...).points("HB")[0], or simulate(...).'
        )
    ranges = checked_ranges(start.model, {parameter: bounds})
    origin = None
    if not isinstance(start, Point):
        first = _from_run(start, ranges, mesh)
    elif start.label == "HB":
        origin, first = _from_hopf_point(start, ranges, mesh)
    elif start.orbit is None:
        raise InputError(f"No cycles start at {start}. Of the equilibria, only HB points will do.")
    elif start.label == "PD":
        origin, first = _from_period_doubling(start, ranges, mesh)
    else:
        first = solution_on_fitted_mesh(_Cycles(start.model, ranges, start.orbit, mesh))
    branch = follow(first, options, origin)
    _warn_of_unexplained_changes(branch)
    return branch


class _Cycles(CycleProblem):
    def ending(self, solutions: Sequence[Solution]) -> Stop | None:
        return cycle_ends.ending(solutions)


def _is_run(start: object) -> bool:
    from neurolib.simulation import Run

    return isinstance(start, Run)


def _from_run(run: Run, ranges: Ranges, mesh: OrbitOptions) -> Solution:
    for orbit in candidate_orbits(run):
        try:
            cycle = solution_on_fitted_mesh(_Cycles(run.model, ranges, orbit, mesh))
        except NoConvergence:
            continue
        assert cycle.point.orbit is not None
        if cycle.point.stable and lies_on(run, cycle.point.orbit):
            return cycle
    advice = "Simulate without noise." if run.noisy else "If it is still settling, simulate longer."
    raise InputError(f"The run is not periodic: its last quarter follows no stable cycle. {advice}")


def _from_hopf_point(
    hopf: Point, ranges: Ranges, options: OrbitOptions
) -> tuple[Solution, Solution]:
    model, x = hopf.model, hopf.state.to_array()
    assert hopf.period is not None
    jacobian = VectorField(model).jacobian(x, hopf.params.to_array())
    _, vector, _ = hopf_eigenvectors(jacobian, 2 * math.pi / hopf.period)
    mesh = np.linspace(0, 1, options.intervals_for(np.zeros(1)) + 1)
    wave = np.outer(np.exp(2j * math.pi * subdivide(mesh)), vector).real
    orbit = Orbit(model.states, hopf.period, mesh, np.tile(x, (len(wave), 1)))
    problem = _Cycles(model, ranges, orbit, options)
    origin = replace(hopf, label="", free=problem.free, orbit=orbit, eigenvalues=None, l1=None)
    return _branch_off(problem, origin, wave, 1e-3)


def _from_period_doubling(
    point: Point, ranges: Ranges, options: OrbitOptions
) -> tuple[Solution, Solution]:
    model, once = point.model, point.orbit
    assert once is not None
    single = CycleProblem(model, ranges, once, options)
    mode = first_borders(single, single.start, "PD").mode
    mesh = np.append(once.mesh, 1 + once.mesh[1:]) / 2
    twice = Orbit(model.states, 2 * once.period, mesh, np.vstack([once.states, once.states[1:]]))
    problem = _Cycles(model, ranges, twice, options)
    origin = replace(problem.cycle_point(problem.start), error=point.error)
    distance = 0.01 * problem.size(problem.swing(problem.start))
    return _branch_off(problem, origin, np.vstack([mode, -mode[1:]]), distance)


def _branch_off(
    problem: CycleProblem, origin: Point, mode: Array, distance: float
) -> tuple[Solution, Solution]:
    """The bifurcation as a solution, and the first cycle at a small distance along its mode."""
    tangent = np.append(mode / problem.size(mode), [0, 0])
    for _ in range(8):
        guess = problem.start + distance * tangent
        centred = problem.changed(reference=problem.nodes(guess))
        try:
            first = correct(centred, guess, problem.weights * tangent)
        except NoConvergence:
            pass
        else:
            if length(first.u - guess, problem.weights) < distance / 2:
                origin = replace(origin, unstable=first.point.unstable)
                return Solution(centred, problem.start, tangent, origin, {}), first
        distance /= 3
    raise NoConvergence(
        f"No cycles were found next to {origin}. The bifurcation may be degenerate."
    )


def _warn_of_unexplained_changes(branch: Branch) -> None:
    """Stability can change unseen only along a stretch where the multipliers are not believed."""
    previous = None
    for point in branch:
        if point.label:
            previous = None
        elif is_trusted(point):
            if previous is not None and previous.unstable != point.unstable:
                warnings.warn(
                    f"Stability changes between {previous} and {point}, where the multipliers are "
                    "too inaccurate to name the bifurcation. Try a finer mesh (refine=2).",
                    NeurolibWarning,
                    stacklevel=3,
                )
            previous = point
