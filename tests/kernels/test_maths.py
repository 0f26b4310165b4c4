import mpmath
import numpy as np
import pytest

from neurolib.kernels import codegen, maths

mpmath.mp.dps = 40
RNG = np.random.default_rng(0)


def spread(largest):
    """Both signs, evenly in size and evenly in logarithm."""
    sizes = np.r_[RNG.uniform(0, largest, 500), np.geomspace(1e-12, largest, 500)]
    return sizes * RNG.choice([-1, 1], len(sizes))


def ulps(values, exact):
    pairs = zip(values, exact, strict=True)
    return max(float(abs(mpmath.mpf(v) - e)) / np.spacing(abs(float(e))) for v, e in pairs)


@pytest.mark.parametrize(
    ("name", "points", "bound"),
    [
        ("exp", spread(700), 2),
        ("exp2", spread(1000), 2),
        ("expm1", spread(700), 2),
        ("tanh", spread(20), 2.5),
        ("cosh", spread(700), 2),
        ("sinh", spread(700), 2.5),
        ("log", np.exp(spread(700)), 2),
        ("sin", spread(1e9), 2),
        ("cos", spread(1e6), 2),
    ],
)
def test_accuracy_in_ulp(on_lanes, name, points, bound):
    exact = (lambda x: mpmath.power(2, x)) if name == "exp2" else getattr(mpmath, name)
    (values,) = on_lanes(lambda x: [getattr(maths, name)(x)], points, name=name)
    assert ulps(values, [exact(mpmath.mpf(x)) for x in points]) <= bound


def test_portable_exp2_is_as_accurate(on_lanes, monkeypatch):
    monkeypatch.setattr(maths, "processor_has", lambda feature: False)
    points = spread(1000)
    (values,) = on_lanes(lambda x: [maths.exp2(x)], points, name="portable exp2")
    assert ulps(values, [mpmath.power(2, x) for x in points]) <= 2
    extremes = np.array([-np.inf, -2000, 2000, np.inf, np.nan])
    (values,) = on_lanes(lambda x: [maths.exp2(x)], extremes, name="portable exp2")
    np.testing.assert_array_equal(values, [0, 0, np.inf, np.inf, np.nan])


@pytest.mark.parametrize("name", ["exp", "exp2", "expm1", "tanh", "cosh", "sinh", "log", "sin"])
def test_extreme_arguments_behave_as_in_numpy(on_lanes, name):
    points = np.array([np.nan, np.inf, -np.inf, 0.0, 1e300, -1e300, 2000, -2000])
    (values,) = on_lanes(lambda x: [getattr(maths, name)(x)], points, name=name)
    with np.errstate(all="ignore"):
        np.testing.assert_allclose(values, getattr(np, name)(points), rtol=1e-15)


def test_remainder_is_exact(on_lanes):
    x = np.r_[spread(1e6), np.arange(200) * 0.1, 1e300, 1.0, 1.0, np.inf]
    y = np.r_[spread(100), np.full(200, 0.1), 0.3, 0.0, np.inf, 1.0]
    (values,) = on_lanes(lambda a, b: [maths.remainder(a, b)], x, y, name="remainder")
    with np.errstate(all="ignore"):
        np.testing.assert_array_equal(values, np.fmod(x, y))


@pytest.mark.parametrize("order", range(4))
def test_bernoulli_function_is_smooth_through_zero(on_lanes, order):
    points = np.array([0, 1e-300, 1e-9, -1e-5, 0.3, -1.99, 2.01, -2.01, 8, -8, 30])
    (values,) = on_lanes(lambda x: [codegen.bernoulli(order, x)], points, name=f"bernoulli {order}")

    def function(x):
        return x / mpmath.expm1(x) if x else mpmath.mpf(1)

    exact = [float(mpmath.diff(function, mpmath.mpf(x), order)) for x in points]
    np.testing.assert_allclose(values, exact, rtol=1e-12, atol=1e-25)
