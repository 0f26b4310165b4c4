"""What an explorer shows: fixed axes, and the frame that each setting of the sliders gives."""

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...continuation import Branch
from ...equations import Values
from ...equations.values import finite_number
from ...errors import ComputationError, InputError, unknown_name
from ...plot.diagram import axis_names
from .diagrams import Diagram, sort_into_diagrams
from .experiment import Experiment

GRID = 2000  # paths have whole coordinates from 0 to this, which is finer than any screen

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Axis:
    name: str
    unit: str
    low: float
    high: float

    def fraction(self, values: ArrayLike) -> Array:
        return (np.asarray(values, dtype=float) - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Frame:
    """Two SVG paths, the diagram to show, whether it holds for these values, and a line of text."""

    trace: str = ""
    place: str = ""
    diagram: int = 0
    is_exact: bool = True
    status: str = ""


class View:
    """`axes` are time and the trace's variable, then the two of the diagram if there is one."""

    def __init__(
        self,
        experiment: Experiment,
        branches: Sequence[Branch],
        variable: str | None,
        y: str | None,
        along: str | None,
        units: Mapping[str, str],
        limits: Mapping[str, tuple[float, float]],
    ) -> None:
        model = experiment.model
        self.experiment = experiment
        known = ["t", *model.params, *model.states, *model._system.quantities]
        self._known = Values(known, known, "name")
        self.units = {"t": "ms"} | {self._known[name]: str(unit) for name, unit in units.items()}
        self.names = [self._known[variable or model.states[0]]]
        self.diagrams: list[Diagram] = []
        if isinstance(branches, Branch) or not all(isinstance(b, Branch) for b in branches):
            raise InputError("branches takes a list of branches, as in branches=[rest, cycles].")
        if branches:
            first = branches[0]
            if y is None and len(first.free) == 1 and self.names[0] in first.model.states:
                y = self.names[0]
            x, y = axis_names(first, None, y)
            for name in (along or x, y):
                if name not in self._known:
                    unknown = unknown_name("name", name, known)
                    raise InputError(f"The run has no place on this diagram. {unknown}")
            self.names += [self._known[along or x], self._known[y]]
            self.diagrams = sort_into_diagrams(branches, experiment.sliders, x, y)
        self.is_bar = bool(branches) and self.names[1] in model.params
        self.axes = self._fit_axes({self._known[k]: _read_limits(k, v) for k, v in limits.items()})

    def series(self, values: Sequence[float]) -> list[Array]:
        """A run's samples for each axis."""
        run = self.experiment.run(values)
        constants: dict[str, ArrayLike] = {"t": run.t, **run.model.params}
        columns = (constants[name] if name in constants else run[name] for name in self.names)
        return [run.t, *(np.broadcast_to(column, run.t.shape) for column in columns)]

    def frame(self, values: Sequence[float]) -> Frame:
        """explorer.js does the same in the browser."""
        distances = [each.distance(self.experiment.sliders, values) for each in self.diagrams] or [
            0
        ]
        nearest, is_exact = int(np.argmin(distances)), min(distances) < 1e-9
        try:
            t, shown, *place = self.series(values)
        except ComputationError as error:
            return Frame(diagram=nearest, is_exact=is_exact, status=str(error))
        half = len(t) // 2
        if self.is_bar:
            place = [place[0][:2], np.array([place[1][half:].min(), place[1][half:].max()])]
        axis = self.axes[1]
        low, high = (f"{float(f'{v:.4g}'):g}" for v in (shown[half:].min(), shown[half:].max()))
        status = f"Second half of the run: {axis.name} from {low} to {high} {axis.unit}".strip()
        return Frame(
            trace=path(self.axes[:2], t, shown),
            place=path(self.axes[2:], *place) if place else "",
            diagram=nearest,
            is_exact=is_exact,
            status=status + ".",
        )

    def _fit_axes(self, given: dict[str, tuple[float, float]]) -> list[Axis]:
        experiment = self.experiment
        extremes = [_extremes(self.series(experiment.start))]
        for values in experiment.landmarks():
            # Should a run blow up at a slider's end, the reader is told on getting there.
            with contextlib.suppress(ComputationError):
                extremes.append(_extremes(self.series(values)))
        seen = dict(zip(["t", *self.names], np.concatenate(extremes, axis=1), strict=True))
        limits = {"t": (seen["t"].min(), seen["t"].max())} | given
        if self.diagrams:
            x, y = self.names[1:]
            xs, ys = np.vstack([ln.get_xydata() for d in self.diagrams for ln in d.lines]).T
            # The diagram is cut to where the run can go, with room to see what lies beside it.
            # At a slider's end a slow state may run far off, and shrink the burst to a line.
            chosen = extremes if self.is_bar else extremes[: 1 + len(experiment.presets)]
            reach = np.concatenate(chosen, axis=1)[2]
            reach = reach if np.ptp(reach) > 0 else np.append(reach, xs)
            low, high = limits.setdefault(x, _padded(reach, 0.03 if self.is_bar else 0.3))
            seen[y] = np.append(seen[y], ys[(low <= xs) & (xs <= high)])
        return [
            Axis(name, self.units.get(name, ""), *(limits.get(name) or _padded(seen[name], 0.05)))
            for name in ("t", *self.names)
        ]


def path(axes: Sequence[Axis], x: ArrayLike, y: ArrayLike) -> str:
    """A curve as SVG path data. Of the samples in one column, the ends and the extremes stay."""
    across, down = axes[0].fraction(x), 1 - axes[1].fraction(y)
    finite = np.isfinite(across) & np.isfinite(down)
    if not finite.any():
        return ""
    columns, rows = (
        np.floor(np.clip(part[finite], -50, 50) * GRID + 0.5).astype(int) for part in (across, down)
    )
    starts = np.append(0, np.flatnonzero(np.diff(columns)) + 1)
    first, last = rows[starts], rows[np.append(starts[1:], len(rows)) - 1]
    least, most = np.minimum.reduceat(rows, starts), np.maximum.reduceat(rows, starts)
    middle = np.where(first <= last, [least, most], [most, least])
    points = np.array([np.repeat(columns[starts], 4), np.vstack([first, middle, last]).T.ravel()]).T
    steps = np.diff(points, axis=0)
    moves = " ".join(map(str, steps[steps.any(axis=1)].ravel().tolist()))
    # A path of no length still shows as a dot.
    return f"M{points[0, 0]} {points[0, 1]}l{moves or '0 0'}"


def _extremes(series: Sequence[Array]) -> Array:
    return np.array([[np.nanmin(column), np.nanmax(column)] for column in series])


def _padded(values: Array, part: float) -> tuple[float, float]:
    low, high = np.nanmin(values), np.nanmax(values)
    margin = part * (high - low) or 0.1 * abs(low) or 1.0
    return float(low - margin), float(high + margin)


def _read_limits(name: str, ends: tuple[float, float]) -> tuple[float, float]:
    if isinstance(ends, tuple | list) and len(ends) == 2:
        low, high = (finite_number(f"A limit of {name}", end) for end in ends)
        if low < high:
            return low, high
    raise InputError(f"The limits of {name} must be (low, high), not {ends!r}.")
