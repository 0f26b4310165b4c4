import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.analysis import burst_statistics


def train(sizes, pauses, interval=10.0):
    gaps = [[pause] + [interval] * (size - 1) for size, pause in zip(sizes, pauses, strict=True)]
    return np.cumsum(np.concatenate(gaps))


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 9), st.integers(101, 900)), min_size=1, max_size=12))
def test_the_cycles_that_built_a_train_are_recovered(cycles):
    sizes, pauses_before = np.array(cycles).T
    found = burst_statistics(train(sizes, pauses_before), pause=100)
    np.testing.assert_array_equal(found.sizes, sizes[1:-1])
    np.testing.assert_allclose(found.pauses, pauses_before[2:])
    np.testing.assert_allclose(found.periods[:-1], np.diff(found.starts))
    np.testing.assert_allclose(found.rates, np.where(sizes[1:-1] > 1, 100, np.nan))


def test_trains_are_pooled_and_silent_ones_add_nothing():
    trains = [[], train([9, 2, 4, 9], [200] * 4), train([9, 1, 9], [300] * 3)]
    found = burst_statistics(trains, pause=100)
    assert found.trials.tolist() == [1, 1, 2]
    assert found.mean("periods") == pytest.approx((210 + 230 + 300) / 3)
    assert found.mean("rates") == pytest.approx(100)
    assert found.cv("sizes") == pytest.approx(np.sqrt(7 / 3) / (7 / 3))


def test_the_standard_error_counts_trains_and_not_cycles():
    pauses = np.array([200.0, 260, 310, 450])
    found = burst_statistics([train([2] * 30, [pause] * 30) for pause in pauses], pause=100)
    assert found.se("pauses") == pytest.approx(pauses.std(ddof=1) / 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: burst_statistics([], 100).mean("sizes"), "Too few whole burst cycles"),
        (lambda: burst_statistics(train([2] * 3, [200] * 3), 100).sd("sizes"), "Too few"),
        (lambda: burst_statistics(train([2] * 9, [200] * 9), 100).se("sizes"), "Too few trains"),
        (lambda: burst_statistics(train([1] * 9, [200] * 9), 100).cv("durations"), "are 0"),
        (lambda: burst_statistics([1, 2], 100).mean("period"), "Did you mean 'periods'"),
        (lambda: burst_statistics([2, 1], 100), "must increase"),
        (lambda: burst_statistics(3.0, 100), "list of trains"),
        (lambda: burst_statistics([1, 2], 0), "pause must be"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(nl.InputError, match=message):
        call()
