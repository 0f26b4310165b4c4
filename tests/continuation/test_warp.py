"""The moving mesh, against dense least squares and finite differences."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.continuation import warp
from neurolib.continuation.cycle_problem import CycleProblem
from neurolib.continuation.orbit import DEGREE, Orbit, subdivide
from neurolib.continuation.orbit_problem import OrbitOptions


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(3, 20), st.integers(1, 4))
def test_the_best_stretches_solve_their_least_squares_problem(count, n):
    rng = np.random.default_rng([count, n])
    widths, stiffness = rng.dirichlet(np.ones(count)), 0.04
    change, velocity = rng.normal(size=(2, count * DEGREE + 1, n))
    weights = rng.uniform(0.1, 1, change.size)
    shifts = np.eye(count)[[*range(count), 0]]
    at_nodes = np.transpose([subdivide(column) for column in shifts.T])
    motion = (velocity[:, :, None] * at_nodes[:, None]).reshape(-1, count)
    stretch = np.diff(shifts, axis=0) / widths[:, None]
    matrix = np.vstack([motion * weights[:, None] ** 0.5, stretch * (stiffness / count) ** 0.5])
    right = np.append(-change.ravel() * weights**0.5, np.zeros(count))
    best = np.linalg.lstsq(matrix, right)[0]

    stretches, hidden = warp.best_stretches(change.ravel(), velocity, widths, weights, stiffness)
    expected = stretch @ best
    assert stretches == pytest.approx(expected / np.sqrt(np.mean(expected**2)), abs=1e-7)
    assert hidden == pytest.approx(np.sum((matrix @ best) ** 2))


def test_the_jacobian_on_a_warped_mesh_is_exact():
    rng = np.random.default_rng(1)
    model = nl.Model("par a=1\nx'=y\ny'=a*(1-x^2)*y-x")
    mesh = np.linspace(0, 1, 9)
    angle = 2 * np.pi * subdivide(mesh)
    orbit = Orbit(model.states, 6.5, mesh, 2 * np.c_[np.sin(angle), np.cos(angle)])
    problem = CycleProblem(model, {"a": (0, 2)}, orbit, OrbitOptions())
    pattern, offset, change, row = rng.normal(size=(4, len(problem.centre)))
    problem = problem.following(pattern)
    u = problem.centre + 0.2 * offset
    assert np.ptp(problem.collocation_at(u).widths) > 1e-3
    slope = (problem.residual(u + 1e-6 * change) - problem.residual(u - 1e-6 * change)) / 2e-6
    solved = problem.linearize(u, row)(np.append(slope, row @ change))
    assert solved == pytest.approx(change, abs=1e-6)
