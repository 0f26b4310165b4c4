"""A system's formulas as SymPy expressions, built node by node: no text reaches `sympify`."""

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache

import sympy as sp

from neurolib.equations.expressions import Call, Expression, Name, Number, Operation
from neurolib.equations.functions import (
    Equal,
    Floor,
    Less,
    LessEqual,
    Remainder,
    Select,
    remove_singularity,
)
from neurolib.equations.statements import Kind, Statement
from neurolib.equations.system import TIME, System

_LARGEST_EXACT_POWER = 64


def _exact(number: float) -> sp.Rational:
    """The shortest decimal of a double, as a fraction, so that 0.1*10 cancels to 1."""
    return sp.Rational(*Fraction(repr(number)).as_integer_ratio())


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base.is_Rational and exponent.is_Rational:
        return _exact(math.pow(base, exponent))
    if exponent.is_Rational and max(abs(exponent.p), exponent.q) > _LARGEST_EXACT_POWER:
        # SymPy would raise the base's numeric factor to this power exactly.
        exponent = sp.Float(exponent, 17)
    return base**exponent


def _mod(x: sp.Expr, y: sp.Expr) -> sp.Expr:
    rest = Remainder(x, y)
    return Select(Less(rest, 0), rest + y, rest)


_MEANING: dict[str, Callable[..., sp.Expr]] = {
    "+": operator.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": lambda a, b: remove_singularity(a * b),
    "/": lambda a, b: remove_singularity(a / b),
    "^": _power,
    "<": Less,
    "<=": LessEqual,
    ">": lambda a, b: Less(b, a),
    ">=": lambda a, b: LessEqual(b, a),
    "==": Equal,
    "!=": lambda a, b: 1 - Equal(a, b),
    "&": lambda a, b: Select(a, Select(b, 1, 0), 0),
    "|": lambda a, b: Select(a, 1, Select(b, 1, 0)),
    "not": lambda x: Equal(x, 0),
    "if": Select,
    "heav": lambda x: LessEqual(0, x),
    "sign": lambda x: Less(0, x) - Less(x, 0),
    "abs": lambda x: Select(Less(x, 0), -x, x),
    "max": lambda a, b: Select(Less(a, b), b, a),
    "min": lambda a, b: Select(Less(b, a), b, a),
    "mod": _mod,
    "flr": Floor,
    "ln": sp.log,
    "log10": lambda x: sp.log(x) / sp.log(10),
}


class Formulas:
    """Symbols for time, states, parameters and noise, and every formula in terms of those."""

    def __init__(self, system: System) -> None:
        self._system = system
        self.time = sp.Symbol(TIME)
        self.states = [sp.Symbol(name) for name in system.states]
        self.parameters = [sp.Symbol(name) for name in system.parameters]
        self.wieners = [sp.Symbol(name) for name in system.wieners]
        symbols = (self.time, *self.states, *self.parameters, *self.wieners)
        self._values = {symbol.name.lower(): symbol for symbol in symbols} | {"pi": sp.pi}
        for statement in system.definitions:
            if statement.kind is Kind.FIXED:
                self._values[statement.name.lower()] = self._translate(statement)
        self.rates = [self._translate(system.names[name.lower()]) for name in system.states]

    def quantity(self, name: str) -> sp.Expr:
        """The formula of an aux or fixed quantity."""
        aux = self._system.aux.get(name.lower())
        return self._translate(aux) if aux else self._values[name.lower()]

    def without_noise(self, expression: sp.Expr) -> sp.Expr:
        return expression.xreplace(dict.fromkeys(self.wieners, sp.S.Zero))

    def _translate(self, statement: Statement) -> sp.Expr:
        assert statement.formula is not None
        undefined = statement.line.error(
            "Part of this formula has no finite real value, like 1/0 or sqrt(-1)."
        )
        try:
            result = self._evaluate(statement.formula, {})
        except (ValueError, OverflowError, ZeroDivisionError):
            raise undefined from None
        if result.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I, sp.AccumBounds):
            raise undefined
        return result

    def _evaluate(self, node: Expression, arguments: Mapping[str, sp.Expr]) -> sp.Expr:
        match node:
            case Number(text):
                return _exact(float(text))
            case Name(name):
                key = name.lower()
                return arguments[key] if key in arguments else self._values[key]
            case Call(name, operands) | Operation(name, operands):
                key = name.lower()
                values = [self._evaluate(operand, arguments) for operand in operands]
                if (function := self._system.names.get(key)) and function.formula:
                    names = (argument.lower() for argument in function.arguments)
                    return self._evaluate(function.formula, dict(zip(names, values, strict=True)))
                # The system has checked the name, and the remaining built-ins are SymPy's.
                return (_MEANING.get(key) or getattr(sp, key))(*values)


@lru_cache(maxsize=64)
def formulas(system: System) -> Formulas:
    return Formulas(system)
