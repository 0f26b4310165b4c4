"""Exact derivatives against differences, and singular rates against high precision."""

import mpmath
import numpy as np
import pytest

import neurolib as nl
from neurolib.kernels import VectorField

EVERY_FUNCTION = nl.Model("""
    par a=0.7, b=1.9
    f(u, a) = u*a^2 + b
    q = f(x, y)/(1 + z^2)
    x' = sin(x*y) + cos(a*z) + tan(x/4) + asin(x/3) + acos(y/3) + atan(z) + atan2(x, b*y) + q
    y' = exp(-x*z) + ln(y) + log10(b + x) + sqrt(y + a) + y^x + sinh(x)*cosh(y)*tanh(z) + erf(a*x)
    z' = abs(z)*x + max(x, y)^2 + min(x*z, a) + mod(5*z, y) + heav(x)*y + sign(z)*flr(b)*x \\
         + if(x > y)then(x^3)else(erfc(y*z)) + a*(z - b)/(1 - exp((b - z)/y))
""")


@pytest.mark.parametrize("x", [(0.4, 1.3, -0.8), (1.6, 0.6, 0.9)])
@pytest.mark.parametrize(
    ("lower", "higher", "of_states"),
    [
        ("rhs", "jacobian", True),
        ("rhs", "parameter_jacobian", False),
        ("jacobian", "hessian", True),
        ("jacobian", "mixed_hessian", False),
        ("hessian", "third_derivatives", True),
    ],
)
def test_each_derivative_is_the_slope_of_the_one_before(x, lower, higher, of_states):
    field, x, p = VectorField(EVERY_FUNCTION), np.array(x), EVERY_FUNCTION.params.to_array()
    function, h = getattr(field, lower), 1e-5
    if of_states:
        rises = [function(x + step, p) - function(x - step, p) for step in h * np.eye(3)]
    else:
        rises = [function(x, p + step) - function(x, p - step) for step in h * np.eye(2)]
    slopes = np.stack(rises, axis=-1) / (2 * h)
    np.testing.assert_allclose(getattr(field, higher)(x, p), slopes, rtol=1e-6, atol=1e-7)


def test_symbolic_jacobian_leaves_out_noise():
    model = nl.Model("par a=2\nwiener w\nx'=a*x*y+x*w\ny'=-x")
    assert str(model.jacobian().tolist()) == "[[a*y, a*x], [-1, 0]]"


# Each equals u/(exp(u) - 1) with u = -(V + 40)/10.
SPELLINGS = [
    "0.1*(V+40)/(1-exp(-(V+40)/10))",
    "(.1*V+4)/(1-exp(-.1*V-4))",
    "-(V+40)/(10*(exp(-0.1*(V+40))-1))",
    "(V-half)/k/(1-exp((half-V)/k))",
    "r*(V-half)/(1-exp(-r*(V-half)))",
    "1/(1-1/exp((V+40)/10))*(V+40)/10",
    "1/((exp(u)-1)/u)",
    "u^2/(exp(u)-1)/u",
    "trap(half-V,k)/k",
]


def test_rates_are_accurate_through_their_singular_point():
    others = "".join(f"x{n}'={formula}\n" for n, formula in enumerate(SPELLINGS))
    definitions = "par half=-40, k=10, r=0.1\ntrap(x,y)=x/(exp(x/y)-1)\nu=r*(half-V)\n"
    model = nl.Model(f"{definitions}V'=0\n{others}")
    field, p = VectorField(model), model.params.to_array()
    offsets = np.array([0, 1e-13, 1e-9, 1e-5, 1e-2, 1, 19.9, 20.1, 300])
    voltages = -40 + np.concatenate([offsets, -offsets])
    x = np.zeros((len(voltages), len(model.states)))
    x[:, 0] = voltages
    computed = [
        field.rhs(x, p),
        field.jacobian(x, p)[..., 0],
        field.hessian(x, p)[..., 0, 0],
        field.third_derivatives(x, p)[..., 0, 0, 0],
    ]

    def rate(voltage):
        u = -(voltage + 40) / 10
        return u / mpmath.expm1(u) if u else mpmath.mpf(1)

    with mpmath.workdps(60):
        for order, values in enumerate(computed):
            exact = [[float(mpmath.diff(rate, mpmath.mpf(v), order))] for v in voltages]
            expected = np.broadcast_to(exact, values[:, 1:].shape)
            np.testing.assert_allclose(values[:, 1:], expected, rtol=1e-11, atol=1e-17)


def test_a_true_pole_is_left_alone():
    model = nl.Model("x'=(x-1)/(exp(x)-1)")
    values = VectorField(model).rhs([[0.0], [2.0]], np.zeros(0))[:, 0]
    assert values.tolist() == pytest.approx([-np.inf, 1 / np.expm1(2)])
