"""Stiff cycles of neuron models, from the defaults and on a doubled mesh.

The expected values are AUTO-07p's, on meshes fine enough for the digits given, unless a test names
another source.
"""

import functools

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import neurolib as nl
from neurolib.kernels import VectorField

both_meshes = pytest.mark.parametrize("refine", [1, 2])

HODGKIN_HUXLEY = """par I=0
V'=I-120*m^3*h*(V-115)-36*n^4*(V+12)-0.3*(V-10.599)
m'=0.1*(25-V)/(exp((25-V)/10)-1)*(1-m)-4*exp(-V/18)*m
h'=0.07*exp(-V/20)*(1-h)-h/(exp((30-V)/10)+1)
n'=0.01*(10-V)/(exp((10-V)/10)-1)*(1-n)-0.125*exp(-V/80)*n
"""


def found(branch, *labels):
    return [point.params[branch.free[0]] for point in branch.points(*labels)]


def labels(branch):
    return [point.label for point in branch.points()]


def from_hopf(model, name, bounds, which=0, **options):
    hopf = nl.continue_equilibria(model, name, bounds).points("HB")[which]
    return nl.continue_cycles(hopf, name, bounds, **options)


@functools.cache
def mixed_mode_run():
    return nl.simulate(nl.models.drg.with_params(I_ext=105.22), 40_000, dt=0.05, every=1)


@both_meshes
def test_hodgkin_huxley(refine):
    rest = nl.continue_equilibria(nl.Model(HODGKIN_HUXLEY), "I", (0, 200))
    assert found(rest) == pytest.approx([9.7796, 154.5266], abs=1e-4)
    assert [point.l1 > 0 for point in rest.points("HB")] == [True, False]
    cycles = nl.continue_cycles(rest.points()[0], "I", (0, 200), refine=refine)
    assert labels(cycles) == ["LPC", "PD", "PD", "LPC", "LPC", "HB"]
    assert found(cycles, "LPC") == pytest.approx([7.8465, 7.9220, 6.2645], abs=1e-4)
    assert [stable for _, stable in cycles.pieces()] == [False, True]


@both_meshes
def test_the_drg_cycle_with_eleven_small_peaks(refine):
    ends = ("LPC", "PD")
    branch = nl.continue_cycles(mixed_mode_run(), "I_ext", (100, 120), stop_at=ends, refine=refine)
    assert labels(branch) == ["LPC", "PD"]
    assert found(branch) == pytest.approx([105.15538, 105.29137], abs=1e-5)
    assert branch.trivial_error.max() < 1e-3
    assert branch[0].orbit.intervals > 150 * refine


def test_drg_multipliers_agree_with_the_variational_equation():
    branch = nl.continue_cycles(mixed_mode_run(), "I_ext", (100, 120), intervals=300, max_steps=1)
    cycle = branch[1]
    field, p = VectorField(cycle.model), cycle.params.to_array()

    def flow(t, z):
        return (field.jacobian(cycle.orbit(t), p) @ z.reshape(9, 9)).ravel()

    def jacobian(t, _):
        return np.kron(field.jacobian(cycle.orbit(t), p), np.eye(9))

    span, start = (0, cycle.period), np.eye(9).ravel()
    end = solve_ivp(flow, span, start, "LSODA", jac=jacobian, rtol=1e-10, atol=1e-12).y[:, -1]
    expected = sorted(np.linalg.eigvals(end.reshape(9, 9)), key=abs, reverse=True)
    assert [1, *cycle.multipliers[:3]] == pytest.approx(expected[:4], abs=2e-3)


@both_meshes
def test_the_mes_v_torus_point(refine):
    cycles = from_hopf(nl.models.mesv, "I_app", (-30, 100), refine=refine)
    assert labels(cycles) == ["NS", "PD", "PD", "LPC", "HB"]
    assert found(cycles, "NS", "LPC") == pytest.approx([-6.5143, 77.3388], abs=5e-5)


def test_the_mes_v_folds_of_cycles_pass_a_cusp_and_end_at_the_generalised_hopf_point():
    fold = from_hopf(nl.models.mesv, "I_app", (-30, 100), stop_at="LPC")[-1]
    curve = nl.continue_curve(fold, {"I_app": (-30, 100), "g_NaP": (0, 3)}, direction="down")
    assert labels(curve) == ["CPC", "GH"]
    assert (curve["I_app"][-1], curve["g_NaP"][-1]) == pytest.approx((4.1705, 1.01187), abs=5e-5)


@both_meshes
def test_the_homoclinic_of_the_tc_fast_subsystem(refine):
    fast = nl.models.tc.with_params(I_app=-0.6).freeze("r")
    cycles = from_hopf(fast, "r", (-0.2, 0.4), refine=refine)
    assert (labels(cycles), found(cycles)) == (["HC"], [pytest.approx(0.0686786, abs=5e-8)])


@both_meshes
def test_the_gp_folds_of_cycles(refine):
    cycles = from_hopf(nl.models.gp, "I_app", (-5, 700), refine=refine)
    expected = [-0.804345, 2.983940, 2.339467, 2.345250, 0.447588]
    assert found(cycles, "LPC") == pytest.approx(expected, abs=6e-7)
    assert cycles[-1].label == "HB"


def test_nothing_is_claimed_where_the_trivial_multiplier_is_poor():
    cycles = from_hopf(nl.models.stn, "I_app", (-50, 300), which=1)
    assert found(cycles, "LPC") == pytest.approx([205.019264, -5.5608], abs=1e-4)
    assert cycles[-1].label == "HC"
    assert np.nanmax(cycles.trivial_error) > 1
    assert all(point.trivial_error < 1e-3 for point in cycles.points()[:-1])


def test_spikes_that_slide_in_time_do_not_shorten_the_steps():
    burster = nl.models.tc.with_params(I_app=-0.58).with_initial(r=0.1)
    run = nl.simulate(burster, 8000, method="adaptive", every=0.05)
    branch = nl.continue_cycles(run, "I_app", (-1, 1), stop_at="PD")
    assert labels(branch) == ["PD", "PD"]
    assert len(branch) < 100  # A fixed mesh takes about a thousand.


def test_a_cascade_of_doublings_approaches_feigenbaums_ratio():
    cell = nl.models.pospischil.with_params(g_M=0.02)
    start, values = nl.simulate(cell, 6000, dt=0.01, every=0.5), []
    for _ in range(4):
        branch = nl.continue_cycles(start, "g_M", (0.01, 0.04), direction="up", stop_at="PD")
        assert labels(branch) == ["PD"]
        start = branch[-1]
        values.append(start.params["g_M"])
    assert values[0] == pytest.approx(0.033533, abs=5e-7)
    gaps = np.diff(values)
    assert gaps[1] / gaps[2] == pytest.approx(4.669, rel=0.05)


def test_a_run_of_alternating_patterns_is_not_taken_for_one_of_them():
    cell = nl.models.drg.with_params(I_ext=112.9)
    run = nl.simulate(cell, 52_000, transient=50_000, dt=0.05, every=0.5)
    (cycle,) = nl.continue_cycles(run, "I_ext", (0, 300), max_steps=1).at(I_ext=112.9)
    assert cycle.period == pytest.approx(171.205, abs=1e-3)
