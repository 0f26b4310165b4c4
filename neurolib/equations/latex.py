"""Typesets a system with its terms in the order in which they were written."""

import re

from neurolib.equations.expressions import (
    ATOM,
    COMPARISONS,
    POWER,
    PRODUCT,
    SUM,
    Call,
    Expression,
    Name,
    Number,
    Operation,
    binding,
)
from neurolib.equations.statements import Kind, Statement
from neurolib.equations.system import System

_GREEK = {
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda"),
    *("mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
    *("Gamma", "Delta", "Theta", "Lambda", "Sigma", "Phi", "Psi", "Omega"),
}
_INFIX = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "&": r"\land", "|": r"\lor"}
_ENCLOSING = {
    "sqrt": r"\sqrt{%s}",
    "abs": r"\left|%s\right|",
    "flr": r"\left\lfloor %s\right\rfloor",
    "if": r"\begin{cases} %s & \text{if } %s \\ %s & \text{otherwise} \end{cases}",
}
_OPERATOR_NAMES = {"log": r"\ln", "log10": r"\log_{10}", "heav": r"\Theta"}


def system_to_latex(system: System) -> str:
    """An `aligned` environment: the differential equations, then what they use."""
    order = (Kind.STATE, Kind.FIXED, Kind.FUNCTION, Kind.AUX)
    declared = (*system.names.values(), *system.aux.values())
    rows = [_Typesetter(system, s).row() for kind in order for s in declared if s.kind is kind]
    rows += [_Typesetter(system, reset).reset_row() for reset in system.resets]
    return "\\begin{aligned}\n" + " \\\\[4pt]\n".join(rows) + "\n\\end{aligned}"


def name_to_latex(name: str) -> str:
    """`tau_w`, `m_inf` and `g_Ca` as a paper would print them."""
    head, *indices = [part for part in name.split("_") if part] or [r"\_"]
    if not indices and (numbered := re.fullmatch(r"([A-Za-z]+)([0-9]+)", head)):
        head, indices = numbered[1], [numbered[2]]
    subscript = ",".join(r"\infty" if index == "inf" else _word(index) for index in indices)
    return _word(head) + (f"_{{{subscript}}}" if subscript else "")


def _word(word: str) -> str:
    if word in _GREEK:
        return "\\" + word
    return word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}"


def _brackets(content: str) -> str:
    tall = any(mark in content for mark in (r"\frac", r"\begin", r"\left"))
    return rf"\left({content}\right)" if tall else f"({content})"


class _Typesetter:
    def __init__(self, system: System, statement: Statement) -> None:
        self.statement = statement
        self.names = system.names
        self.local_names = {name.lower(): name for name in ("t", "pi", *statement.arguments)}

    def symbol(self, name: str) -> str:
        key = name.lower()
        return name_to_latex(self.local_names.get(key) or self.names[key].name)

    def reset_row(self) -> str:
        condition, *values = map(self.latex, self.statement.formulas())
        targets = (self.symbol(name) for name, _ in self.statement.assignments)
        changes = r",\; ".join(map(r"{} \leftarrow {}".format, targets, values))
        crossing = "rises" if int(self.statement.value) > 0 else "falls"
        return rf"& {changes} \quad \text{{when }} {condition} \text{{ {crossing} through }} 0"

    def row(self) -> str:
        assert self.statement.formula is not None
        left = name_to_latex(self.statement.name)
        if self.statement.kind is Kind.STATE:
            left = rf"\frac{{d{left}}}{{dt}}"
        elif self.statement.arguments:
            left += _brackets(", ".join(map(name_to_latex, self.statement.arguments)))
        return f"{left} &= {self.latex(self.statement.formula)}"

    def latex(self, node: Expression, raised: bool = False) -> str:
        """`raised` is for exponents, where a slash is easier to read than a fraction."""
        match node:
            case Number(text):
                digits, _, exponent = text.lower().partition("e")
                return rf"{digits} \times 10^{{{float(exponent):g}}}" if exponent else digits
            case Name(name):
                return self.symbol(name)
            case Call(name, operands):
                return self.call(name.lower(), operands, raised)
            case Operation(_, (operand,)):
                return "-" + self.factor(operand, PRODUCT, raised)
            case Operation(operator, (left, right)):
                return self.operation(operator, left, right, raised)
        raise AssertionError(node)

    def call(self, key: str, operands: tuple[Expression, ...], raised: bool) -> str:
        if key == "exp":
            return f"e^{{{self.latex(operands[0], raised=True)}}}"
        parts = [self.latex(operand, raised) for operand in operands]
        if key in _ENCLOSING:
            return _ENCLOSING[key] % ((parts[1], parts[0], parts[2]) if key == "if" else parts[0])
        if key in self.names:
            name = name_to_latex(self.names[key].name)
        else:
            name = _OPERATOR_NAMES.get(key, rf"\operatorname{{{key}}}")
        return name + _brackets(", ".join(parts))

    def operation(self, operator: str, left: Expression, right: Expression, raised: bool) -> str:
        if operator == "^":
            base = self.factor(left, ATOM, raised)
            if binding(left) == ATOM and base.startswith(("e^", r"\begin")):
                base = _brackets(base)
            return f"{base}^{{{self.latex(right, raised=True)}}}"
        if operator == "/" and not raised:
            return rf"\frac{{{self.latex(left)}}}{{{self.latex(right)}}}"
        first_weakest, second_weakest = {"/": (PRODUCT, POWER), "*": (PRODUCT, PRODUCT)}.get(
            operator, (SUM, PRODUCT)
        )
        first = self.factor(left, first_weakest, raised, leading=True)
        second = self.factor(right, second_weakest, raised)
        if operator == "*":
            return first + (r" \cdot " if second[0] in "0123456789." else r"\,") + second
        return (
            f"{first}/{second}"
            if operator == "/"
            else (f"{first} {_INFIX.get(operator, operator)} {second}")
        )

    def factor(self, node: Expression, weakest: int, raised: bool, leading: bool = False) -> str:
        """An operand, in brackets if it would otherwise be misread."""
        text = self.latex(node, raised)
        logical = isinstance(node, Operation) and node.operator in ("&", "|", *COMPARISONS)
        scientific = isinstance(node, Number) and "e" in node.text.lower()
        strength = PRODUCT if scientific else binding(node)
        signed = text.startswith("-") and not leading
        return _brackets(text) if logical or signed or strength < weakest else text
