"""Formulas and declarations mean what they mean in the real XPPAUT."""

import random

import numpy as np
import pytest

import neurolib as nl
from neurolib.kernels import VectorField

pytestmark = pytest.mark.filterwarnings("ignore::neurolib.NeurolibWarning")

SURPRISES = {
    "two^three^two": 64,
    "two**three**two": 64,
    "-two^two": -4,
    "one+two>4": 1,
    "two*three>4": 0,
    "-one<0": 0,
    "one|zero+one": 2,
    "one&two*three": 3,
    "one|one&zero": 1,
    "not(two)^zero": 0,
    "not(zero)*three": 3,
    "not zero": 1,
    "heav(zero)": 1,
    "sign(zero)": 0,
    "mod(-one,three)": 2,
    "mod(one,-three)": 1,
    "mod(-one,-three)": -4,
    "flr(-three/two)": -2,
    "log(exp(one)+zero)": 1,
    "log10(one*1000)": 3,
    "zero^zero": 1,
    "if(-one/two)then(two)else(three)+10": 12,
    "atan2(zero,-one)/pi": 1,
}
VALUES = "par zero=0, one=1, two=2, three=3, a=0.7, b=-1.3, c=2.1\n"


def as_model(formulas):
    return VALUES + "".join(f"x{n}'={formula}\n" for n, formula in enumerate(formulas))


def rates(text):
    model = nl.Model(text)
    return VectorField(model).rhs(model.initial.to_array(), model.params.to_array())


def rates_in(xppaut, text):
    return xppaut(text, meth="euler", dt=1, total=1, bound=1e30)[1, 1:]


def test_surprises():
    assert rates(as_model(SURPRISES)) == pytest.approx(list(SURPRISES.values()))


def test_surprises_are_those_of_xppaut(xppaut):
    assert rates_in(xppaut, as_model(SURPRISES)) == pytest.approx(list(SURPRISES.values()))


def random_formula(rng, depth):
    """Operators follow each other without brackets, so that their binding decides the value."""

    def operand():
        if depth == 0 or rng.random() < 0.6:
            return rng.choice(["a", "b", "c", "2", ".5", "3e-1"])
        template = rng.choice(
            [
                *("({})", "(not({}))", "if({})then({})else({})", "max({},{})", "min({},{})"),
                *("atan2({},c+abs({}))", "mod({},1.37)", "sqrt(abs({}))", "ln(1+abs({}))"),
                *(f"{name}({{}})" for name in ("sin", "cos", "tanh", "atan", "erf", "erfc")),
                *(f"{name}(sin({{}}))" for name in ("exp", "sinh", "cosh", "tan", "asin", "acos")),
                *(f"{name}(.013+({{}}))" for name in ("heav", "sign", "flr")),
            ]
        )
        return template.format(*(random_formula(rng, depth - 1) for _ in range(3)))

    text = rng.choice(["", "", "-"]) + operand()
    for _ in range(rng.randint(1, 3)):
        if rng.random() < 0.25:
            text += rng.choice(["^2", "**3", "/c", " / 4"]) + rng.choice("+-*")
        else:
            text += rng.choice(["+", "-", "*", " + ", " * ", "&", "|", "<", ">", "<=", ">=", "=="])
        text += operand()
    return text


def test_random_formulas_agree_as_read_and_as_written_back(xppaut):
    rng = random.Random(1)
    text = as_model(random_formula(rng, 2) for _ in range(80))
    expected = rates_in(xppaut, text)
    assert len(set(expected)) > 30
    assert rates(text) == pytest.approx(expected, rel=1e-6, abs=1e-9)
    assert rates_in(xppaut, nl.Model(text).to_ode()) == pytest.approx(expected, rel=1e-6, abs=1e-9)


FILES = {
    "spellings": """
        parm a=2 b=3,
        P c=.5
        numbers k=-4e-1
        !Lambda=a*b
        dX/dt=-LAMBDA*x/9+k+\\
           c*y
        Y'=x-y
        i x=1,
        y(0)=-2
        set other {a=100}
        b x-1
    """,
    "arrays": """
        par g[1..3]=.5
        par a=2
        x0'=-x0
        x[1..3]'=g[j]*(x[j-1]-x[j])+[j*2]/10-([j-2]^2)
        %[3..1]
        q[j]=x[j]-x[1]
        y[j]'=q[j]+[j+1]
        %
        x[1..3](0)=sin(a*[j])+mod(-[j],2)+max([j],2)
        init x1=9, x0=1
        init y[1..2]=[j]
    """,
    "scopes": """
        par a=5
        f(a,t)=g(1)+a*t
        g(b)=a*b/10+q
        q=sin(t)*x
        x'=-f(2,x)
        aux P.E.=x^2
        aux a=2*a
    """,
    "comments": """
        # one
        % two
        " three
        x'=1-x
        # y'=1+\\
           x
    """,
}


@pytest.mark.parametrize("name", FILES)
def test_declarations(name, xppaut):
    text = "\n".join(line.strip() for line in FILES[name].splitlines())
    model = nl.Model(text)
    run = nl.simulate(model, 2, dt=0.05)
    computed = np.column_stack([run.t, run.states, *map(run.__getitem__, model._system.aux)])
    for version in (text, model.to_ode()):
        np.testing.assert_allclose(computed, xppaut(version, total=2), rtol=1e-6, atol=1e-7)


def test_a_reset_assigns_in_order_but_fixed_quantities_keep_their_values(xppaut):
    text = "x'=1\ny'=0\nz'=0\nw'=0\nq=2*x\nf(a)=a+x\nglobal 1 x-1 {x=.25;y=x+10;z=q;w=f(5);x=x-3}"
    model = nl.Model(text)
    final = nl.simulate(model, 1.5, dt=0.07).final.to_array()
    assert final == pytest.approx([-2.25, 10.25, 2, 5.25])
    for version in (text, model.to_ode()):
        rows = xppaut(version, total=1.5, dt=1.5e-4 * 7 / 3, nout=1, maxstor=9000)
        assert rows[-1, 1:] == pytest.approx(final, abs=1e-3)


def test_to_ode_mends_what_xppaut_cannot_read(xppaut):
    model = nl.Model("""
        # \\alpha in a comment
        # comes second
        par conductance_1 = 2, conductance_2 = 3, delay = 0.5, start = 1, delay_1 = 4
        potential_mV' = late - activation_of(potential_mV, +2) * -start + (delay != 1)*2^-1
        late = 0
        early = conductance_1 - conductance_2*potential_mV
        activation_of(sum, of) = -sum/of
        global -1 potential_mV + 9 {potential_mV = delay}
        init potential_mV = 300
        @ total = 60, dt = 0.01
    """).extend("late = early*delay*delay_1")  # It stays in its place, above early.
    run = nl.simulate(model)
    np.testing.assert_allclose(xppaut(model.to_ode())[:, 1], run.states[:, 0], rtol=1e-6)
    assert "# conductance_1 is conducta_1 here" in model.to_ode()
