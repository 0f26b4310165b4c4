"""A model together with its linearisation along the orbit, as one larger model."""

import math
import warnings
from functools import lru_cache
from typing import Any

from neurolib.equations import Model
from neurolib.equations.system import System
from neurolib.errors import InputError, NeurolibWarning

GROWTH = "tangent_growth"

# The symbolic layer's own functions, in .ode syntax.
_SPELLINGS = {
    "Less": "({}<{})",
    "LessEqual": "({}<={})",
    "Equal": "({}=={})",
    "Floor": "flr({})",
    "Select": "(if({})then({})else({}))",
    "Remainder": "({0}-{1}*sign({0}/{1})*flr(abs({0}/{1})))",
    "Bernoulli": "tangent_b{}({})",
    "log": "ln({})",
}
# x/(exp(x) - 1) and its derivative, by their series where the quotients would cancel.
_BERNOULLI = [
    "tangent_b0(x)=if(abs(x)<0.01)then(1-x/2+x^2/12-x^4/720)else(x/(exp(x)-1))",
    "tangent_b1(x)=if(abs(x)<0.01)then(-1/2+x/6-x^3/180)else(tangent_b0(x)*(1-x-tangent_b0(x))/x)",
]


def with_tangent(model: Model) -> Model:
    """The model with a perturbation of unit length, and the logarithm of its growth as `GROWTH`.

    A small perturbation obeys w' = J w. Written as w = exp(L) u with |u| = 1, this becomes
    L' = u.Ju and u' = Ju - L' u, which neither overflows nor needs restarts.
    """
    system = model._system
    if taken := [name for name in (*system.names, *system.aux) if name.startswith("tangent_")]:
        raise InputError(f"Names that start with tangent_ are needed here. Rename {taken[0]}.")
    text, switches = _tangent_text(system)
    if switches:
        warnings.warn(
            "The equations switch with the state (heav, if, abs, ...). The exponent is right only "
            "if the right-hand side is continuous across each switch.",
            NeurolibWarning,
            stacklevel=3,
        )
    # Any norm gives the same exponent. In this one V does not swamp the gates, so u turns slowly.
    scales = {f"tangent_s{i}": max(1.0, abs(x)) for i, x in enumerate(model.initial.values())}
    # An irregular start, so that no symmetry of the model can trap it in a subspace.
    start = [math.sin(1 + i * i) for i in range(len(scales))]
    direction = {f"tangent_u{i}": x / math.hypot(*start) for i, x in enumerate(start)}
    return model.extend(text).with_params(**scales).with_initial(**direction)


@lru_cache(maxsize=16)
def _tangent_text(system: System) -> tuple[str, bool]:
    """The added lines, and whether the right-hand side switches with the state."""
    import sympy

    from neurolib.equations.functions import Jump, Remainder, Select
    from neurolib.equations.symbolic import formulas

    exact = formulas(system)
    rates, size = exact.without_noise(sympy.Matrix(exact.rates)), len(exact.states)
    u, scales = sympy.symbols(f"tangent_u:{size}"), sympy.symbols(f"tangent_s:{size}")
    product = rates.jacobian(exact.states) * sympy.diag(*scales) * sympy.Matrix(u)
    lines = [*_BERNOULLI, "par " + ", ".join(f"{scale}=1" for scale in scales)]
    lines += [f"tangent_j{i}={_text(product[i] / scales[i])}" for i in range(size)]
    along = "+".join(f"{u[i]}*tangent_j{i}" for i in range(size))
    lines.append(f"tangent_rate=({along})/({'+'.join(f'{x}^2' for x in u)})")
    lines += [f"{u[i]}'=tangent_j{i}-tangent_rate*{u[i]}" for i in range(size)]
    lines.append(f"{GROWTH}'=tangent_rate")
    switches = [*rates.atoms(Jump, Remainder), *(each.args[0] for each in rates.atoms(Select))]
    return "\n".join(lines), any(each.has(*exact.states) for each in switches)


def _text(node: Any) -> str:
    """A SymPy expression in .ode syntax, bracketed throughout."""
    if node.is_Symbol:
        return str(node.name)
    if node.is_Rational and max(abs(node.p), node.q) < 2**53:
        # Kept exact, so that the compiler finds the exponentials that the model already has.
        return str(node) if node.is_Integer and node >= 0 else f"({node})"
    if node.is_Atom:
        return f"({float(node)!r})"
    parts = [_text(part) for part in node.args]
    for is_kind, operator in ((node.is_Add, "+"), (node.is_Mul, "*"), (node.is_Pow, "^")):
        if is_kind:
            return f"({operator.join(parts)})"
    name = type(node).__name__
    return _SPELLINGS[name].format(*parts) if name in _SPELLINGS else f"{name}({','.join(parts)})"
