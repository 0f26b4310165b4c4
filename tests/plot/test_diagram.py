"""Diagrams of a normal form, read back from the axes and compared with its closed form."""

from itertools import combinations

import numpy as np
import pytest

import neurolib as nl
from neurolib.plot.labels import LabelLayer

# Cycles with a = r^4 - b r^2. With a as a slow state, this is an elliptic burster.
BURSTER = """par b=1
g=a+b*(x^2+y^2)-(x^2+y^2)^2
x'=g*x-y+1e-4
y'=g*y+x
a'=0.01*(0.2-x^2-y^2)
init a=-0.5
"""
FAST = nl.Model(BURSTER).extend("x'=g*x-y").freeze("a")


@pytest.fixture(scope="module")
def branches():
    rest = nl.continue_equilibria(FAST, "a", (-1, 1))
    return rest, nl.continue_cycles(rest.points("HB")[0], "a", (-1, 1))


def line(ax, name):
    (found,) = [each for each in ax.lines if each.get_label() == name]
    return found


def texts(ax):
    ax.figure.canvas.draw()
    layers = [artist for artist in ax.artists if isinstance(artist, LabelLayer)]
    return [text for layer in layers for text in layer.get_children()]


def test_stable_is_solid_and_unstable_dashed(branches):
    ax = nl.plot.diagram(*branches, units={"X": "mV"})
    for name, solid, ends in [
        ("stable equilibrium", True, (-1, 0)),
        ("unstable equilibrium", False, (0, 1)),
        ("unstable cycle", False, (0, -0.25)),
        ("stable cycle", True, (-0.25, 1)),
    ]:
        assert line(ax, name).is_dashed() != solid
        assert line(ax, name).get_xdata()[[0, -1]] == pytest.approx(ends, abs=1e-6)
    a, radius = line(ax, "stable cycle").get_data()
    assert a == pytest.approx(radius**4 - radius**2, abs=1e-4)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$a$", "$x$ (mV)")
    assert [text.get_text() for text in texts(ax)] == ["LPC", "HB"]


def test_labels_can_be_renamed_and_hidden(branches):
    for labels, expected in [
        ({"HB": ["HB1"], "LPC": None}, ["HB1"]),
        (lambda point: point.label.lower(), ["lpc", "hb"]),
        (False, []),
    ]:
        ax = nl.plot.diagram(*branches, labels=labels)
        assert [text.get_text() for text in texts(ax)] == expected


def test_the_close_labels_of_the_stn_cell_do_not_overlap():
    rest = nl.continue_equilibria(nl.models.stn, "I_app", (-100, 300), neutral_saddles=True)
    boxes = [text.get_window_extent() for text in texts(nl.plot.diagram(rest))]
    assert len(boxes) >= 10
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_a_hopf_curve_is_solid_where_supercritical_and_a_shared_point_is_labelled_once(branches):
    ranges = {"a": (-1, 1), "b": (-1, 2)}
    ax = nl.plot.diagram(*(nl.continue_curve(each.points()[0], ranges) for each in branches))
    assert line(ax, "supercritical Hopf").get_ydata().max() == pytest.approx(0, abs=1e-8)
    assert line(ax, "subcritical Hopf").get_ydata().min() == pytest.approx(0, abs=1e-8)
    assert [text.get_text() for text in texts(ax)] == ["GH"]


def test_a_dissection_draws_the_run_and_the_way_it_drifts(branches):
    run = nl.simulate(nl.Model(BURSTER), 1500, dt=0.05)
    ax = nl.plot.fast_slow(run, *branches, window=(500, 1500))
    shown = (run.t >= 500) & (run.t < 1500)
    assert line(ax, "trajectory").get_xydata() == pytest.approx(np.c_[run["a"], run["x"]][shown])
    heads = [each.get_marker() for each in ax.lines if each.get_marker() in ("<", ">")]
    assert heads == [">", ">"]
    with pytest.raises(nl.InputError, match="misses the run"):
        nl.plot.fast_slow(run, *branches, window=(2000, 3000))
    with pytest.raises(nl.InputError, match="no state of the run"):
        nl.plot.fast_slow(run, nl.continue_equilibria(FAST, "b", (0, 2)))


def test_bad_arguments_are_named(branches):
    for given, options, message in [
        ([list(branches)], {}, "Unpack"),
        (branches, {"y": "z"}, "Unknown name"),
        (branches, {"x": "y"}, "varies along a cycle"),
        (branches, {"labels": {"Hopf": "H"}}, "Unknown label"),
    ]:
        with pytest.raises(nl.InputError, match=message):
            nl.plot.diagram(*given, **options)
