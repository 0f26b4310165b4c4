import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.kernels import VectorField


def test_an_unstable_equilibrium_near_the_start_is_the_one_found():
    model = nl.Model("par c=0\nx'=c+x-x^3\ninit x=0.2")
    assert nl.find_equilibrium(model).initial["x"] == pytest.approx(0, abs=1e-14)


def test_the_search_passes_the_ghost_of_a_vanished_equilibrium():
    model = nl.Model("par c=0.4\nx'=c+x-x^3\ninit x=-0.6")
    (exact,) = [root.real for root in np.roots([-1, 0, 1, 0.4]) if root.imag == 0]
    assert nl.find_equilibrium(model).initial["x"] == pytest.approx(exact, abs=1e-13)


def test_a_double_root_is_found():
    model = nl.Model("par c=0\nx'=c+(x-1)^2\ninit x=3")
    assert nl.find_equilibrium(model).initial["x"] == pytest.approx(1, abs=1e-7)


@pytest.mark.parametrize("name", ["morris_lecar", "mesv", "drg", "tc", "stn", "gp"])
@settings(max_examples=8, deadline=None, derandomize=True)
@given(voltage=st.floats(-120, 60), gate=st.floats(0, 1))
def test_every_cell_finds_an_equilibrium_from_any_start(name, voltage, gate):
    cell = getattr(nl.models, name)
    start = dict.fromkeys(cell.states, gate) | {"V": voltage}
    rest = nl.find_equilibrium(cell.with_initial(**start))
    drift = VectorField(cell).rhs(rest.initial.to_array(), rest.params.to_array())
    assert abs(drift).max() < 1e-9
    assert -100 < rest.initial["V"] < 50


@pytest.mark.parametrize("rate", ["1+x^2", "exp(-x)", "exp(-x^2)", "1/x"])
def test_no_equilibrium_is_an_error(rate):
    with pytest.raises(nl.ComputationError, match=r"No equilibrium.*x=0\.5"):
        nl.find_equilibrium(nl.Model(f"x'={rate}\ninit x=0.5"))


def test_a_driven_model_is_refused():
    with pytest.raises(nl.InputError, match="time"):
        nl.find_equilibrium(nl.Model("x'=sin(t)-x"))
