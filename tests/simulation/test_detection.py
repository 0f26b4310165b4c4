import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl

CIRCLE = nl.Model("x' = y \n y' = -x \n init x=0, y=1")
NOISY = nl.Model("par D=0.5 \n wiener xi \n x' = -x + sqrt(2*D)*xi")
LEAKY = nl.Model("par I=1.5 \n v' = I - v \n n' = 0 \n global 1 v-1 {v=0; n=n+1}")


def test_no_spike_is_lost_between_samples_or_to_a_full_buffer():
    spikes = nl.simulate(CIRCLE, 20_000 * 2 * np.pi, dt=0.1, every=1e4).spikes(0.5)
    assert len(spikes) == 20_000
    np.testing.assert_allclose(np.diff(spikes), 2 * np.pi, atol=1e-3)


def test_a_spike_that_grazes_the_threshold_within_a_step_counts():
    spikes = nl.simulate(CIRCLE, 100, tol=1e-9, every=100).spikes(0.99999)
    np.testing.assert_allclose(spikes, np.arcsin(0.99999) + 2 * np.pi * np.arange(16), atol=1e-4)


def test_a_start_above_the_threshold_is_no_spike_and_the_transient_is_left_out():
    run = nl.simulate(CIRCLE, 20, dt=0.01)
    assert run.spikes(0, variable="y") == pytest.approx(np.pi * np.array([1.5, 3.5, 5.5]))
    later = nl.simulate(CIRCLE, 20, dt=0.01, transient=5, threshold=0, variable="y")
    assert later.spikes() == pytest.approx(np.pi * np.array([3.5, 5.5]))
    assert (later.t[0], later.t[-1], len(later.t)) == (5, 20, 1501)


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.integers(0, 2**64 - 1), st.floats(0.1, 1.5), st.floats(0, 2))
def test_hysteresis_matches_a_plain_reading_of_the_trace(seed, threshold, gap):
    run = nl.simulate(NOISY, 100, seed=seed)
    expected, armed = [], True
    for time, before, after in zip(run.t, run["x"], run["x"][1:], strict=False):
        if armed and after >= threshold:
            expected.append(time + 0.05 * (threshold - before) / (after - before))
        armed = after < (threshold if armed else threshold - gap)
    np.testing.assert_allclose(run.spikes(threshold, threshold - gap), expected, atol=1e-9)


def test_peaks_are_those_with_enough_prominence():
    from scipy.signal import find_peaks

    run = nl.simulate(NOISY, 200, seed=1)
    indices, _ = find_peaks(run["x"], prominence=1.0)
    assert len(indices) > 20
    np.testing.assert_allclose(run.peaks(1.0), (run.t[indices], run["x"][indices]))


@pytest.mark.parametrize("options", [{"dt": 0.01}, {"tol": 1e-11}])
def test_integrate_and_fire_has_its_exact_period(options):
    currents = np.array([1.2, 1.5, 3.0, 300.0])
    scan = nl.sweep(LEAKY, {"I": currents}, 10, threshold=1, record="v", every=0.1, **options)
    periods = np.log(currents / (currents - 1))
    for i, period in enumerate(periods):
        assert scan.final["n"][i] == 10 // period
        np.testing.assert_allclose(
            scan.spikes[i], period * np.arange(1, 10 // period + 1), atol=1e-7
        )
        exact = currents[i] * -np.expm1(-(scan.t % period))
        np.testing.assert_allclose(scan["v"][i], exact, atol=1e-7 * currents[i])


def test_a_reset_that_crosses_another_condition_fires_it():
    text = "x' = 1 \n y' = 0 \n z' = 0 \n global 1 y-1 {z=t} \n global 1 x-0.33 {y=2}"
    assert nl.simulate(nl.Model(text), 1).final["z"] == pytest.approx(0.33)


def test_missing_levels_are_explained():
    with pytest.raises(nl.InputError, match="threshold="):
        nl.simulate(CIRCLE, 1).spikes()
    with pytest.warns(nl.NeurolibWarning, match="rearm"):
        nl.simulate(NOISY, 1, threshold=1)
