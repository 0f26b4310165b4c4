"""Finds the branches of a one-parameter diagram without a user to choose the starts."""

import warnings
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ..continuation import Branch, Point, continue_cycles, continue_equilibria, find_equilibrium
from ..equations import Model
from ..errors import ComputationError, NeurolibError, NeurolibWarning
from ..kernels import VectorField

_MOST_BRANCHES = 12
_MARGIN = 1e-3  # starts lie this share of the range inside it
_SCOUTING_STEPS = 400


def all_equilibria(model: Model, name: str, low: float, high: float) -> list[Branch]:
    """Branches through the model's own value and both ends, and those that cross them."""
    ends = [low + _MARGIN * (high - low), high - _MARGIN * (high - low)]
    own = model.params[name]
    starts = [model.with_params(**{name: value}) for value in (own, *ends)]
    pending = [rest for start in starts for rest in _equilibrium_near(start)]
    # The arms of an S-shaped branch may meet only outside the range.
    for rest in pending[:1]:
        pending += _scouted(rest, name, ends)
    branches: list[Branch] = []
    failure = ""
    while pending:
        rest = pending.pop(0)
        if not low <= rest.params[name] <= high or any(_lies_on(b, rest, name) for b in branches):
            continue
        if len(branches) == _MOST_BRANCHES:
            _warn(f"There are more than {_MOST_BRANCHES} branches. The rest are left out.")
            break
        try:
            branches.append(continue_equilibria(rest, name, (low, high)))
        except ComputationError as error:
            failure = f" {error}"
            continue
        for crossing in branches[-1].points("BP"):
            pending += _beside(crossing, name, high - low)
    if not branches:
        raise ComputationError(
            f"No branch of equilibria was found for {name} from {low:g} to {high:g}.{failure} "
            "If there is one, put the initial values near it with -p NAME VALUE."
        )
    if failure:
        _warn(f"A branch may be missing.{failure}")
    return branches


def all_cycles(equilibria: list[Branch], name: str, low: float, high: float) -> list[Branch]:
    """The cycles from each Hopf point, once only where they join two."""
    branches: list[Branch] = []
    for hopf in (point for branch in equilibria for point in branch.points("HB")):
        reached = (point for branch in branches for point in branch.points("HB"))
        if any(coincide(hopf, point, name, high - low) for point in reached):
            continue
        try:
            branches.append(continue_cycles(hopf, name, (low, high)))
        except NeurolibError as error:
            _warn(f"The cycles born at {name} = {hopf.params[name]:.7g} are missing. {error}")
    return branches


def coincide(first: Point, second: Point, name: str, width: float) -> bool:
    """Whether two points are one, as far as two branches can agree on it."""
    if first.label != second.label or abs(first.params[name] - second.params[name]) > 1e-5 * width:
        return False
    extents = [
        np.array([(point.min(state), point.max(state)) for state in point.state])
        for point in (first, second)
    ]
    return bool(np.allclose(extents[0], extents[1], rtol=1e-2, atol=1e-3))


def _equilibrium_near(model: Model) -> Iterator[Model]:
    with suppress(ComputationError):
        yield find_equilibrium(model)


def _scouted(rest: Model, name: str, ends: list[float]) -> list[Model]:
    """Where the branch through `rest` enters the range, if it is followed far beyond it."""
    values = [*ends, rest.params[name]]
    reach = 2 * max(np.ptp(values), *np.abs(values))
    with warnings.catch_warnings(), suppress(ComputationError):
        warnings.simplefilter("ignore")  # the model need not make sense out there
        bounds = (min(values) - reach, max(values) + reach)
        branch = continue_equilibria(rest, name, bounds, max_steps=_SCOUTING_STEPS)
        return [point.model for end in ends for point in branch.at(**{name: end})]
    return []


def _beside(crossing: Point, name: str, width: float) -> Iterator[Model]:
    """Equilibria off a branch point, sought along the direction in which the branches part."""
    state, params = crossing.state.to_array(), crossing.params.to_array()
    direction = np.linalg.svd(VectorField(crossing.model).jacobian(state, params))[2][-1]
    for shift in (-0.01 * width, 0.01 * width):
        shifted = crossing.model.with_params(**{name: crossing.params[name] + shift})
        for size in np.array([-1, -0.1, 0.1, 1]) * (1 + np.abs(state) @ np.abs(direction)):
            guess = dict(zip(crossing.state, state + size * direction, strict=True))
            yield from _equilibrium_near(shifted.with_initial(**guess))


def _lies_on(branch: Branch, rest: Model, name: str) -> bool:
    state = rest.initial.to_array()
    known = [point.state.to_array() for point in branch.at(**{name: rest.params[name]})]
    # A start at a bifurcation, where the branch turns or is crossed, is located less sharply.
    known += [
        point.state.to_array()
        for point in branch.points()
        if np.isclose(point.params[name], rest.params[name], rtol=1e-7, atol=1e-9)
    ]
    return any(np.allclose(other, state, rtol=1e-4, atol=1e-6) for other in known)


def _warn(message: str) -> None:
    warnings.warn(message, NeurolibWarning, stacklevel=2)
