"""A Model's equations in the peers' languages, with constants folded and shared parts named."""

import math
import re

import sympy as sp

from neurolib.equations.functions import Bernoulli, LessEqual
from neurolib.equations.symbolic import formulas


def plain_rates(model, keep=()):
    """The right-hand sides by state, with numbers for all parameters but those in `keep`."""
    exact = formulas(model._system)
    values = {symbol: model.params[symbol.name] for symbol in exact.parameters}
    values = {symbol: value for symbol, value in values.items() if symbol.name not in keep}

    def plain(rate):
        rate = rate.replace(Bernoulli, lambda _, u: u / (sp.exp(u) - 1)).subs(values)
        powers = {power.exp for power in rate.atoms(sp.Pow)}
        return rate.xreplace({n: sp.Float(n, 17) for n in rate.atoms(sp.Rational) - powers - {-1}})

    return dict(zip(model.states, map(plain, exact.rates), strict=True))


def python_function(model, swept, jacobian=False):
    """`f(y, p, out)`, as a person would write it, from the `math` module's functions."""
    rates = sp.Matrix(list(plain_rates(model, [swept]).values()))
    if jacobian:
        entries = rates.jacobian([sp.Symbol(state) for state in model.states]).todok()
    else:
        entries = dict(enumerate(rates))
    shared, values = sp.cse(list(entries.values()))
    lines = [
        *(f"{state} = y[{i}]" for i, state in enumerate(model.states)),
        *(f"{name} = {sp.pycode(value)}" for name, value in shared),
        *(
            f"out[{place}] = {sp.pycode(value)}"
            for place, value in zip(entries, values, strict=True)
        ),
        "return out",
    ]
    names = {"math": math}
    exec("\n    ".join([f"def f(y, {swept}, out):", *lines]), names)
    return names["f"]


def brian_equations(model, keep=()):
    """Every name but V and s gets a suffix, since Brian2 reserves many short ones."""
    lines = []
    for state, rate in plain_rates(model, keep).items():
        noise = rate.coeff(sp.Symbol("xi"))
        rate = rate.subs("xi", 0).replace(LessEqual, lambda a, b: sp.Function("int")(a <= b))
        kick = f" + {noise}*xi/sqrt(second)" if noise else ""
        lines.append(f"d{state}/dt = ({rate})/second{kick} : 1")
    text = "\n".join(lines)
    for name in model.states:
        text = re.sub(rf"\b(d?){name}\b", rf"\g<1>{brian_name(name)}", text)
    return text


def brian_name(state):
    return state if state in ("V", "s") else f"{state}_x"


def brian_values(model):
    return {brian_name(name): value for name, value in model.initial.items()}
