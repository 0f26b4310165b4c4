"""Curves in two parameters, on normal forms whose curves and special points have closed forms."""

import math

import numpy as np
import pytest

import neurolib as nl

SQUARE = {"a": (-1, 1), "b": (-1, 1)}
BAUTIN = "par a=-0.5, b=0.8\ng=a+b*(x^2+y^2)-(x^2+y^2)^2\nx'=g*x-y\ny'=g*y+x"
TAKENS = "par a=-0.1, b=-0.5\nx'=y\ny'=a+b*x+x^2-x*y\ninit x=-0.15"


def labels(branch):
    return [point.label for point in branch.points()]


def place(point):
    return point.params["a"], point.params["b"]


def first(model, label):
    return nl.continue_equilibria(model, "a", (-1, 1)).points(label)[0]


def cycles_of(text):
    return nl.continue_cycles(nl.simulate(nl.Model(text), 200, dt=0.02), "a", (-1, 1))


@pytest.fixture(scope="module")
def takens():
    return nl.continue_curve(first(nl.Model(TAKENS), "HB"), SQUARE).points("BT")[0]


def test_folds_meet_in_a_cusp():
    model = nl.Model("par a=-0.9, b=0.5\nx'=a+b*x-x^3\ninit x=-1")
    folds = nl.continue_curve(first(model, "LP"), SQUARE)
    assert 27 * folds["a"] ** 2 == pytest.approx(4 * folds["b"] ** 3, abs=1e-10)
    assert labels(folds) == ["CP"]
    assert folds.points()[0].state["x"] == pytest.approx(0, abs=1e-9)
    assert [point.params["a"] for point in folds.at(b=0.75)] == pytest.approx([-0.25, 0.25])


def test_a_hopf_curve_ends_at_its_bt_point():
    curve = nl.continue_curve(first(nl.Model(TAKENS), "HB"), SQUARE)
    assert sorted(stop.reason for stop in curve.stops) == ["BT", "range"]
    assert curve["a"] == pytest.approx(0, abs=1e-10)
    assert curve["b"].max() == pytest.approx(0, abs=1e-9)
    ordinary = [point for point in curve if not point.label]
    periods = [2 * math.pi / math.sqrt(-point.params["b"]) for point in ordinary]
    assert [point.period for point in ordinary] == pytest.approx(periods)
    assert all(point.l1 < 0 for point in ordinary)


def test_a_bt_point_carries_its_normal_form(takens):
    assert place(takens) == pytest.approx((0, 0), abs=1e-9)
    assert (takens.normal_form.a, takens.normal_form.b) == pytest.approx((1, -1))
    assert takens.normal_form.unfolding == pytest.approx(np.eye(2), abs=1e-7)


def test_three_curves_leave_a_bt_point(takens):
    folds, hopf, loops = (nl.continue_curve(takens, SQUARE, kind=k) for k in ("LP", "HB", "HC"))
    assert labels(folds) == ["BT"]
    assert folds["a"] == pytest.approx(folds["b"] ** 2 / 4, abs=1e-10)
    assert hopf["b"][-1] == -1
    near, nearer = (loops.at(b=b)[0].params["a"] / b**2 for b in (-0.02, -0.01))
    assert 2 * nearer - near == pytest.approx(-6 / 25, abs=1e-5)
    cycles = nl.continue_cycles(first(nl.Model(TAKENS), "HB"), "a", (-1, 1))
    assert cycles[-1].label == "HC"
    assert cycles[-1].params["a"] == pytest.approx(loops.at(b=-0.5)[0].params["a"], abs=1e-7)

    back = nl.continue_curve(cycles[-1], SQUARE, direction="up")
    assert back.stops[1].reason == "BT"
    assert place(back[-1]) == pytest.approx((0, 0), abs=1e-9)
    with pytest.warns(nl.NeurolibWarning, match="not solved for"):
        loops.at(b=loops["b"][1] / 2)


def test_a_homoclinic_curve_matches_its_closed_form():
    # The level set H = a - b^2 attracts, and H = 0 is the saddle's loop.
    text = "par a=0.2, b=0.5\nH=y^2/2-x^2/2+x^3/3\nx'=y\ny'=x-x^2-y*(H-a+b^2)\ninit x=1.2"
    curve = nl.continue_curve(cycles_of(text).points("HC")[0], {"a": (-1, 2), "b": (-1, 1)})
    assert sorted(curve["b"][[0, -1]]) == [-1, 1]
    assert curve["a"] == pytest.approx(curve["b"] ** 2, abs=1e-9)
    assert curve.max("x") == pytest.approx(1.5, abs=1e-6)


def test_hopf_points_change_criticality_at_a_generalised_hopf_point():
    curve = nl.continue_curve(first(nl.Model(BAUTIN), "HB"), SQUARE)
    assert [point.l1 for point in curve] == pytest.approx(2 * curve["b"], abs=1e-9)
    assert labels(curve) == ["GH"]
    assert place(curve.points()[0]) == pytest.approx((0, 0), abs=1e-9)
    folds = nl.continue_curve(curve.points()[0], SQUARE, kind="LPC")
    assert folds["b"][-1] == 1
    assert folds["a"] == pytest.approx(-(folds["b"] ** 2) / 4, abs=1e-8)


def test_folds_of_cycles_end_at_the_generalised_hopf_point():
    (fold,) = nl.continue_cycles(first(nl.Model(BAUTIN), "HB"), "a", (-1, 1)).points()
    curve = nl.continue_curve(fold, SQUARE)
    assert curve["a"] == pytest.approx(-(curve["b"] ** 2) / 4, abs=1e-8)
    assert labels(curve) == ["GH"]
    assert place(curve.points()[0]) == pytest.approx((0, 0), abs=1e-9)


def test_folds_of_cycles_meet_in_a_cusp():
    text = "par a=0.5, b=0.3\ns=x^2+y^2-2\ng=a+b*s-s^3\nx'=g*x-y\ny'=g*y+x\ninit x=1"
    curve = nl.continue_curve(cycles_of(text).points("LPC")[0], SQUARE)
    assert 27 * curve["a"] ** 2 == pytest.approx(4 * curve["b"] ** 3, abs=1e-7)
    assert labels(curve) == ["CPC"]
    assert place(curve.points()[0]) == pytest.approx((0, 0), abs=1e-7)


def test_a_closed_curve_of_period_doublings_is_followed_once():
    # In a frame that makes half a turn for each of the circle's, u has the rate m + 1.
    text = """par a=-0.9, b=0.3
    m=-0.75-a^2-b^2
    x'=x-y-x*(x^2+y^2)
    y'=x+y-y*(x^2+y^2)
    u'=(m+x)*u+(y-0.5)*v
    v'=(y+0.5)*u+(m-x)*v
    init x=1"""
    curve = nl.continue_curve(cycles_of(text).points("PD")[0], SQUARE)
    assert np.hypot(curve["a"], curve["b"]) == pytest.approx(0.5, abs=1e-7)
    turn = np.ptp(np.unwrap(np.arctan2(curve["b"], curve["a"])))
    assert (curve.stops[1].reason, turn) == ("closed", pytest.approx(2 * math.pi))


@pytest.mark.parametrize("label", ["LP", "HB"])
def test_a_zero_hopf_point_is_found_from_either_curve(label):
    model = nl.Model("par a=0.9, b=-0.4\nx'=a-x^2+u^2+v^2\nu'=(b+x)*u-v\nv'=u+(b+x)*v\ninit x=0.9")
    curve = nl.continue_curve(first(model, label), SQUARE)
    assert curve["a"] == pytest.approx(curve["b"] ** 2 * (label == "HB"), abs=1e-10)
    assert labels(curve) == ["ZH"]
    assert place(curve.points()[0]) == pytest.approx((0, 0), abs=1e-9)


def test_a_double_hopf_point_is_located_and_a_neutral_saddle_is_not():
    pairs = "par a=-0.5, b=-0.6\nx'=a*x-y-x^3\ny'=x+a*y\n"
    rotating = nl.Model(pairs + "u'=(b-0.25)*u-3.3*v\nv'=3.3*u+(b-0.25)*v")
    (point,) = nl.continue_curve(first(rotating, "HB"), SQUARE).points()
    assert (point.label, place(point)) == ("HH", pytest.approx((0, 0.25), abs=1e-9))
    saddle = nl.Model(pairs + "u'=(b+2)*u\nv'=-2*v")
    assert labels(nl.continue_curve(first(saddle, "HB"), SQUARE)) == []


def test_bad_starts_are_named(takens):
    rest = nl.continue_equilibria(nl.Model(TAKENS), "a", (-1, 1))
    hopf = rest.points("HB")[0]
    for start, ranges, options, message in [
        (rest, SQUARE, {}, "not a Branch"),
        (rest[0], SQUARE, {}, "No curve starts"),
        (hopf, {"a": (-1, 1)}, {}, "two parameters"),
        (hopf, {"a": (-1, 1), "A": (-1, 1)}, {}, "given twice"),
        (hopf, {"a": (-1, 1), "b": (0, 1)}, {}, "outside the range"),
        (hopf, SQUARE, {"kind": "LP"}, 'kind="HB"'),
        (takens, SQUARE, {}, "Say which curve"),
    ]:
        with pytest.raises(nl.InputError, match=message):
            nl.continue_curve(start, ranges, **options)
