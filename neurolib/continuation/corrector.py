"""Newton's method onto a curve of solutions, and the location of points along it."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from neurolib.continuation.problem import Array, Problem, Solution
from neurolib.errors import ComputationError

# Distances are in the problem's arclength, where a large change is 1.
TOLERANCE = 1e-9
# Near a singular point, round-off keeps Newton's steps from getting any shorter than this.
ROUND_OFF = 1e-7
MAX_ITERATIONS = 12


class NoConvergence(ComputationError):
    """Newton's method failed. Callers try a shorter step, or explain what it means."""


def length(vector: Array, weights: Array) -> float:
    return math.sqrt((weights * vector) @ vector)


def newton(problem: Problem, guess: Array, row: Array) -> tuple[Array, Array]:
    """The solution in the plane through `guess` with the normal `row`, and its unit tangent.

    The tangent points to the side of the plane that `row` points to.
    """
    weights = problem.weights
    u, moved, previous = guess, math.inf, math.inf
    with np.errstate(all="ignore"):
        for iteration in range(MAX_ITERATIONS):
            if moved > problem.reuse_distance:
                solve, moved = problem.linearize(u, row), 0.0
            update = solve(np.concatenate([problem.residual(u), [row @ (u - guess)]]))
            size = length(update, weights)
            if not size < 10 or (iteration > 1 and size > max(previous, ROUND_OFF)):
                break
            u = u - update
            moved += size
            if size < TOLERANCE or previous / 2 < size < ROUND_OFF:
                if moved > problem.reuse_distance:
                    solve = problem.linearize(u, row)
                last = np.zeros(len(u))
                last[-1] = 1
                tangent = solve(last)
                if not 0 < (size := length(tangent, weights)) < math.inf:
                    break
                return u, tangent / size
            if size > previous / 4:
                moved = math.inf
            previous = size
    raise NoConvergence("Newton's method did not converge.")


def correct(problem: Problem, guess: Array, row: Array) -> Solution:
    """As `newton`, with the solution examined."""
    u, tangent = newton(problem, guess, row)
    return Solution(problem, u, tangent, *problem.examine(u, tangent))


def first_solution(
    problem: Problem, guess: Array, within: float = 0.01, hold: bool = False
) -> Solution:
    """The solution nearest to a good guess, heading up in the first free parameter.

    That parameter keeps its value if it can. Unless `hold` insists on that, a curve that runs
    across it gets another plane.
    """
    count = len(problem.free)
    rows = list(np.eye(count, len(guess), len(guess) - count))
    # No curve is orthogonal to an irregular direction, unless by design.
    rows.append(np.sqrt(problem.weights) * np.cos(np.arange(len(guess)) ** 2))
    for row in rows[:1] if hold else rows:
        try:
            u, tangent = newton(problem, guess, row)
        except NoConvergence:
            continue
        if length(u - guess, problem.weights) < within:
            if row is rows[0]:
                u[-count] = guess[-count]  # Exactly, and not only up to round-off.
            tangent = tangent if tangent[-count] >= 0 else -tangent
            return Solution(problem, u, tangent, *problem.examine(u, tangent))
    raise NoConvergence(
        f"The branch of {problem.kind} cannot start here: its equations are singular at the "
        "starting point. Start at other parameter values. If the model conserves a quantity, "
        "remove one state with it."
    )


def locate(
    start: Solution, end: Solution, function: Callable[[Solution], float]
) -> tuple[Solution, Solution]:
    """Two solutions that closely bracket a zero of `function`, in the order of travel.

    `start` and `end` lie within one step, and the function's sign differs between them.
    """
    problem = end.problem
    row = problem.weights * start.tangent
    span = float(row @ (end.u - start.u))
    if span <= TOLERANCE / 10:
        return start, end
    places, known = [0.0, span], [start, end]

    def value(place: float) -> float:
        i = bisect.bisect_left(places, place)
        if places[i] != place:
            width = places[i] - places[i - 1]
            guess = _between(known[i - 1], known[i], row, width, (place - places[i - 1]) / width)
            known.insert(i, correct(problem, guess, row))
            places.insert(i, place)
        result = function(known[i])
        if math.isnan(result):
            raise NoConvergence("A test function is undefined inside the step.")
        # An exact zero counts as negative, and must not end the search before it has a bracket.
        return result or -1e-300

    failure = None
    try:
        brentq(value, 0.0, span, xtol=TOLERANCE / 10, disp=False)
    except NoConvergence as error:
        failure = error
    values = np.array([function(solution) for solution in known])
    usable = np.flatnonzero(~np.isnan(values))
    flips = np.flatnonzero(np.diff(values[usable] > 0))
    left, right = min(
        zip(usable[flips], usable[flips + 1], strict=True),
        key=lambda pair: places[pair[1]] - places[pair[0]],
    )
    # Newton's method is singular at a branch point, so it may fail very near the zero.
    if failure and places[right] - places[left] > 1e-6:
        raise failure
    return known[left], known[right]


def _between(left: Solution, right: Solution, row: Array, width: float, share: float) -> Array:
    """Cubic Hermite interpolation along the curve."""
    chord = right.u - left.u
    guess = left.u + share * chord
    if width < 1e-5:
        return guess
    bend_left = width * left.tangent / (row @ left.tangent) - chord
    bend_right = width * right.tangent / (row @ right.tangent) - chord
    return guess + share * (1 - share) * ((1 - share) * bend_left - share * bend_right)
