import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from neurolib.analysis import Signature, local_maxima, mixed_mode
from neurolib.errors import InputError


def peaks(counts, stretch=1.0):
    """A spike and its small peaks for each count, 10 ms apart times the spike's stretch."""
    heights = np.concatenate([[40.0] + [-55.0] * n for n in counts])
    gaps = np.repeat(10.0 * np.broadcast_to(stretch, len(counts)), np.add(counts, 1))
    return np.cumsum(gaps) - gaps, heights


@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.lists(st.integers(0, 6), min_size=1, max_size=7), st.integers(0, 50), st.integers(0, 50))
def test_any_pattern_is_found_wherever_the_record_is_cut(word, head, tail):
    assume(all(word != word[i:] + word[:i] for i in range(1, len(word))))
    size = len(word) + sum(word)
    times, heights = (x[head % size : 6 * size - tail % size] for x in peaks(word * 6))
    found = mixed_mode(times, heights)
    assert found.signature == Signature(word)
    assert found.period == pytest.approx(10 * size)
    assert found.firing_number == pytest.approx(sum(word) / size)


def logistic(r):
    x = [0.3]
    for _ in range(1200):
        x.append(r * x[-1] * (1 - x[-1]))
    return np.array(x[-200:])


@pytest.mark.parametrize(
    ("r", "expected"),
    [(2.9, "1^4"), (3.2, "(1^4)^2"), (3.5, "(1^4)^4"), (3.835, "(1^4)^3"), (3.9, "aperiodic")],
)
def test_equal_counts_with_intervals_from_the_logistic_map(r, expected):
    assert str(mixed_mode(*peaks([4] * 200, 1 + 0.1 * logistic(r)))) == expected


def test_the_golden_rotation_is_aperiodic_with_the_right_firing_number():
    golden = (1 + 5**0.5) / 2
    found = mixed_mode(*peaks(np.diff(np.floor(golden * np.arange(400))).astype(int)), repeats=4)
    assert (found.kind, found.signature, found.period) == ("aperiodic", None, None)
    assert found.firing_number == pytest.approx(1 / golden, abs=1e-3)


def test_a_slow_drift_or_one_stray_interval_is_not_periodic():
    drifting = peaks([3] * 100, np.linspace(1, 1.01, 100))
    assert mixed_mode(*drifting).kind == "aperiodic"
    assert mixed_mode(*drifting, tolerance=0.02).kind == "periodic"
    assert mixed_mode(*peaks([3] * 99 + [4])).kind == "aperiodic"


def test_a_period_must_repeat():
    record = peaks([2, 1, 1] * 3)  # holds two whole periods between its first and last spikes
    assert mixed_mode(*record).kind == "aperiodic"
    assert str(mixed_mode(*record, repeats=2)) == "1^2 (1^1)^2"


def test_records_without_a_pattern():
    assert mixed_mode([], []).kind == "silent"
    assert mixed_mode(*peaks([2] * 9), threshold=50).kind == "silent"
    assert mixed_mode(*peaks([2, 2])).kind == "undecided"
    assert mixed_mode(*peaks([2] * 9 + [40])).kind == "undecided"
    stopped = mixed_mode(*peaks([0] * 9), span=(0, 1000))
    assert stopped.kind == "undecided"
    assert np.isnan(stopped.firing_number)


def test_maxima_of_an_unevenly_sampled_cosine():
    t = np.cumsum(np.random.default_rng(0).uniform(0.05, 0.15, 400))
    times, heights = local_maxima(t, np.cos(t))
    assert times == pytest.approx(2 * np.pi * np.arange(1, 7), abs=1e-3)
    assert heights == pytest.approx(1, abs=1e-4)


def test_prominence_and_flat_tops():
    y = [0, 5, 5, 5, 0, 0.1, 0, 3, 0]
    assert local_maxima(range(9), y)[0].tolist() == [2, 5, 7]
    assert local_maxima(range(9), y, prominence=1)[1].tolist() == [5, 3]


def test_signature_of_a_trace():
    t = np.arange(0, 200, 0.01)
    y = np.cos(2 * np.pi * t) * np.where(np.round(t) % 7 < 2, 10, 1)
    found = mixed_mode(*local_maxima(t, y, prominence=0.5), threshold=5)
    assert (str(found), found.period) == ("2^5", pytest.approx(7))


@pytest.mark.parametrize(
    ("times", "heights", "options", "message"),
    [
        ([1, 2], [1], {}, "2 times but 1"),
        ([2, 1], [1, 1], {}, "increase"),
        ([1, 2], [1, np.nan], {}, "finite"),
        ([[1], [1, 2]], [1, 1], {}, "real numbers"),
        ([1, 2], [1, 1], {"repeats": 1}, "repeats"),
        ([1, 2], [1, 1], {"tolerance": 0}, "tolerance"),
        ([1, 2], [1, 1], {"span": (0, 1.5)}, "span"),
    ],
)
def test_bad_input(times, heights, options, message):
    with pytest.raises(InputError, match=message):
        mixed_mode(times, heights, **options)
