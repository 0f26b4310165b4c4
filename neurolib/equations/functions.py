"""SymPy functions for what a model may contain beyond calculus.

SymPy's own Piecewise and Heaviside differentiate to Dirac deltas and reorder their conditions.
These have the derivative that holds away from the jump, and map one to one onto machine code.
"""

from typing import Any

import sympy as sp


class Jump(sp.Function):
    """A piecewise constant function."""

    is_real = True

    def _eval_derivative(self, symbol: sp.Symbol) -> sp.Expr:
        return sp.S.Zero


class Less(Jump):
    """1 where a < b, else 0."""


class LessEqual(Jump):
    """1 where a <= b, else 0."""


class Equal(Jump):
    """1 where a == b, else 0."""


class Floor(Jump):
    """The largest integer that does not exceed x."""


class Select(sp.Function):
    """The second argument where the first is not zero, else the third."""

    @classmethod
    def eval(cls, condition: sp.Expr, chosen: sp.Expr, other: sp.Expr) -> sp.Expr | None:
        return chosen if chosen == other else None

    def _eval_derivative(self, symbol: sp.Symbol) -> sp.Expr:
        condition, chosen, other = self.args
        return Select(condition, chosen.diff(symbol), other.diff(symbol))


class Remainder(sp.Function):
    """C's fmod: what is left of x after whole multiples of y, with the sign of x."""

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        x, y = self.args
        return sp.S.One if argindex == 1 else (self - x) / y


class Bernoulli(sp.Function):
    """Bernoulli(k, x) is the k-th derivative of x/(exp(x) - 1), which is smooth through x = 0."""

    def _eval_derivative(self, symbol: sp.Symbol) -> sp.Expr:
        order, x = self.args
        return Bernoulli(order + 1, x) * x.diff(symbol)

    def _eval_evalf(self, precision: int) -> Any:
        order, x = self.args
        if not x.is_number:
            return None
        if x.is_zero:
            return sp.bernoulli(order, 0)._eval_evalf(precision)
        u = sp.Dummy()
        derivative = (u / (sp.exp(u) - 1)).diff(u, order)
        return derivative.subs(u, sp.Rational(x.evalf(50)))._eval_evalf(precision)


def remove_singularity(product: sp.Expr) -> sp.Expr:
    """Rewrite each x/(exp(x) - 1) in a product, whatever its signs and scales, as Bernoulli."""
    factors = list(sp.Mul.make_args(product))
    for position, factor in enumerate(factors):
        base, exponent = factor.as_base_exp()
        if exponent != -1 or (found := _as_expm1(base)) is None:
            continue
        scale, argument = found
        for other, numerator in enumerate(factors):
            if (ratio := _ratio_of_common_zero(numerator, argument)) is not None:
                factors[position], factors[other] = Bernoulli(0, argument) / scale, ratio
                return remove_singularity(sp.Mul(*factors))
    return product


def _as_expm1(expression: sp.Expr) -> tuple[sp.Expr, sp.Expr] | None:
    """(c, u) if the expression is c*(exp(u) - 1)."""
    if expression.is_Add and len(expression.args) == 2:
        for constant, term in (expression.args, expression.args[::-1]):
            if isinstance(growth := -term / constant, sp.exp):
                return -constant, growth.args[0]
    return None


def _ratio_of_common_zero(numerator: sp.Expr, argument: sp.Expr) -> sp.Expr | None:
    """numerator/argument, if the numerator holds the factor that makes the argument vanish."""
    if not (numerator.is_Add or numerator.is_Symbol):
        return None
    factors = sp.Mul.make_args(argument)
    for factor in factors:
        if (factor.is_Add or factor.is_Symbol) and factor.free_symbols & numerator.free_symbols:
            ratio = sp.cancel(numerator / factor)
            if ratio.free_symbols < numerator.free_symbols | factor.free_symbols:
                return ratio / sp.Mul(*(other for other in factors if other is not factor))
    return None
