import numpy as np
import pytest
from scipy.integrate import solve_ivp

import neurolib as nl

# Nonlinear and time-dependent, with the solution x = 1/(2 - sin t).
KNOWN = nl.Model("x' = x^2*cos(t) \n init x=0.5")
ORNSTEIN_UHLENBECK = nl.Model("par D=0.5 \n wiener xi \n x' = -x + sqrt(2*D)*xi")


def error(**options):
    run = nl.simulate(KNOWN, 5, **options)
    return abs(run["x"] - 1 / (2 - np.sin(run.t))).max()


@pytest.mark.parametrize(("method", "order"), [("euler", 1), ("heun", 2), ("rk4", 4)])
def test_order_of_convergence_also_between_steps(method, order):
    # These steps divide neither the duration nor the spacing of the samples.
    steps = 0.0213 / 2 ** np.arange(4)
    errors = [error(dt=dt, method=method, every=0.01) for dt in steps]
    assert np.polyfit(np.log(steps), np.log(errors), 1)[0] == pytest.approx(order, abs=0.15)


def test_adaptive_method_has_order_five_at_its_largest_step():
    steps = 0.2 / 2 ** np.arange(4)
    errors = [error(dt=dt, tol=0.1, every=0.01) for dt in steps]
    assert np.polyfit(np.log(steps), np.log(errors), 1)[0] == pytest.approx(5, abs=0.3)


@pytest.mark.parametrize("tol", [1e-5, 1e-8, 1e-11])
def test_adaptive_error_follows_the_tolerance(tol):
    assert tol / 100 < error(dt=5, tol=tol, every=0.01) < 100 * tol


@pytest.mark.parametrize("options", [{"dt": 0.01}, {"tol": 1e-11}])
def test_morris_lecar_agrees_with_scipy(options):
    def rates(t, y):
        V, w = y
        calcium = 4.4 * (1 + np.tanh((V + 1.2) / 18)) / 2 * (V - 120)
        gate = 0.04 * ((1 + np.tanh((V - 2) / 30)) / 2 - w) * np.cosh((V - 2) / 60)
        return (100 - calcium - 8 * w * (V + 84) - 2 * (V + 60)) / 20, gate

    def spike(t, y):
        return y[0] - 25

    def peak(t, y):
        return rates(t, y)[0]

    spike.direction, peak.direction = 1, -1
    run = nl.simulate(nl.models.morris_lecar.with_params(I=100), 300, every=1, **options)
    exact = solve_ivp(
        rates,
        (0, 300),
        run.states[0],
        "DOP853",
        run.t,
        events=(spike, peak),
        rtol=1e-13,
        atol=1e-13,
    )
    np.testing.assert_allclose(run.states, exact.y.T, atol=1e-6)
    np.testing.assert_allclose(run.spikes(25, 0), exact.t_events[0], atol=1e-7)
    np.testing.assert_allclose(run.peaks(1).times, exact.t_events[1], atol=1e-5)
    np.testing.assert_allclose(run.peaks(1).heights, exact.y_events[1][:, 0], atol=1e-6)


def test_adaptive_method_does_not_step_over_a_pulse():
    pulse = nl.Model("x' = heav(t - 500)*heav(501 - t)")
    assert nl.simulate(pulse, 1000, dt=0.5, tol=1e-9).final["x"] == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(
    ("method", "variance"),
    # The stationary variances of the two schemes at dt = 1/2. That of the process is 1/2.
    [("euler", 0.5 / (1 - 0.5**2)), ("heun", 0.5 * 0.75**2 / (1 - 0.625**2))],
)
def test_noise_has_the_variance_of_its_scheme(method, variance):
    trials = 100_000
    scan = nl.sweep(ORNSTEIN_UHLENBECK, {}, 20, dt=0.5, method=method, trials=trials, seed=1)
    assert scan.final["x"].var() == pytest.approx(variance, rel=4 * np.sqrt(2 / trials))


@pytest.mark.parametrize(("method", "mean"), [("euler", 1), ("heun", np.exp(0.125))])
def test_euler_is_ito_and_heun_is_stratonovich(method, mean):
    growth = nl.Model("wiener xi \n x' = 0.5*x*xi \n init x=1")
    final = nl.sweep(growth, {}, 1, dt=0.01, method=method, trials=40_000, seed=1).final["x"]
    assert final.mean() == pytest.approx(mean, abs=4 * final.std() / 200)


def test_noise_terms_are_independent_and_scale_with_a_short_last_step():
    walk = nl.Model("wiener a, b \n x' = a \n y' = b")
    final = nl.sweep(walk, {}, 1.25, dt=1, trials=40_000, seed=1).final
    np.testing.assert_allclose(np.cov(final["x"], final["y"]), 1.25 * np.eye(2), atol=0.04)


def test_seed_fixes_the_noise_and_is_kept():
    first = nl.simulate(ORNSTEIN_UHLENBECK, 10)
    again = nl.simulate(ORNSTEIN_UHLENBECK, 10, seed=first.seed)
    np.testing.assert_array_equal(first["x"], again["x"])
    assert nl.simulate(ORNSTEIN_UHLENBECK, 10).final["x"] != first.final["x"]
    assert first.noisy
    assert not nl.simulate(ORNSTEIN_UHLENBECK.with_params(D=0), 10, tol=1e-6).noisy


def test_the_text_proposes_step_duration_and_method():
    stiff = nl.Model("x' = -50*x \n init x=1 \n @ meth=cvode, dt=1, total=3")
    run = nl.simulate(stiff)
    assert run.t.tolist() == [0, 1, 2, 3]
    assert run.final["x"] == pytest.approx(0, abs=1e-7)
    with pytest.raises(nl.InputError, match="Give a duration"):
        nl.simulate(KNOWN)
