import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import neurolib as nl
from neurolib.kernels import VectorField

# Each line meets one rewriting of the step kernel. The plain vector field has none of them.
REWRITTEN = nl.Model("""
    par a=0.7, b=-1.3, x0=0
    p' = exp((x0 + t - a)/b) + exp(-x0) + exp(a*exp(b*p))
    q' = (1 + tanh((p - a)/b))/2 + (3 - 3*tanh(2*q)) + (2 + tanh(p))
    r' = cosh((r - a)/(2*b)) + 1/(1 + exp(-(q + 1)/0.3))^2 + heav(exp(2*p) - 1)
""")


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.lists(st.floats(-3, 3), min_size=3, max_size=3), st.floats(0.5, 2))
def test_rewritten_rates_equal_the_plain_ones(state, b):
    model = REWRITTEN.with_params(b=-b, a=-0.7).with_initial(**dict(zip("pqr", state, strict=True)))
    euler = nl.simulate(model, 1, dt=1, method="euler").final.to_array() - state
    plain = VectorField(model).rhs(state, model.params.to_array())
    np.testing.assert_allclose(euler, plain, rtol=1e-13, atol=1e-14)


def test_derivatives_match_closed_forms():
    field = VectorField(nl.Model("par k=2 \n x' = k*x^2*y \n y' = sin(k*x)"))
    x, y, k = 0.3, -1.2, 2.0
    at = ([x, y], [k])
    np.testing.assert_allclose(
        field.jacobian(*at), [[2 * k * x * y, k * x * x], [k * np.cos(k * x), 0]]
    )
    np.testing.assert_allclose(field.parameter_jacobian(*at), [[x * x * y], [x * np.cos(k * x)]])
    np.testing.assert_allclose(field.hessian(*at)[0], [[2 * k * y, 2 * k * x], [2 * k * x, 0]])
    np.testing.assert_allclose(field.mixed_hessian(*at)[0], [[2 * x * y], [x * x]])
    assert field.third_derivatives(*at)[1, 0, 0, 0] == pytest.approx(-(k**3) * np.cos(k * x))
    with pytest.raises(nl.InputError, match="2 states and 1 parameters"):
        field.rhs([x], [k])
