"""Long time series, drawn at the cost of short ones."""

from itertools import pairwise
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ..errors import InputError
from .style import COLORS

_BINS = 3000  # more than the pixels across a figure


def extreme_samples(t: np.ndarray, y: np.ndarray, bins: int = _BINS) -> np.ndarray:
    """Indices of both ends, and of the lowest and highest sample in each of `bins` time bins."""
    if len(y) <= 4 * bins:
        return np.arange(len(y))
    edges = np.unique([*np.searchsorted(t, np.linspace(t[0], t[-1], bins + 1)[:-1]), len(t)])
    keep = [0, len(y) - 1]
    for start, stop in pairwise(edges):
        keep += [start + y[start:stop].argmin(), start + y[start:stop].argmax()]
    return np.unique(keep)


class _Trace(Line2D):
    """A line that thins its samples anew for each view, so that zooming in shows them all."""

    def __init__(self, t: np.ndarray, y: np.ndarray, **style: Any) -> None:
        keep = extreme_samples(t, y)
        super().__init__(t[keep], y[keep], **style)
        self._samples = t, y
        self._shown = 0, len(t)

    def draw(self, renderer: RendererBase) -> None:
        assert self.axes is not None
        t, y = self._samples
        first, last = np.searchsorted(t, sorted(self.axes.get_xlim()))
        first, last = max(first - 1, 0), min(last + 1, len(t))
        if (first, last) != self._shown:
            keep = first + extreme_samples(t[first:last], y[first:last])
            self.set_data(t[keep], y[keep])
            self._shown = first, last
        super().draw(renderer)


def trace(t: ArrayLike, y: ArrayLike, *, ax: Axes | None = None, **style: Any) -> Line2D:
    """Draw `y` against increasing times `t`, however long, without losing a spike.

    Taking every k-th sample would clip narrow spikes. This keeps the lowest and the highest
    sample under each pixel instead. `style` takes Matplotlib's line properties.
    """
    t, y = np.asarray(t, dtype=float), np.asarray(y, dtype=float)
    if t.ndim != 1 or t.shape != y.shape or not t.size:
        raise InputError(
            f"A trace needs times and values of one length, not shapes {t.shape} and {y.shape}."
        )
    if not np.all(t[1:] >= t[:-1]):
        raise InputError("The times of a trace must increase. Draw a phase plane with ax.plot.")
    ax = ax or plt.gca()
    line = _Trace(t, y, color=COLORS["trace"], linewidth=0.7)
    line.set(**style)
    ax.add_line(line)
    line.sticky_edges.x[:] = [t[0], t[-1]]
    ax.autoscale_view()
    return line
