"""The value of an initial condition that is given as a formula, as in `x[1..9](0)=sin([j])`."""

import math
from collections.abc import Callable, Mapping

from neurolib.equations.statements import Statement
from neurolib.equations.system import System


def initial_value(system: System, statement: Statement, params: Mapping[str, float]) -> float:
    """Evaluated once, with the values that the parameters have in the text."""
    import sympy as sp

    from neurolib.equations.functions import Equal, Floor, Less, LessEqual, Remainder, Select
    from neurolib.equations.symbolic import formulas

    exact = formulas(system)
    formula = exact._translate(statement)
    if not formula.free_symbols <= set(exact.parameters):
        raise statement.line.error("An initial value may depend on parameters only.")
    meaning: dict[type, Callable[..., float]] = {
        sp.Add: lambda *terms: math.fsum(terms),
        sp.Mul: lambda *factors: math.prod(factors),
        sp.Pow: math.pow,
        Less: lambda a, b: a < b,
        LessEqual: lambda a, b: a <= b,
        Equal: lambda a, b: a == b,
        Floor: math.floor,
        Remainder: math.fmod,
    }

    def value(node: sp.Expr) -> float:
        if node.is_Atom:
            return params[node.name] if node.is_Symbol else float(node)
        if isinstance(node, Select):
            return value(node.args[1] if value(node.args[0]) else node.args[2])
        arguments = [value(argument) for argument in node.args]
        result = float(meaning.get(node.func, node.func)(*arguments))
        if not math.isfinite(result):
            raise OverflowError
        return result

    try:
        return value(formula)
    except (ValueError, TypeError, ArithmeticError):
        raise statement.line.error("This initial value is not a finite real number.") from None
