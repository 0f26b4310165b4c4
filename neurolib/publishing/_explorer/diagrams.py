"""The bifurcation diagrams of an explorer: one for each setting at which branches were computed."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ...continuation import Branch
from ...equations.symbolic import formulas
from ...plot import diagram
from .experiment import Slider


@dataclass(frozen=True)
class Diagram:
    """`drawn_for` has, for each slider, the value that the branches assume, or None for any."""

    drawn_for: tuple[float | None, ...]
    lines: list[Line2D]
    points: list[tuple[float, float, str]]

    def distance(self, sliders: Sequence[Slider], values: Sequence[float]) -> float:
        """How far the sliders are from this diagram's values, in slider lengths."""
        return sum(
            abs(value - assumed) / (slider.high - slider.low)
            for slider, value, assumed in zip(sliders, values, self.drawn_for, strict=True)
            if assumed is not None
        )


def sort_into_diagrams(
    branches: Sequence[Branch], sliders: Sequence[Slider], x: str, y: str
) -> list[Diagram]:
    groups: dict[tuple[float | None, ...], list[Branch]] = {}
    for branch in branches:
        groups.setdefault(_assumed_values(branch, sliders), []).append(branch)
    diagrams = []
    for drawn_for, group in groups.items():
        # The lines are those of the book's figures, so that both speak one visual language.
        ax = diagram(*group, ax=Figure().add_subplot(), x=x, y=y, labels=None, legend=False)
        points = [
            (point.params[x], point.params[y] if y in point.params else point.max(y), point.label)
            for branch in group
            for point in branch.points()
        ]
        diagrams.append(Diagram(drawn_for, list(ax.lines), points))
    return diagrams


def _assumed_values(branch: Branch, sliders: Sequence[Slider]) -> tuple[float | None, ...]:
    """A slider matters to a branch if it is fixed there and enters the noiseless equations."""
    exact = formulas(branch.model._system)
    used = {s.name.lower() for rate in exact.rates for s in exact.without_noise(rate).free_symbols}
    used -= {name.lower() for name in branch.free}
    params = branch.model.params
    return tuple(
        params[s.name] if s.name.lower() in used and s.name in params and not s.is_initial else None
        for s in sliders
    )
