import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.analysis import Impedance, linear_impedance, zap_impedance

RESONATOR = nl.Model("""
par I=0, C=2, g=0.5, g_w=3, tau=8
V' = (I - g*V - g_w*w)/C
w' = (V - w)/tau
""")
F = np.arange(0.5, 200, 0.5)


def exact_z(f, C=2, g=0.5, g_w=3, tau=8):
    s = 2j * np.pi * np.asarray(f) / 1000
    return 1 / (C * s + g + g_w / (1 + s * tau))


def exact_resonance(C=2, g=0.5, g_w=3, tau=8):
    a, b = g * tau / C, g_w * tau / C
    return np.sqrt(np.sqrt(b * (b + 2 * a + 2)) - 1) / tau * 1000 / (2 * np.pi)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(C=st.floats(1, 5), g=st.floats(0.3, 1), g_w=st.floats(1, 4), tau=st.floats(6, 20))
def test_linear_impedance_and_its_peak_match_the_closed_form(**values):
    profile = linear_impedance(RESONATOR.with_params(**values), "I", F)
    np.testing.assert_allclose(profile.z, exact_z(F, **values), rtol=1e-12)
    found, frequency = profile.resonance(), exact_resonance(**values)
    assert found.frequency == pytest.approx(frequency, abs=0.02)
    assert found.peak == pytest.approx(abs(exact_z(frequency, **values)), rel=1e-4)
    assert found.q == pytest.approx(found.peak / abs(exact_z(0.5, **values)))


def test_another_state_may_respond():
    z = linear_impedance(RESONATOR, "i", F, variable="w").z
    np.testing.assert_allclose(z, exact_z(F) / (1 + 2j * np.pi * F * 8 / 1000))


def test_many_profiles_at_once_with_nan_where_unstable():
    g, I = np.array([[-1.0], [0.5], [1.0]]), np.array([0.0, 7.0])
    rest = I / (g + 3)
    profile = linear_impedance(RESONATOR, "I", F, over={"g": g, "I": I, "V": rest, "w": rest})
    found = profile.resonance()
    assert found.q.shape == (3, 2)
    assert np.isnan(profile.z[0]).all() and np.isnan(found.frequency[0]).all()
    np.testing.assert_allclose(found.frequency[1:, 1], exact_resonance(g=g[1:, 0]), atol=0.01)


def test_a_passive_membrane_does_not_resonate():
    found = linear_impedance(RESONATOR.with_params(g_w=0), "I", F).resonance(reference=0.75)
    assert (found.frequency, found.q) == (0.75, 1)


def test_a_peak_beyond_the_profile_is_unknown():
    assert np.isnan(linear_impedance(RESONATOR, "I", F[:20]).resonance().frequency)


def test_a_parabola_is_located_exactly_on_an_uneven_grid():
    f = np.array([0.0, 1, 2.5, 3.1, 7])
    found = Impedance(f, 30 - (f - 2.7) ** 2 + 0j).resonance(reference=1)
    assert (found.frequency, found.peak) == pytest.approx((2.7, 30))


def test_zap_recovers_a_delay_and_a_gain_despite_offsets():
    t = np.arange(4000) * 0.5
    current = np.sin(np.pi * 1e-4 * t**2)
    voltage = np.array([[3], [5]]) * np.roll(current, 4) - 60
    profile = zap_impedance(t, current + 9, voltage, band=(0, 180))
    expected = np.array([[3], [5]]) * np.exp(-2j * np.pi * profile.frequency * 2 / 1000)
    np.testing.assert_allclose(profile.z, expected, atol=1e-9)


def test_simulated_zap_matches_the_closed_form():
    driven = RESONATOR.with_input("I", "sin(pi*2e-5*t^2)")
    run = nl.simulate(driven, 10_000, dt=0.1)
    profile = zap_impedance(run.t, np.sin(np.pi * 2e-5 * run.t**2), run["V"], band=(0.4, 150))
    np.testing.assert_allclose(profile.z, exact_z(profile.frequency), rtol=0.03)
    assert profile.resonance().frequency == pytest.approx(exact_resonance(), abs=1)


def test_zap_of_a_nonlinear_cell_approaches_its_linearisation():
    cell = nl.find_equilibrium(nl.models.mesv.with_params(I_app=-10, g_NaP=1.0))
    run = nl.simulate(cell.with_input("I_app", "0.01*sin(pi*1e-5*t^2)"), 25_000, dt=0.1)
    current = 0.01 * np.sin(np.pi * 1e-5 * run.t**2)
    measured = zap_impedance(run.t, current, run["V"], band=(1, 200))
    theory = linear_impedance(cell, "I_app", measured.frequency)
    np.testing.assert_allclose(measured.z, theory.z, rtol=0.03)


T = np.arange(2000.0)
CHIRP = np.sin(np.pi * 5e-5 * T**2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: zap_impedance(T, CHIRP[1:], CHIRP, band=(1, 50)), "one value for each time"),
        (lambda: zap_impedance(T**1.1, CHIRP, CHIRP, band=(1, 50)), "even steps"),
        (lambda: zap_impedance(T, CHIRP, CHIRP * np.nan, band=(1, 50)), "voltage must be finite"),
        (lambda: zap_impedance(T, CHIRP, CHIRP, band=(1, 600)), "half the sampling rate"),
        (lambda: zap_impedance(T, CHIRP, CHIRP, band=(1, 400)), "almost no power"),
        (lambda: zap_impedance(T, 0 * T + 2, CHIRP, band=(1, 50)), "almost no power"),
        (lambda: zap_impedance(T, CHIRP, CHIRP, band=(1.1, 1.2)), "too coarse"),
        (lambda: linear_impedance(RESONATOR.with_params(I=1), "I", F), "find_equilibrium"),
        (lambda: linear_impedance(RESONATOR.with_params(g=-1), "I", F), "not stable"),
        (lambda: linear_impedance(RESONATOR.with_input("I", "t"), "I", F), "depends on the time"),
        (lambda: linear_impedance(RESONATOR, "Iapp", F), "Unknown parameter"),
        (lambda: linear_impedance(RESONATOR, "I", F[::-1]), "increasing"),
        (lambda: linear_impedance(RESONATOR, "I", F, over={"gw": 1}), "Did you mean 'g_w'"),
        (lambda: linear_impedance(RESONATOR, "I", F, over={"g": F, "C": T}), "do not broadcast"),
        (lambda: linear_impedance(RESONATOR, "I", F).resonance(reference=0), "reference"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(nl.InputError, match=message):
        call()
