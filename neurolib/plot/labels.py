"""Labelled points whose texts find free places each time that the figure is drawn."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from .style import GREY, INK

# Places to try around a point: gaps in typographic points, and directions with up first.
_GAPS = np.array([3.5, 8, 14, 21, 30, 42, 56, 75, 100])
_ANGLES = np.pi / 2 + np.pi / 8 * np.array([0, 8, -2, 2, -6, 6, -4, 4, -1, 1, -7, 7, -3, 3, -5, 5])
_LEADER_GAP = 6  # a text further away than this is tied to its point by a line

# Costs, against 1 for each typographic point of distance.
_OVERLAP, _OUTSIDE, _LEADER_CLASH, _ON_CURVE = 1e6, 1e4, 40.0, 25.0


def mark(x: float, y: float, text: str = "", *, ax: Axes | None = None, **style: Any) -> Line2D:
    """Mark a point, with a text that keeps clear of the other texts, the legend and the curves.

    The place is chosen whenever the figure is drawn, so limits may change afterwards. `style`
    takes Matplotlib's marker properties.
    """
    ax = ax or plt.gca()
    (marker,) = ax.plot(x, y, "o", color=INK, markersize=4, markeredgewidth=0.9, zorder=4)
    marker.set(**style)
    if text:
        layers = [artist for artist in ax.artists if isinstance(artist, LabelLayer)]
        layer = layers[0] if layers else LabelLayer(ax)
        layer.add(marker, text)
    return marker


class LabelLayer(Artist):
    """All the labels of one axes. They are placed together, since each constrains the others."""

    zorder = 6

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self._ax = ax
        self._labels: list[tuple[Line2D, Text]] = []
        self.set_in_layout(False)
        ax.add_artist(self)

    def add(self, marker: Line2D, string: str) -> None:
        text = Text(text=string, fontsize=7.5, color=INK, ha="center", va="center")
        text.set_path_effects([withStroke(linewidth=2, foreground="white")])
        text.set_transform(IdentityTransform())
        text.set_figure(self._ax.figure)
        self._labels.append((marker, text))

    def get_children(self) -> list[Artist]:
        return [text for _, text in self._labels]

    def draw(self, renderer: RendererBase) -> None:
        ax, unit = self._ax, self._ax.figure.dpi / 72
        texts, anchors = self._labels_in_view()
        if not texts or not self.get_visible():
            return
        sizes = np.array([text.get_window_extent(renderer).size for text in texts])
        others = [*ax.texts, *ax.child_axes, ax.get_legend()]
        extents = [other.get_tightbbox(renderer) for other in others if other is not None]
        taken = [extent.extents for extent in extents if extent is not None]
        boxes = _place(
            anchors / unit,
            sizes / unit + 1.5,
            np.divide(ax.bbox.extents, unit),
            np.reshape(taken, (-1, 4)) / unit,
            _ink(ax, unit),
        )
        for anchor, box in zip(anchors, boxes * unit, strict=True):
            end = np.clip(anchor, box[:2], box[2:])
            length = np.linalg.norm(end - anchor) / unit
            if length > _LEADER_GAP:
                start = anchor + (end - anchor) * 2.5 / length
                leader = Line2D(*np.transpose([start, end]), color=GREY, linewidth=0.5)
                leader.draw(renderer)
        for text, box in zip(texts, boxes * unit, strict=True):
            text.set_position(tuple((box[:2] + box[2:]) / 2))
            text.draw(renderer)

    def _labels_in_view(self) -> tuple[list[Text], np.ndarray]:
        texts, anchors = [], []
        for marker, text in self._labels:
            anchor = marker.get_transform().transform(marker.get_xydata())[0]
            shown = marker.axes is not None and marker.get_visible()
            text.set_visible(shown and bool(self._ax.bbox.padded(0.5).contains(*anchor)))
            if text.get_visible():
                texts.append(text)
                anchors.append(anchor)
        return texts, np.array(anchors)


def _ink(ax: Axes, unit: float) -> np.ndarray:
    """Where the axes' lines run, as cells of a grid two typographic points wide."""
    low, high = np.divide([ax.bbox.min, ax.bbox.max], unit)
    samples = [np.empty((0, 2))]
    for line in ax.lines:
        xy = line.get_transform().transform(line.get_xydata()) / unit
        samples.append(xy)
        if line.get_linestyle() == "None" or len(xy) < 2:
            continue
        # Only the part of each segment inside the view is sampled: after a zoom it may be huge.
        start, step = xy[:-1], np.diff(xy, axis=0)
        with np.errstate(all="ignore"):
            hits = np.sort([(low - start) / step, (high - start) / step], axis=0)
        enter, leave = hits[0].max(axis=1).clip(min=0), hits[1].min(axis=1).clip(max=1)
        seen = enter < leave
        step, start = step[seen], start[seen] + enter[seen, None] * step[seen]
        step = step * (leave - enter)[seen, None]
        counts = (np.linalg.norm(step, axis=1) / 2).astype(int) + 1
        segment = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(segment)) - (counts.cumsum() - counts)[segment]) / counts[segment]
        samples.append(start[segment] + along[:, None] * step[segment])
    points = np.concatenate(samples)
    cells = np.round(points[((points >= low) & (points <= high)).all(axis=1)] / 2)
    return 2 * np.unique(cells @ [1, 1j]).view(float).reshape(-1, 2)


def _place(
    anchors: np.ndarray, sizes: np.ndarray, frame: np.ndarray, taken: np.ndarray, ink: np.ndarray
) -> np.ndarray:
    """A box (left, bottom, right, top) for each label. Each in turn takes its cheapest place."""
    gaps = np.repeat(_GAPS, len(_ANGLES))
    directions = np.tile(np.c_[np.cos(_ANGLES), np.sin(_ANGLES)], (len(_GAPS), 1))
    markers = np.c_[anchors - 2.2, anchors + 2.2]
    places, base_costs = [], []
    for anchor, size in zip(anchors, sizes, strict=True):
        reach = np.clip(1.5 * directions, -1, 1) * size / 2
        centres = anchor + gaps[:, None] * directions + reach
        boxes = np.c_[centres - size / 2, centres + size / 2]
        outside = (boxes[:, :2] < frame[:2]).any(axis=1) | (boxes[:, 2:] > frame[2:]).any(axis=1)
        covered = _overlaps(boxes, np.c_[ink - 0.7, ink + 0.7]).sum(axis=1)
        places.append(boxes)
        base_costs.append(
            gaps
            + _ON_CURVE * ((covered > 0) + np.minimum(covered, 40) / 40)
            + _OUTSIDE * (outside + _overlaps(boxes, np.r_[taken, markers]).sum(axis=1))
        )
    chosen = np.full((len(anchors), 4), np.nan)
    for _ in range(4):
        for i, boxes in enumerate(places):
            others, their_anchors = np.delete(chosen, i, axis=0), np.delete(anchors, i, axis=0)
            clashes = _overlaps(_leaders(anchors[i], boxes).reshape(-1, 4), others)
            struck = _overlaps(boxes, _leaders(their_anchors, others).reshape(-1, 4))
            clash = clashes.reshape(len(boxes), -1).any(axis=1) | struck.any(axis=1)
            # Without a leader, a text must lie nearer to its own point than to any other.
            nearest = np.clip(anchors[:, None], boxes[:, :2], boxes[:, 2:]) - anchors[:, None]
            distance = np.linalg.norm(nearest, axis=2)
            unclear = (distance[i] <= _LEADER_GAP) & (distance.min(axis=0) < distance[i] - 0.5)
            cost = _OVERLAP * _overlaps(boxes, others).sum(axis=1) + base_costs[i]
            chosen[i] = boxes[(cost + _LEADER_CLASH * (clash | unclear)).argmin()]
    return chosen


def _leaders(anchors: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """Points along the line from each anchor to its box, as boxes of no size."""
    ends = np.clip(anchors, boxes[:, :2], boxes[:, 2:])
    along = np.linspace(0.1, 1, 10)[:, None]
    return np.tile(ends[:, None] + along * (anchors - ends)[:, None], 2)


def _overlaps(these: np.ndarray, those: np.ndarray) -> np.ndarray:
    a, b = these.T[:, :, None], those.T[:, None, :]
    return (a[0] < b[2]) & (b[0] < a[2]) & (a[1] < b[3]) & (b[1] < a[3])
