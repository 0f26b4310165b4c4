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
    """Rewrite each x/(exp(x) - 1) in a product, or its reciprocal, in terms of Bernoulli.

    Signs and scales do not matter: a*(V - b)/(1 - exp((b - V)/k)) is found too.
    """
    powers = [factor.as_base_exp() for factor in sp.Mul.make_args(product)]
    for position, (base, side) in enumerate(powers):
        if side not in (1, -1) or (found := _as_expm1(base)) is None:
            continue
        # The base equals scale*u/Bernoulli(u), and factors of u may cancel on the other side.
        scale, argument = found
        others = powers[:position] + powers[position + 1 :]
        parts = sp.Mul.make_args(argument)
        left = [part for part in parts if not _divide_out(part, others, -side)]
        if len(left) < len(parts):
            smooth = (scale * sp.Mul(*left) / Bernoulli(0, argument)) ** side
            return remove_singularity(sp.Mul(smooth, *(other**power for other, power in others)))
    return product


def _as_expm1(expression: sp.Expr) -> tuple[sp.Expr, sp.Expr] | None:
    """(c, u) if the expression is c*(exp(u) - 1)."""
    if expression.is_Add and len(expression.args) == 2:
        for constant, term in (expression.args, expression.args[::-1]):
            if isinstance(growth := -term / constant, sp.exp):
                return -constant, growth.args[0]
    return None


def _divide_out(divisor: sp.Expr, powers: list[tuple[sp.Expr, sp.Expr]], side: int) -> bool:
    """Divide one of `powers`, on the given side of the fraction bar, if it leaves no remainder."""
    for position, (base, exponent) in enumerate(powers):
        if not (exponent.is_Integer and exponent * side > 0):
            continue
        if base.free_symbols & divisor.free_symbols and _is_simple(base) and _is_simple(divisor):
            quotient = sp.cancel(base / divisor)
            if not sp.denom(quotient).free_symbols >= divisor.free_symbols:
                powers[position] = (base, exponent - side)
                powers.append((quotient, sp.Integer(side)))
                return True
    return False


def _is_simple(expression: sp.Expr) -> bool:
    """Whether it is a name or a sum that is quick to multiply out, like V - V_half."""
    if not expression.is_Add:
        return bool(expression.is_Symbol)
    powers = expression.atoms(sp.Pow)
    low = all(power.exp == -1 or not power.base.is_Add for power in powers)
    return low and expression.count_ops() <= 30 and not expression.atoms(sp.Function)
