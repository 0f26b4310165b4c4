"""Branches of equilibria: closed forms, and values from AUTO-07p for the book's models."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl

CUBIC = "par a=-1, b=1\nx'=a+b*x-x^3\ninit x=-1"
LORENZ = "par r=5\nx'=10*(y-x)\ny'=r*x-y-x*z\nz'=x*y-8/3*z\ninit x=3, y=3, z=4"


def found(branch, *labels):
    return [point.params[branch.free[0]] for point in branch.points(*labels)]


def labels(branch):
    return [point.label for point in branch.points()]


@pytest.fixture(scope="module")
def cubic():
    return nl.continue_equilibria(nl.Model(CUBIC), "a", (-2, 2))


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(-4, 0.3))
def test_both_folds_of_a_cubic_are_found_however_close(log_b):
    b = 10**log_b
    branch = nl.continue_equilibria(nl.Model(CUBIC).with_params(b=b), "a", (-2, 2))
    fold = 2 * (b / 3) ** 1.5
    assert labels(branch) == ["LP", "LP"]
    assert found(branch) == pytest.approx([fold, -fold], rel=1e-7)


def test_a_branch_runs_from_one_end_of_the_range_to_the_other(cubic):
    assert (cubic["a"][0], cubic["a"][-1]) == (-2, 2)
    assert [stop.reason for stop in cubic.stops] == ["range", "range"]
    assert np.abs(cubic["a"] + cubic["x"] - cubic["x"] ** 3).max() < 1e-10
    assert cubic.eigenvalues[:, 0] == pytest.approx(1 - 3 * cubic["x"] ** 2)


def test_the_order_does_not_depend_on_the_start(cubic):
    middle = nl.continue_equilibria(
        nl.Model(CUBIC).with_params(a=0).with_initial(x=0), "a", (-2, 2)
    )
    assert found(middle) == pytest.approx(found(cubic))


def test_pieces_meet_at_the_folds(cubic):
    pieces = cubic.pieces()
    assert [stable for _, stable in pieces] == [True, False, True]
    assert cubic["x"][pieces[1][0]][[0, -1]] == pytest.approx([-(3**-0.5), 3**-0.5])


@pytest.mark.parametrize("a", [0.1, 2 / 3**1.5 - 1e-8])
def test_at_solves_for_every_equilibrium(cubic, a):
    points = cubic.at(A=a)
    assert [point.state["x"] for point in points] == pytest.approx(np.sort(np.roots([-1, 0, 1, a])))
    assert [point.stable for point in points] == [True, False, True]
    assert [point.model.params["a"] for point in points] == [a] * 3


def test_at_takes_a_state_and_may_find_nothing(cubic):
    assert [point.params["a"] for point in cubic.at(x=0.5)] == pytest.approx([-0.375])
    assert cubic.at(a=5) == []


def test_a_branch_prints_its_points_and_why_it_ends(cubic):
    for text in (repr(cubic), cubic._repr_html_()):
        assert text.count("fold of equilibria") == 2
        assert "0.3849002" in text
        assert "Widen the range" in text


def test_options_cut_a_branch_short():
    model = nl.Model(CUBIC)
    up = nl.continue_equilibria(model, "a", (-2, 2), direction="up", stop_at="LP")
    assert (up[0].params["a"], up[-1].label) == (-1, "LP")
    assert [stop.reason for stop in up.stops] == ["start", "stop_at"]
    down = nl.continue_equilibria(model, "a", (-2, 2), direction="down", max_steps=3)
    assert len(down) == 4
    assert np.all(np.diff(down["a"]) < 0)
    assert "max_steps" in down.stops[1].message


def test_a_closed_branch_is_followed_once():
    circle = nl.continue_equilibria(nl.Model("par a=0.3\nx'=1-x^2-a^2\ninit x=1"), "a", (-2, 2))
    assert found(circle) == pytest.approx([1, -1])
    assert circle.stops[1].reason == "closed"
    assert len(circle.at(a=0.3)) == 2


def test_lorenz_has_a_subcritical_hopf_point_on_either_side_of_its_pitchfork():
    branch = nl.continue_equilibria(nl.Model(LORENZ), "r", (0, 30))
    assert labels(branch) == ["HB", "BP", "HB"]
    assert found(branch) == pytest.approx([470 / 19, 1, 470 / 19], abs=1e-8)
    hopf = branch.points("HB")[0]
    assert hopf.l1 > 0
    assert hopf.period == pytest.approx(2 * math.pi / math.sqrt(8 / 3 * (470 / 19 + 10)))
    assert hopf.error < 1e-7


@pytest.mark.parametrize(("equation", "start"), [("a*x-x^2", -1), ("a*x-x^2", 0), ("a*x-x^3", 0)])
def test_a_crossing_of_branches_is_no_fold(equation, start):
    model = nl.Model(f"par a=-1\nx'={equation}").with_initial(x=start)
    branch = nl.continue_equilibria(model, "a", (-1, 1.3))
    assert labels(branch) == ["BP"]
    assert found(branch) == pytest.approx([0], abs=1e-6)


def test_a_narrow_window_of_instability_is_not_stepped_over():
    model = nl.Model("par a=-40\nm=1e-4-(a-3)^2\nx'=m*x-y-x^3\ny'=x+m*y")
    assert found(nl.continue_equilibria(model, "a", (-50, 50)), "HB") == pytest.approx([2.99, 3.01])


def test_a_neutral_saddle_is_shown_only_on_request():
    model = nl.Model("par a=0.5\nx'=a*x\ny'=-y")
    assert labels(nl.continue_equilibria(model, "a", (0.2, 2))) == []
    branch = nl.continue_equilibria(model, "a", (0.2, 2), neutral_saddles=True)
    assert (labels(branch), found(branch)) == (["NE"], [pytest.approx(1)])


def test_the_close_points_of_the_stn_cell():
    branch = nl.continue_equilibria(nl.models.stn, "I_app", (-100, 300), neutral_saddles=True)
    assert found(branch, "HB") == pytest.approx([-5.464944, 151.515532], abs=1e-6)
    assert found(branch, "LP") == pytest.approx([-5.430808, -34.586282], abs=1e-6)
    assert len(branch.points("NE")) >= 6


def test_a_branch_ends_where_the_model_does():
    model = nl.Model("par a=1\nx'=a^1.5-x\ninit x=1")
    assert nl.continue_equilibria(model, "a", (1e-9, 2))["a"][0] == 1e-9
    with pytest.warns(nl.NeurolibWarning, match="incomplete"):
        branch = nl.continue_equilibria(model, "a", (-1, 2))
    assert branch.stops[0].reason == "stalled"
    assert branch["a"][0] == pytest.approx(0, abs=1e-5)


def test_a_branch_that_escapes_says_so():
    branch = nl.continue_equilibria(nl.Model("par a=1\nx'=1-a*x\ninit x=1"), "a", (-1, 2))
    assert branch.stops[0].reason == "unbounded"


@pytest.mark.parametrize(
    ("parameter", "bounds", "options", "message"),
    [
        ("aa", (-2, 2), {}, "Did you mean 'a'"),
        ("x", (-2, 2), {}, "freeze"),
        ("a", (0, 2), {}, "outside the range"),
        ("a", (2, -2), {}, "low < high"),
        ("a", (-2, math.inf), {}, "finite"),
        ("a", 2, {}, r"\(low, high\)"),
        ("a", (-2, 2), {"step": -1}, "step must be positive"),
        ("a", (-2, 2), {"max_steps": 0.5}, "whole number"),
        ("a", (-2, 2), {"direction": "upward"}, "Did you mean 'up'"),
        ("a", (-2, 2), {"stop_at": "fold"}, "Unknown label"),
    ],
)
def test_bad_arguments_are_named(parameter, bounds, options, message):
    with pytest.raises(nl.InputError, match=message):
        nl.continue_equilibria(nl.Model(CUBIC), parameter, bounds, **options)


def test_a_forced_model_is_refused():
    with pytest.raises(nl.InputError, match="depends on time"):
        nl.continue_equilibria(nl.Model("par a=1\nx'=sin(t)-a*x"), "a", (0, 2))


def test_bad_questions_to_a_branch_are_named(cubic):
    for question, message in [
        (lambda: cubic.points("HP"), "Unknown label"),
        (lambda: cubic["y"], "Unknown name"),
        (lambda: cubic.at(b=1), "fixed on this branch"),
        (lambda: cubic.at(a=0, x=0), "one value"),
        (lambda: cubic.multipliers, "no multipliers"),
    ]:
        with pytest.raises(nl.InputError, match=message):
            question()


def test_a_model_with_resets_is_refused():
    model = nl.Model("par I=1\nv'=I-v\nglobal 1 v-1 {v=0}")
    with pytest.raises(nl.InputError, match="resets"):
        nl.continue_equilibria(model, "I", (0, 2))


def test_noise_is_taken_as_zero():
    model = nl.Model("par a=1, D=3\nwiener xi\nx'=a-x+D*xi")
    branch = nl.continue_equilibria(model, "a", (0, 2))
    assert branch["x"] == pytest.approx(branch["a"])


@pytest.mark.parametrize(
    ("name", "bounds"), [("tc", (-3, 50)), ("stn", (-500, 500)), ("gp", (-50, 900))]
)
def test_every_change_of_stability_has_a_label(name, bounds):
    branch = nl.continue_equilibria(getattr(nl.models, name), "I_app", bounds)
    assert len(branch.points("HB")) >= 2
    points = list(branch)
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        if not (before.label or after.label):
            assert abs(after.unstable - before.unstable) == {"": 0, "LP": 1, "HB": 2}[point.label]


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("x'=a*x-0.4*x*y\ny'=0.13*x*y-0.37*y\ninit x=3, y=3", (0.5, 3)),
        ("x'=u\ny'=v\nu'=a*(y-x)-x\nv'=a*(x-y)-2*y", (0.1, 3)),
    ],
    ids=["Lotka-Volterra", "two masses on springs"],
)
def test_a_centre_is_no_hopf_point(text, bounds):
    with pytest.warns(nl.NeurolibWarning, match="Stability is undecided"):
        branch = nl.continue_equilibria(nl.Model(f"par a=1.1\n{text}"), "a", bounds)
    assert labels(branch) == []


@pytest.mark.filterwarnings("ignore:.*Stability is undecided")
@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.floats(-0.9, 0.9), st.sampled_from([-1, 1]))
def test_a_saddle_meets_a_centre_in_a_fold(shear, start):
    # p'=q, q'=a-p^2 in sheared coordinates, where the trace is zero only up to round-off.
    text = "par a=1, s=0\np=x+s*y\nq=y+s*x\nx'=(q-s*(a-p^2))/(1-s^2)\ny'=(a-p^2-s*q)/(1-s^2)"
    model = nl.Model(text).with_params(s=shear)
    x = start / (1 - shear**2)
    branch = nl.continue_equilibria(model.with_initial(x=x, y=-shear * x), "a", (-1, 2))
    assert (labels(branch), found(branch)) == (["LP"], [pytest.approx(0, abs=1e-9)])


@pytest.mark.filterwarnings("error::neurolib.NeurolibWarning")
@pytest.mark.parametrize("rate", ["1e-8*a", "a^3", "a"])
def test_a_slow_crossing_is_still_a_hopf_point(rate):
    model = nl.Model(f"par a=-0.5\nx'={rate}*x-y-x^3\ny'=x+{rate}*y")
    assert found(nl.continue_equilibria(model, "a", (-1, 2)), "HB") == pytest.approx([0], abs=1e-6)


@pytest.mark.filterwarnings("ignore:.*Stability is undecided")
@pytest.mark.parametrize(("b", "hopf"), [(1, []), (3, [2**0.5])])
def test_the_brusselator_has_no_hopf_point_where_its_branch_escapes(b, hopf):
    model = nl.Model("par a=1, b=1\nx'=a-(b+1)*x+x^2*y\ny'=b*x-x^2*y\ninit x=1, y=1")
    branch = nl.continue_equilibria(model.with_params(b=b), "a", (0, 3))
    assert found(branch) == pytest.approx(hopf)
