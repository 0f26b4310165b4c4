"""A system's formulas as SymPy expressions, built node by node: no text reaches `sympify`."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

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
_LARGEST_EXACT_BITS = 1200
_UNDEFINED = (sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I, sp.AccumBounds)
_Scope = Mapping[str, sp.Expr]


def _exact(number: float) -> sp.Rational:
    """The shortest decimal of a double, as a fraction, so that 0.1*10 cancels to 1."""
    return sp.Rational(*Fraction(repr(number)).as_integer_ratio())


def _rounded(expression: sp.Expr) -> sp.Expr:
    """Round a numeric factor that has outgrown a double, before exact arithmetic runs away."""
    factor, rest = expression.as_coeff_Mul(rational=True)
    if max(factor.p.bit_length(), factor.q.bit_length()) <= _LARGEST_EXACT_BITS:
        return expression
    return _exact(factor.p / factor.q) * rest


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base.is_Number and exponent.is_Number:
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
    "log10": lambda x: sp.log(x) / sp.log(10),
}


def _built_in(key: str, values: list[sp.Expr]) -> sp.Expr:
    if key in _MEANING:
        return _rounded(sp.S.One * _MEANING[key](*values))
    # The system has checked the name, and the remaining built-ins are SymPy's and Python's.
    key = "log" if key == "ln" else key
    if all(value.is_Number for value in values):
        return _exact(getattr(math, key)(*values))
    # SymPy would turn atan2(0, x) into functions that no kernel has.
    return sp.atan2(*values, evaluate=False) if key == "atan2" else getattr(sp, key)(*values)


class Reset(NamedTuple):
    """Where `condition` crosses zero in the direction of `sign`, the states take new values.

    Every formula is in terms of the state before the reset, and no state is assigned twice.
    """

    sign: int
    condition: sp.Expr
    assignments: list[tuple[sp.Symbol, sp.Expr]]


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
        self.resets = [self._reset(statement) for statement in system.resets]

    def quantity(self, name: str) -> sp.Expr:
        """The formula of an aux or fixed quantity."""
        aux = self._system.aux.get(name.lower())
        return self._translate(aux) if aux else self._values[name.lower()]

    def without_noise(self, expression: sp.Expr) -> sp.Expr:
        return expression.xreplace(dict.fromkeys(self.wieners, sp.S.Zero))

    def _reset(self, statement: Statement) -> Reset:
        """As in XPPAUT, an assignment sees those before it, but fixed quantities do not."""
        changed: dict[str, sp.Expr] = {}
        for name, formula in statement.assignments:
            assignment = replace(statement, formula=formula)
            changed[name.lower()] = self._translate(assignment, self._values | changed)
        assignments = [(self._values[key], value) for key, value in changed.items()]
        return Reset(int(statement.value), self._translate(statement), assignments)

    def _translate(self, statement: Statement, values: _Scope | None = None) -> sp.Expr:
        assert statement.formula is not None
        undefined = statement.line.error(
            "Part of this formula has no finite real value, like 1/0 or sqrt(-1)."
        )
        try:
            result = self._evaluate(statement.formula, {}, values or self._values)
        except (ValueError, OverflowError, ZeroDivisionError):
            raise undefined from None
        if result.has(*_UNDEFINED):
            raise undefined
        return result

    def _evaluate(self, node: Expression, arguments: _Scope, values: _Scope) -> sp.Expr:
        match node:
            case Number(text):
                return _exact(float(text))
            case Name(name):
                key = name.lower()
                return arguments[key] if key in arguments else values[key]
            case Call(name, operands) | Operation(name, operands):
                key = name.lower()
                given = [self._evaluate(operand, arguments, values) for operand in operands]
                if any(value in _UNDEFINED for value in given):
                    raise ValueError
                if (function := self._system.names.get(key)) and function.formula:
                    names = (argument.lower() for argument in function.arguments)
                    scope = dict(zip(names, given, strict=True))
                    return self._evaluate(function.formula, scope, values)
                return _built_in(key, given)


@lru_cache(maxsize=64)
def formulas(system: System) -> Formulas:
    return Formulas(system)
