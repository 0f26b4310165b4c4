"""A spike train as intervals, and as bursts between pauses. Times are in ms."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._checks import positive, require, spike_times

_SHORTEST_PAUSE = 1.3  # in medians of the intervals inside bursts


def intervals(spikes: ArrayLike) -> np.ndarray:
    """The interspike intervals of increasing spike times."""
    times = spike_times(spikes)
    require(len(times), 2, "spikes", "an interval")
    return np.diff(times)


@dataclass(frozen=True, eq=False)
class Bursts:
    """A train cut at its pauses, as `split_bursts` returns it.

    A burst runs from its first spike to its last, so a lone spike is a burst of duration 0.
    `bursts[i]` holds the spike times of burst i, and `first` and `last` index `spikes`.
    """

    spikes: np.ndarray
    pause: float
    first: np.ndarray
    last: np.ndarray

    def __len__(self) -> int:
        return len(self.first)

    def __getitem__(self, index: int) -> np.ndarray:
        return self.spikes[self.first[index] : self.last[index] + 1]

    def __repr__(self) -> str:
        return f"<{len(self)} bursts of {len(self.spikes)} spikes, pauses over {self.pause:g} ms>"

    @property
    def starts(self) -> np.ndarray:
        """The time of each burst's first spike."""
        return self.spikes[self.first]

    @property
    def ends(self) -> np.ndarray:
        """The time of each burst's last spike."""
        return self.spikes[self.last]

    @property
    def sizes(self) -> np.ndarray:
        """The number of spikes in each burst."""
        return self.last - self.first + 1

    @property
    def durations(self) -> np.ndarray:
        """The time from each burst's first spike to its last."""
        return self.ends - self.starts

    @property
    def pauses(self) -> np.ndarray:
        """The intervals between bursts, each counted in full."""
        return self.starts[1:] - self.ends[:-1]

    @property
    def inner_intervals(self) -> np.ndarray:
        """The intervals inside bursts."""
        return np.delete(np.diff(self.spikes), self.last[:-1])

    @property
    def single_spikes(self) -> int:
        """The number of spikes with a pause on both sides."""
        return int(np.sum(self.sizes[1:-1] == 1))

    @property
    def spikes_per_pause(self) -> float:
        """The number of spikes over the number of pauses."""
        require(len(self.pauses), 1, "pauses", "the ratio of spikes to pauses")
        return len(self.spikes) / len(self.pauses)

    @property
    def burst_fraction(self) -> float:
        """The share of the time between the first spike and the last that bursts take."""
        require(len(self.spikes), 2, "spikes", "the share of time in bursts")
        return float(self.durations.sum() / (self.spikes[-1] - self.spikes[0]))

    @property
    def escape_rate(self) -> float:
        """How often rest is left, in 1/s: the inverse of the mean pause."""
        require(len(self.pauses), 1, "pauses", "an escape rate")
        return float(1000 / self.pauses.mean())

    def complete(self) -> "Bursts":
        """Without the first and last burst, which the ends of the record may have cut short."""
        kept = self.spikes[self.first[1] : self.first[-1]] if len(self) > 2 else self.spikes[:0]
        return split_bursts(kept, self.pause)


def split_bursts(spikes: ArrayLike, pause: float) -> Bursts:
    """Cut a train into bursts at every interval longer than `pause`. No spikes give no bursts.

    >>> split_bursts([0, 10, 20, 500, 900, 910], pause=100).sizes
    array([3, 1, 2])
    """
    times, pause = spike_times(spikes), positive(pause, "pause")
    first = np.flatnonzero(np.diff(times, prepend=-np.inf) > pause)
    last = np.flatnonzero(np.diff(times, append=np.inf) > pause)
    return Bursts(times, pause, first, last)


def find_pause(spikes: ArrayLike) -> float | None:
    """The interval that separates bursts from pauses, or None if the train shows no such gap.

    It is the largest valley in the histogram of the intervals' logarithms. Pauses that are too
    few to form a peak are found as outliers instead. Tonic and Poisson trains have neither.
    """
    gaps = np.sort(intervals(spikes))
    return _valley(gaps) or _outlier_cut(gaps)


def _valley(gaps: np.ndarray) -> float | None:
    """A valley is under half as high as the peaks on both sides, by more than counting noise."""
    logs = np.log(gaps)
    centres = np.arange(logs[0], logs[-1], 0.01)
    below = np.searchsorted(logs, centres)
    # A few stray short intervals, such as double counts, do not make bursts.
    may_cut = (below > 0.1 * len(logs)) & (centres > logs[below // 2] + np.log(_SHORTEST_PAUSE))
    # A recorder's clock leaves empty stretches between its ticks, and these are no valleys.
    steps = np.diff(gaps)
    steps = steps[steps > 1e-6 * gaps[:-1]]
    tick = steps.min() if len(steps) > 4 else 0.0
    # Narrow windows resolve close peaks, and wide ones gather sparse pauses.
    for half_width in (0.05, 0.1, 0.2, 0.4, 0.8):
        lower, upper = centres - half_width, centres + half_width
        counts = np.searchsorted(logs, upper) - np.searchsorted(logs, lower)
        rim = np.minimum(np.maximum.accumulate(counts), np.maximum.accumulate(counts[::-1])[::-1])
        is_deep = (2 * counts < rim) & (rim - counts > 4 * np.sqrt(rim + counts))
        deep = np.flatnonzero(is_deep & may_cut & (np.exp(upper) - np.exp(lower) > 2 * tick))
        if deep.size:
            valleys = np.split(deep, np.flatnonzero(np.diff(deep) > 1) + 1)
            areas = [np.log((rim[v] + 1) / (counts[v] + 1)).sum() for v in valleys]
            valley = valleys[np.argmax(areas)]
            floor = valley[counts[valley] == counts[valley].min()]
            return float(np.exp(centres[floor[len(floor) // 2]]))
    return None


def _outlier_cut(gaps: np.ndarray) -> float | None:
    """Where an exponential tail through the median and the 80th percentile has long run out."""
    if len(gaps) < 20:
        return None
    median, upper = np.quantile(gaps, [0.5, 0.8])
    decay = (upper - median) / np.log(0.5 / 0.2)
    cut = max(median + 1.5 * decay * np.log(100 * len(gaps)), 2 * median)
    return float(cut) if gaps[-1] > cut else None
