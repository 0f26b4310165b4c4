"""The largest Lyapunov exponent: how fast nearby orbits part."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from neurolib.equations import Model
from neurolib.equations.values import finite_number, positive_number
from neurolib.errors import ComputationError, InputError
from neurolib.kernels.rates import has_noise
from neurolib.simulation.grid import Grid
from neurolib.simulation.scan import sweep
from neurolib.simulation.settings import check_model, whole_number
from neurolib.simulation.tangent import GROWTH, with_tangent
from neurolib.simulation.workspace import Array

_SAMPLES_PER_BLOCK = 500


@dataclass(frozen=True, eq=False)
class Lyapunov:
    """An estimate of the largest exponent: numbers for one orbit, and arrays for a sweep.

    Attributes:
        exponent: The mean rate of growth, per unit of the model's time.
        error: Its standard error, from the scatter between blocks of time. This leaves out the
            error of the integration: tighten `tol` to see that.
        t: Times after the transient.
        growth: At those times (the last axis), the logarithm of the factor by which a small
            perturbation has grown. The exponent is its slope.
    """

    exponent: Any
    error: Any
    t: Array
    growth: Array

    def __repr__(self) -> str:
        if np.ndim(self.exponent):
            return f"<Lyapunov exponents: {np.shape(self.exponent)}>"
        return f"<Lyapunov exponent {self.exponent:.4g} ± {self.error:.2g}>"


def lyapunov_exponent(
    model: Model,
    duration: float,
    *,
    transient: float,
    values: Mapping[str, ArrayLike] | None = None,
    blocks: int = 10,
    dt: float | None = None,
    method: str = "adaptive",
    tol: float | None = None,
    threads: int | None = None,
) -> Lyapunov:
    """The mean rate at which an infinitesimal perturbation of the orbit grows.

    It is positive for chaos, zero on a stable cycle or torus, and negative at a stable
    equilibrium. The perturbation follows the exact Jacobian, alongside the orbit. The time after
    the transient is cut into blocks, and each gives one estimate: the slope of a line fitted to
    the logarithm of the perturbation. Arguments not listed here are those of `sweep`.

    Args:
        model: The equations, without noise.
        duration: The last time. Each block should span many oscillations.
        transient: The first part of `duration`, in which the orbit reaches its attractor and the
            perturbation turns into the direction that grows fastest.
        values: Parameters or initial states to sweep, for one exponent each. A member that blows
            up gets NaN, with a warning.
        blocks: The number of blocks.

    Raises:
        ComputationError: If every orbit blows up.
    """
    check_model(model)
    values = {} if values is None else values
    if has_noise(model._system, tuple(Grid(model, values, None, False).zeros)):
        raise InputError("This exponent is for equations without noise. Set its intensity to 0.")
    blocks = whole_number("blocks", blocks, 2)
    measured = positive_number("duration", duration) - finite_number("transient", transient)
    scan = sweep(
        with_tangent(model),
        values,
        duration,
        dt=dt,
        method=method,
        tol=tol,
        # A transient that leaves no time is for `sweep` to refuse.
        every=measured / (blocks * _SAMPLES_PER_BLOCK) if measured > 0 else None,
        transient=transient,
        record=GROWTH,
        threads=threads,
    )
    if scan.failed.all():
        raise ComputationError(next(iter(scan.failures.values())))
    growth = scan[GROWTH] - scan[GROWTH][..., :1]
    growth = growth if values else growth[0]
    # A fit averages out the bounded swings along a cycle, which a block's two ends would not.
    pieces = growth[..., : blocks * _SAMPLES_PER_BLOCK].reshape(*growth.shape[:-1], blocks, -1)
    lag = scan.t[:_SAMPLES_PER_BLOCK] - scan.t[:_SAMPLES_PER_BLOCK].mean()
    slopes = pieces @ lag / (lag @ lag)
    error = slopes.std(axis=-1, ddof=1) / np.sqrt(blocks)
    return Lyapunov(slopes.mean(axis=-1), error, scan.t, growth)
