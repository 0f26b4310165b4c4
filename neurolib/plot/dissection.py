"""Fast-slow dissection: a trajectory over the bifurcation diagram of its fast subsystem."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes

from ..continuation import Branch
from ..errors import InputError
from .diagram import Labels, add_legend, axis_names, diagram
from .style import COLORS, INK

if TYPE_CHECKING:
    from ..simulation import Run

_STRIPS = 25  # the slow variable's range is cut into this many, each a candidate for an arrow


def fast_slow(
    run: Run,
    *branches: Branch,
    ax: Axes | None = None,
    y: str | None = None,
    window: tuple[float, float] | None = None,
    arrows: int = 2,
    units: Mapping[str, str] | None = None,
    labels: Labels = True,
    legend: bool | str = True,
) -> Axes:
    """Draw a run of the full model over the diagram of the model with a slow state frozen.

    A burster drifts along the attractors of its fast subsystem and jumps where they end, so this
    picture shows which bifurcations start and stop a burst.

    Args:
        branches: Of `model.freeze(slow)`, continued in that state.
        window: The first and last time to draw. One burst is clearer than many on top of it.
        arrows: How many arrowheads show the direction of the quiet drift.

    The other options are those of `diagram`.
    """
    if isinstance(run, Branch) or not branches or not isinstance(branches[0], Branch):
        raise InputError("fast_slow takes a run, and then the branches of its fast subsystem.")
    slow, y = axis_names(branches[0], None, y)
    if slow.lower() not in (state.lower() for state in run.model.states):
        raise InputError(
            f"The branches vary {slow}, which is no state of the run. Simulate the full model, "
            "and continue model.freeze(slow_state) in that state."
        )
    shown = slice(None) if window is None else slice(*np.searchsorted(run.t, window))
    path = np.array([run[slow][shown], run[y][shown]])
    if path.shape[1] < 2:
        raise InputError(f"The window {window} misses the run, {run.t[0]:g} to {run.t[-1]:g}.")

    ax = diagram(*branches, ax=ax, y=y, units=units, labels=labels, legend=False)
    ax.plot(*path, color=COLORS["trace"], linewidth=0.4, alpha=0.75, zorder=1.5, label="trajectory")
    for (at_x, at_y), rightward in _quiet_passages(path, arrows):
        head = ">" if rightward else "<"
        ax.plot(at_x, at_y, head, color=INK, markersize=7, mec="white", mew=0.5)
    add_legend(ax, legend)
    return ax


def _quiet_passages(path: np.ndarray, count: int) -> list[tuple[np.ndarray, bool]]:
    """Well-spread places where the path drifts sideways without spiking, and the way it goes."""
    slow, fast = path
    if count < 1 or not np.ptp(slow) > 0:
        return []
    strip = np.floor((slow - slow.min()) / np.ptp(slow) * _STRIPS)
    starts = np.append(0, np.flatnonzero(np.diff(strip)) + 1)
    swing = np.maximum.reduceat(fast, starts) - np.minimum.reduceat(fast, starts)
    passages = {}
    for i in range(1, len(starts) - 1):
        travel = strip[starts[i + 1]] - strip[starts[i - 1]]
        if travel and swing[i] <= 0.05 * np.ptp(fast):
            passages[travel > 0, strip[starts[i]]] = path[:, (starts[i] + starts[i + 1]) // 2]
    keys = sorted(passages)
    picks = {int((k + 0.5) * len(keys) / count) for k in range(count)} if keys else set()
    return [(passages[keys[pick]], keys[pick][0]) for pick in picks]
