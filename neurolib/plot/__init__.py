"""The book's one visual language: stable is solid, unstable is dashed, and colours have roles."""

from .labels import mark
from .style import COLORS, SERIES, STABLE, UNSTABLE, axis_label, figure, use_style
from .traces import trace

__all__ = [
    "COLORS",
    "SERIES",
    "STABLE",
    "UNSTABLE",
    "axis_label",
    "figure",
    "mark",
    "trace",
    "use_style",
]
