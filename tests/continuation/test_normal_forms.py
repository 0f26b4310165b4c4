import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.continuation.normal_forms import bogdanov_takens, first_lyapunov_coefficient
from neurolib.kernels import VectorField

PLANAR_HOPF = """
par w=1, s=0, f20=0, f11=0, g02=0, g20=0
x' = -w*y + s*x*(x^2 + y^2) + f20*x^2 + f11*x*y
y' = w*x + s*y*(x^2 + y^2) + g02*y^2 + g20*x^2
"""

# The normal form in coordinates that hide it: u = z0 + c, v = z1 - c, with a third state that
# settles at c + z0 and feeds back through terms that vanish on that manifold.
HIDDEN_BT = """
par b1=0, b2=0, a=2, b=-3
c = 0.7*b1 - 1.3*b2
z0 = u - c
z1 = v + c
off = s - c - z0
u' = z1 + off*(1 + z0)
v' = b1 + b2*z0 + a*z0^2 + b*z0*z1 + off*(2 - z0)
s' = z1 + off*(1 + z0) - 5*off
"""


def l1(model):
    x, p = model.initial.to_array(), model.params.to_array()
    return first_lyapunov_coefficient(VectorField(model), x, p)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.floats(0.1, 5), st.tuples(*[st.floats(-2, 2)] * 5))
def test_l1_matches_the_planar_formula(w, coefficients):
    s, f20, f11, g02, g20 = coefficients
    model = nl.Model(PLANAR_HOPF).with_params(w=w, s=s, f20=f20, f11=f11, g02=g02, g20=g20)
    radial = s + (2 * f11 * f20 - 4 * f20 * g20) / (16 * w)  # r' = radial r^3
    assert l1(model) == pytest.approx(2 * radial / w, abs=1e-10)


def test_l1_needs_a_complex_pair():
    with pytest.raises(nl.ComputationError, match="real"):
        l1(nl.Model(PLANAR_HOPF).with_params(w=0))


def test_the_bt_normal_form_is_recovered_from_other_coordinates():
    form = bogdanov_takens(nl.Model(HIDDEN_BT), ["b1", "b2"], chain=[[1, 0, 1], [0, 1, 0]])
    assert (form.a, form.b) == pytest.approx((2, -3))
    np.testing.assert_allclose(form.unfolding, np.eye(2), atol=1e-12)


def test_the_default_chain_is_orthogonal_and_gives_the_same_fold():
    form = bogdanov_takens(nl.Model(HIDDEN_BT), ["b1", "b2"])
    np.testing.assert_allclose(form.chain * 2**0.5, [[1, 0, 1], [0, 1, 0]], atol=1e-12)
    np.testing.assert_allclose(form.dual_chain @ form.chain.T, np.eye(2), atol=1e-12)
    fold = form.local_curve("LP", [-0.1, 0.2])
    np.testing.assert_allclose(fold["b1"], fold["b2"] ** 2 / 8)
    assert np.isnan(form.local_curve("HC", [-0.1, 0.2])["b1"]).tolist() == [False, True]


def test_what_is_no_bt_point_or_no_chain_is_refused():
    model = nl.Model(HIDDEN_BT)
    with pytest.raises(nl.InputError, match="Jordan chain"):
        bogdanov_takens(model, ["b1", "b2"], chain=[[1, 0, 1], [0, 2, 0]])
    with pytest.raises(nl.InputError, match="two parameters"):
        bogdanov_takens(model, ["b1", "B1"])
    with pytest.raises(nl.InputError, match="equilibrium"):
        bogdanov_takens(model.with_params(b1=1), ["b1", "b2"])
    with pytest.raises(nl.InputError, match="double zero"):
        bogdanov_takens(nl.Model(PLANAR_HOPF), ["w", "s"])
