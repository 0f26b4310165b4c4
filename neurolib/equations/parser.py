"""Reads one formula into an expression tree, with XPPAUT's operator binding."""

import math
import re
from typing import NamedTuple

from neurolib.equations.expressions import (
    BINDING,
    COMPARISONS,
    POWER,
    PRODUCT,
    SUM,
    Call,
    Expression,
    Name,
    Number,
    Operation,
)
from neurolib.equations.source import Line

NAME = r"[A-Za-z_][A-Za-z0-9_]*"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>{NUMBER})|(?P<name>{NAME})|(?P<symbol>\*\*|[<>=!]=|[-+*/^<>&|(),])|(\S))"
)

# Far above any real formula, and low enough that no pass over a tree exhausts Python's stack.
MAX_DEPTH = 150


class _Token(NamedTuple):
    kind: str
    text: str
    column: int


class _Parsed(NamedTuple):
    tree: Expression
    depth: int = 1
    bare_operator: str = ""  # the tree's top operator, unless brackets enclose it


def parse_expression(line: Line, start: int = 0) -> Expression:
    """The formula that runs from column `start` to the end of the line."""
    return _Parser(line, start).whole()


class _Parser:
    def __init__(self, line: Line, start: int) -> None:
        self.line = line
        self.tokens = []
        for match in _TOKEN.finditer(line.text.rstrip(), start):
            kind = match.lastgroup
            if kind is None:
                raise line.error(f"{match[4]!r} has no meaning in a formula.", match.start(4))
            text = "^" if match[kind] == "**" else match[kind]
            self.tokens.append(_Token(kind, text, match.start(kind)))
        self.tokens.append(_Token("end", "", len(line.text.rstrip())))
        self.position = 0
        self.nesting = 0

    @property
    def token(self) -> _Token:
        return self.tokens[self.position]

    def whole(self) -> Expression:
        parsed = self.expression(SUM)
        if self.token.text == ")":
            raise self.line.error("This bracket was never opened.", self.token.column)
        if self.token.kind != "end":
            raise self.unexpected("an operator")
        return parsed.tree

    def expression(self, weakest: int) -> _Parsed:
        self.nesting += 1
        self.check_depth(self.nesting)
        left = self.operand(weakest)
        while BINDING.get(self.token.text, 0) >= weakest:
            operator = self.advance()
            right = self.expression(BINDING[operator.text] + 1)
            self.warn_of_binding(operator, left, right)
            tree = Operation(operator.text, (left.tree, right.tree))
            left = _Parsed(tree, self.depth_above(left, right), operator.text)
        self.nesting -= 1
        return left

    def operand(self, weakest: int) -> _Parsed:
        if self.token.text in ("-", "+"):
            sign = self.advance().text
            inner = self.expression(max(weakest, POWER))
            if sign == "+":
                return inner
            if inner.bare_operator in COMPARISONS:
                self.line.warn(
                    "As in XPPAUT, -a>b means -(a>b). Add brackets to say which is meant.",
                    self.token.column,
                )
            return _Parsed(Operation("-", (inner.tree,)), self.depth_above(inner))
        if self.token.text == "(":
            return self.bracket()
        if self.token.kind == "number":
            return self.number()
        if self.token.kind != "name":
            raise self.unexpected("a number, a name or a bracket")
        name = self.advance()
        if name.text.lower() == "if":
            return self.conditional(name)
        if self.token.text == "(":
            return self.call(name)
        return _Parsed(Name(name.text, name.column))

    def number(self) -> _Parsed:
        token = self.advance()
        if not math.isfinite(float(token.text)):
            raise self.line.error("This number is too large for double precision.", token.column)
        return _Parsed(Number(token.text))

    def bracket(self) -> _Parsed:
        self.expect("(")
        inner = self.expression(SUM)
        self.expect(")")
        return _Parsed(inner.tree, inner.depth)

    def conditional(self, keyword: _Token) -> _Parsed:
        parts = [self.bracket()]
        for word in ("then", "else"):
            self.expect(word)
            parts.append(self.bracket())
        tree = Call("if", tuple(part.tree for part in parts), keyword.column)
        return _Parsed(tree, self.depth_above(*parts))

    def call(self, name: _Token) -> _Parsed:
        self.expect("(")
        arguments = [self.expression(SUM)]
        while self.token.text == ",":
            self.advance()
            arguments.append(self.expression(SUM))
        self.expect(")")
        tree = Call(name.text, tuple(argument.tree for argument in arguments), name.column)
        return _Parsed(tree, self.depth_above(*arguments))

    def warn_of_binding(self, operator: _Token, left: _Parsed, right: _Parsed) -> None:
        """Warn where XPPAUT's reading differs from that of mathematics, C and Python."""
        this, before, after = operator.text, left.bare_operator, right.bare_operator
        arithmetic = this in ("+", "-", "*", "/", "^")
        if this == before == "^":
            reading = "a^b^c means (a^b)^c"
        elif arithmetic and (before in COMPARISONS or after in COMPARISONS):
            reading = "a comparison binds as tightly as a power, so a+b>c means a+(b>c)"
        elif this in ("+", "-") and after == "&":
            reading = "& binds like *, so a+b&c means a+(b&c)"
        elif arithmetic and BINDING[this] <= PRODUCT and before in ("&", "|"):
            reading = "& binds like * and | like +, so a|b+c means (a|b)+c"
        else:
            return
        self.line.warn(
            f"As in XPPAUT, {reading}. Add brackets to say which is meant.", operator.column
        )

    def advance(self) -> _Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def expect(self, text: str) -> None:
        if self.token.text.lower() != text:
            raise self.unexpected(repr(text))
        self.advance()

    def unexpected(self, wanted: str) -> Exception:
        found = repr(self.token.text) if self.token.text else "the end of the line"
        return self.line.error(f"Expected {wanted}, found {found}.", self.token.column)

    def depth_above(self, *parts: _Parsed) -> int:
        depth = 1 + max(part.depth for part in parts)
        self.check_depth(depth)
        return depth

    def check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self.line.error(
                f"This formula nests more than {MAX_DEPTH} operations. Name some of its parts.",
                self.token.column,
            )
